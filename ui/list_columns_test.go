package ui

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
	"whither/ui/internal/ask"
	"whither/ui/internal/querylist"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/screen/screentest"
)

// wantHeadings checks the titles of the visible columns.
func (d *driver) wantHeadings(want string) {
	d.tb.Helper()
	line := strings.Split(d.text(), "\n")[2]
	if got := strings.Join(strings.Fields(strings.Trim(line, "┃│")), " "); got != want {
		d.tb.Errorf("the columns are %s, not %s:\n%s", got, want, d.text())
	}
}

// portfolio serves domains that expire in the order c, a, b. b.com is pending delete.
func portfolio(t *testing.T) *listRig {
	rig := newListRig(t, func(w http.ResponseWriter, _ *http.Request, name string) {
		year, status := map[byte]int{'c': 2031, 'a': 2032, 'b': 2033}[name[0]], "client transfer prohibited"
		if name == "b.com" {
			status = "pending delete"
		}
		fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q,"status":[%q,"client update prohibited"],
			"events":[{"eventAction":"expiration","eventDate":"%d-01-01T00:00:00Z"},{"eventAction":"registration","eventDate":"%d-01-01T00:00:00Z"}],
			"entities":[{"roles":["registrar"],"vcardArray":["vcard",[["fn",{},"text","Names Ltd"]]]}]}`, name, status, year, year-30)
	})
	rig.fetchList("a.com b.com c.com")
	return rig
}

func TestColumnsFollowTheKindOfList(t *testing.T) {
	domains := portfolio(t)
	domains.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	domains.wantHeadings("QUERY STATE EXPIRES LOCKS REGISTRAR AGE")
	domains.shows("pending-delete", "transfer +1", "+N more")

	d := start(t, screentest.DemoConfig(t), 90, 24)
	d.fetchList("192.0.2.1 203.0.113.9")
	d.wantHeadings("QUERY NETWORK HOLDER ABUSE CC")

	mixed := start(t, screentest.DemoConfig(t), 80, 24)
	mixed.fetchList(explore.DemoList)
	mixed.wantHeadings("QUERY STATE HOLDER ABUSE")
}

func TestAMostlyEmptyColumnGivesWay(t *testing.T) {
	rig := newListRig(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if name != "a.com" {
			heldBy(w, r, name)
			return
		}
		_, _ = fmt.Fprint(w, `{"objectClassName":"domain","ldhName":"a.com","entities":[{"roles":["registrar"],"vcardArray":["vcard",[["fn",{},"text","Names Ltd"]]]}]}`)
	})
	rig.send(tea.WindowSizeMsg{Width: 60, Height: 24})
	rig.fetchList("a.com b.com c.com d.com e.com f.com")
	rig.shows("Holder of f.com")
	rig.lacks("REGISTRAR")
	rig.send(tea.WindowSizeMsg{Width: 140, Height: 24})
	rig.shows("REGISTRAR")
}

func TestTheSortMenuPicksAnyColumn(t *testing.T) {
	d := portfolio(t)
	d.send(tea.WindowSizeMsg{Width: 50, Height: 24})
	d.keys("s e")
	d.wantOrder("c.com a.com b.com")
	d.keys("s e")
	d.wantOrder("b.com a.com c.com")
	d.lacks("AGE")
	d.keys("s a")
	d.shows("AGE▲")
	d.keys("s esc s pgup pgup pgup down up enter")
	d.wantOrder("a.com b.com c.com")
	d.keys("s")
	d.lacks("network")
	d.clickOn("s state")
	d.wantOrder("b.com a.com c.com")
	d.keys("s q q")
	d.shows("not saved") // the first q sorted, and the second quits
}

func TestTheLegendExplainsTheMarksThatAreShown(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 140, 30)
	d.fetchList("192.0.2.1 AS65540")
	d.lacks("another server", "Unicode name")
	d.fetchList("198.51.100.7 bücher.com unknown.com a..b")
	d.shows("↪ another server answered", "xn-- Unicode name", "bücher.com (xn--")
	d.send(tea.WindowSizeMsg{Width: 44, Height: 40})
	d.shows("✓ found", "○ not found", "? invalid")
}

func TestSavedRowsDownloadNoBootstrapFile(t *testing.T) {
	var requests atomic.Int64
	dial := fixture.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		http.NotFound(w, r)
	}))
	files := registries.Options{Location: "https://bootstrap.example/", Transport: &http.Transport{DialTLSContext: dial}}
	config := screentest.Config(t, files, fetch.Options{Dial: dial})
	body := []byte(`{"objectClassName":"domain","ldhName":"a.com","handle":"FROM-DISK"}`)
	row := ask.Fetched{Route: model.Route{Query: model.Query{Text: "a.com"}}, Result: model.Result{Status: model.ResultFound}}
	whole := row
	whole.Result.Answers = []model.Answer{{Body: body, JSON: body}}
	row.Load = func() (ask.Fetched, error) { return whole, nil }
	config.List = &ask.List{Fetched: []ask.Fetched{row}}
	d := start(t, config, 100, 30)
	d.keys("enter")
	d.shows("FROM-DISK")
	if d.until("the refresh", func() bool { return !d.refresher.IsBusy() }); requests.Load() > 0 {
		t.Errorf("%d requests were sent", requests.Load())
	}
	d.keys("ctrl+l")
	d.typeIn("b.com")
	d.keys("enter")
	d.until("all five files", func() bool { return requests.Load() >= 5 })
}

func TestSavingFollowsTheInputTable(t *testing.T) {
	t.Chdir(t.TempDir())
	config := screentest.DemoConfig(t)
	config.List = &ask.List{Batch: fixture.Must(querylist.ReadAll(strings.NewReader("domain;owner\nexample.com;Müller\n"), "domain"))}
	start(t, config, 80, 24).keys("ctrl+s enter")
	if saved := string(fixture.Must(os.ReadFile("list-whither.csv"))); !strings.HasPrefix(saved, "\ufeffdomain;owner;input;") || !strings.Contains(saved, "\nexample.com;Müller;") {
		t.Errorf("saved %q", saved)
	}
}
