package ui

import (
	"os"
	"slices"
	"testing"

	tea "charm.land/bubbletea/v2"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/screen/screentest"
)

// hasQuit delivers all background results, and reports whether one of them ends the program.
func (d *driver) hasQuit() bool {
	d.tb.Helper()
	d.until("all background work", func() bool { return d.pending == 0 })
	return slices.ContainsFunc(d.seen, func(msg tea.Msg) bool { return msg == tea.QuitMsg{} })
}

func TestQuitAsksOnlyWhileResultsAreUnsaved(t *testing.T) {
	for _, c := range []struct {
		keys  string
		quits bool
		shows string
	}{
		{"q", false, "3 results of a list are not saved"},
		{"q q q enter", false, "not saved"},
		{"q n", false, "enter open"},
		{"q esc", false, "enter open"},
		{"q y", true, ""},
		{"enter ctrl+c", false, "not saved"}, // from an opened row
		{"/ ctrl+c", false, "y quit without saving"},
		{"ctrl+c ctrl+c", true, ""},
		{"ctrl+s enter q", true, ""},
		{"/ A S 6 enter ctrl+s enter q", false, "2 results of a list are not saved"},
		{"q ctrl+s esc", false, "enter open"},
	} {
		t.Run(c.keys, func(t *testing.T) {
			d := start(t, screentest.DemoConfig(t), 80, 24)
			t.Chdir(t.TempDir())
			d.fetchList("example.com 192.0.2.1 AS65540 a..b")
			d.keys(c.keys)
			if d.hasQuit() != c.quits {
				t.Fatalf("quit is %v on:\n%s", !c.quits, d.text())
			}
			d.shows(c.shows)
		})
	}
}

func TestAListThatWasNotFetchedQuitsAtOnce(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste("example.com a..b")
	if d.keys("q"); !d.hasQuit() {
		t.Error(d.text())
	}
}

func TestSavingBeforeQuittingWritesEveryRowOfBothLists(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	t.Chdir(t.TempDir())
	d.fetchList("example.com example.net")
	d.keys("esc")
	d.fetchList("192.0.2.1 AS65540")
	d.keys("/ A S 6 enter q ctrl+s enter")
	d.shows("2 results of a list are not saved")
	d.keys("ctrl+s enter")
	if d.shows("that file exists"); d.hasQuit() {
		t.Fatal("it quit although the save failed")
	}
	if d.keys("2 enter"); !d.hasQuit() {
		t.Error(d.text())
	}
	fixture.Contains(t, string(fixture.Must(os.ReadFile("list-whither.csv"))), "\n192.0.2.1,found", "\nAS65540,found")
	fixture.Contains(t, string(fixture.Must(os.ReadFile("list-whither.csv2"))), "\nexample.com,found", "\nexample.net,found")
}
