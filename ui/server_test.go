package ui

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"whither/testdata/fixture"
	"whither/ui/internal/history"
	"whither/ui/internal/tui/screen/screentest"
)

// sentNothing fails if a request is in progress or has been answered.
func (d *driver) sentNothing() {
	d.tb.Helper()
	if d.explore.IsBusy() || d.explore.Content() != nil {
		d.tb.Errorf("a request was sent:\n%s", d.text())
	}
}

func TestAHalfTypedOrUnknownServerGetsNoQuery(t *testing.T) {
	for _, server := range []string{"@", "@n", "@nroth", "@zzz", "@rdap.nor", "@https:", "@north @south"} {
		d := start(t, screentest.DemoConfig(t), 80, 24)
		d.typeIn("192.0.2.1 " + server)
		d.shows("ask which server?", "✓ 192.0.2.0/24")
		d.keys("enter")
		d.sentNothing()
	}
}

func TestATLDThatStartsAnotherNameIsNotAskedAtOnce(t *testing.T) {
	for typed, first := range map[string]string{"8.8.8.8 @rip": "▸ @ripe ", "8.8.8.8 @ar": "▸ @arin ", "a.com @co": "▸ @co"} {
		d := start(t, screentest.BuiltinConfig(t), 80, 24)
		d.typeIn(typed)
		d.shows(first)
		d.keys("enter")
		d.sentNothing()
	}
}

func TestThePickerTakesArrowsAndClicks(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.typeIn("AS65540 @")
	d.keys("down enter")
	d.idle()
	d.shows("› AS65540 @south", "You named rdap.south.example")

	d.keys("@")
	d.clickOn("@com")
	d.shows("▸ @com")
	d.clickOn("@north")
	d.clickOn("@north")
	d.idle()
	if got := d.explore.Content().Result.Answers[0].URL; got != "https://rdap.north.example/autnum/65540" {
		t.Errorf("asked %s", got)
	}

	d.typeIn(" @so")
	d.shows("› AS65540 @so ")
	d.keys("esc")
	d.shows("answer to AS65540 @north", "› AS65540  ", "65536-65551 wins")
}

func TestTheServerMayComeFirst(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.typeIn("@no")
	d.keys("tab")
	d.typeIn("192.0.2.1")
	d.keys("enter")
	d.await("192.0.0.0/8 · North RIR")
}

func TestAListKeepsItsServer(t *testing.T) {
	const list = "192.0.2.1, 192.0.2.200 @north"
	for _, enter := range []func(*driver){
		func(d *driver) { d.typeIn(list); d.shows("Every query goes to @north"); d.keys("enter") },
		func(d *driver) { d.send(tea.PasteMsg{Content: list}) },
		func(d *driver) { d.typeIn("@north "); d.send(tea.PasteMsg{Content: "192.0.2.1\n192.0.2.200"}) },
	} {
		d := start(t, screentest.DemoConfig(t), 120, 24)
		enter(d)
		d.keys("enter")
		d.await("noc@hosting.example")
		d.lacks("South RIR")
	}
}

func TestPastedProseNamesNoServer(t *testing.T) {
	for _, pasted := range []string{"192.0.2.1\n192.0.2.200\n@north", "192.0.2.1 192.0.2.200 @example.com"} {
		d := start(t, screentest.DemoConfig(t), 120, 24)
		d.send(tea.PasteMsg{Content: pasted})
		d.shows("South RIR")
	}
}

func TestTheHistoryKeepsTheServerWithoutItsPassword(t *testing.T) {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, password, _ := r.BasicAuth()
		_, _ = w.Write([]byte(`{"objectClassName":"autnum","name":"password [` + password + `]"}`))
	}))
	defer server.Close()
	config := serverConfig(t, func(http.ResponseWriter, *http.Request) { t.Error("the default server was asked") })
	path := filepath.Join(t.TempDir(), "history.jsonl")
	config.History = history.File(path)
	hasLines := func(count int) func() bool {
		return func() bool {
			stored, _ := os.ReadFile(path) // it may not exist yet
			return strings.Count(string(stored), "\n") == count
		}
	}
	d := start(t, config, 80, 24)
	d.typeIn("AS1 @" + strings.Replace(server.URL, "//", "//user:se@cret@", 1))
	d.keys("enter")
	d.await("password [se@cret]")
	d.until("the history to be written", hasLines(1))
	if stored := string(fixture.Must(os.ReadFile(path))); strings.Contains(stored, "cret") || strings.Contains(stored, "user") {
		t.Errorf("stored %s", stored)
	}

	d = start(t, config, 80, 24)
	d.keys("ctrl+r")
	d.await("AS1 @" + server.URL)
	d.keys("enter")
	d.await("password []")
	d.until("the history to be written", hasLines(2))
}

func TestWordsWithSpacesAskWhichServerToSearch(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.typeIn("Example Hosting")
	d.shows("enter search by name")
	d.lacks("Did you mean", "whither get")
	d.keys("enter")
	d.shows("› entities?fn=Example Hosting* @", "ask which server?")
	d.sentNothing()
	d.keys("down enter")
	d.idle()
	if got := d.explore.Content().Result.Answers[0].URL; got != "https://rdap.south.example/entities?fn=Example%20Hosting*" {
		t.Errorf("asked %s", got)
	}
}

func TestABaseURLShowsItsOwnResponse(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.get("nope.example.com")
	d.shows("404, then 200 for example.com")
	d.get("198.51.100.7")
	d.shows("301, then 200 at South RIR")
}
