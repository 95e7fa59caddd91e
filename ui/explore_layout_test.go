package ui

import (
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen/screentest"
)

// matchWidth returns the width of the Match panel's frame.
func (d *driver) matchWidth() int {
	return text.Width(regexp.MustCompile(`(?m)^[╭┏] Match.*?[╮┓]`).FindString(d.text()))
}

func TestTheOpeningScreenSaysWhatTheProgramIsFor(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {100, 30}, {200, 50}} {
		start(t, screentest.BuiltinConfig(t), size[0], size[1]).shows("Find who holds a domain, IP address or AS number, with RDAP.")
	}
}

func TestTheMatchHasTheWidthUntilAFetchAndTypingMovesNoBorder(t *testing.T) {
	for _, size := range [][2]int{{100, 30}, {120, 35}, {140, 40}} {
		d := start(t, screentest.BuiltinConfig(t), size[0], size[1])
		before := d.matchWidth()
		for query, drawn := range map[string][]string{
			"193.255.255.255":      {"11000001 11111111 11111111 11111111", "8 bits match", "RFC 9224"},
			"2001:4860:4860::8888": {"2001:4[1000]60:4860", "23 bits match", "RFC 9224"},
		} {
			d.keys("ctrl+u")
			for _, key := range query {
				if d.typeIn(string(key)); d.matchWidth() != before {
					t.Fatalf("the border moved from %d:\n%s", before, d.text())
				}
			}
			d.shows(drawn...)
		}
		d = start(t, screentest.DemoConfig(t), size[0], size[1])
		d.get("192.0.2.1")
		after := d.matchWidth()
		for range 4 {
			if d.keys("tab"); d.matchWidth() != after || after > size[0]*52/100 {
				t.Fatalf("the answer does not keep the width:\n%s", d.text())
			}
		}
	}
}

func TestTheSummaryStandsBesideTheJSONFrom170Columns(t *testing.T) {
	const inJSON, inSummary = `"objectClassName"`, "Name servers"
	d := start(t, screentest.DemoConfig(t), 169, 30)
	d.get("example.net")
	d.lacks(inSummary)
	d.send(tea.WindowSizeMsg{Width: 170, Height: 30})
	d.shows(inJSON, inSummary)

	d.keys("tab tab tab")
	d.shows("┏ [JSON]", "╭ Summary")
	d.keys("tab")
	d.shows("┏ [Summary]", inJSON)
	d.keys("/ D N S S E C enter y")
	d.awaitCopy("signed")
	d.keys("esc z")
	d.shows(inSummary)
	d.lacks(inJSON)
	d.keys("z shift+tab z")
	d.shows(inJSON)
	d.lacks(inSummary)
	d.keys("z 3")
	d.lacks(inJSON, inSummary)
	d.keys("2 g 1")

	// The wheel scrolls the frame under the pointer, and leaves the focus alone.
	d.shows("Domain example.net")
	d.send(tea.MouseWheelMsg{X: 160, Y: 10, Button: tea.MouseWheelDown})
	d.lacks("Domain example.net")
	d.shows("┏ [JSON]", inJSON)

	// The first click only moves the focus and the cursor. The second follows the link.
	d.clickOn("Name servers")
	d.shows("┏ [Summary]", "› example.net")
	d.clickOn("Name servers")
	d.await("› ns1.example.net")
}

func TestAFailureIsNotShownTwiceInAWideWindow(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 200, 30)
	d.get("unknown.com")
	d.shows("not found")
	d.lacks("╭ Summary")
}

func TestNoTabOfAnyExampleNamesAFlag(t *testing.T) {
	flag := regexp.MustCompile(`[ (]--[a-z]`)
	d := start(t, screentest.DemoConfig(t), 160, 70)
	for _, query := range []string{"example.org", "example.net", "192.0.2.1", "AS65540", "faulty.example.com", "example.edu", "unknown.com", "10.1.2.3", "help"} {
		d.get(query)
		for range 5 {
			if d.keys("ctrl+n"); flag.MatchString(d.text()) {
				t.Errorf("a flag is on the screen:\n%s", d.text())
			}
		}
	}
}

func TestANoteThatIsCutShowsIt(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 50, 24)
	d.typeIn("10.1.2.3")
	cuts := 0
	for height := 12; height < 30; height++ {
		d.send(tea.WindowSizeMsg{Width: 50, Height: height})
		_, note, isShown := strings.Cut(d.text(), "» No public registry")
		if note, _, _ = strings.Cut(note, "╰"); isShown && !strings.Contains(note, "query.") {
			if cuts++; !strings.Contains(note, "…") {
				t.Errorf("the note is cut with no sign:\n%s", d.text())
			}
		}
	}
	if cuts == 0 {
		t.Error("no height cuts the note")
	}
}
