package ui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/screen/screentest"
)

func TestPastedMailBecomesATableOfItsHosts(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste(strings.ReplaceAll(explore.DemoMail, "\n", "\r"))
	d.wantOrder("bulk.example.net out7.example.net 203.0.113.25 198.51.100.7 example.net desk.example.org login.secure.example.com 192.0.2.99")
	d.shows("FOUND IN", "envelope", "relay", "sender", "! link", "nothing sent yet", "left out 2 private")
	d.keys("end up")
	d.shows("unwrapped from", "The link shows bank.example.edu, but leads here.")
	d.keys("enter")
	d.listEnds()
	d.shows("8/8", "✓ 5 found  ! 3 warned") // the demo's example.net has expired
}

func TestPastedLogIsCountedAndSaved(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.fetchList(explore.DemoLog)
	d.wantOrder("192.0.2.7 203.0.113.9 2001:db8:1000::53 blog.example.org")
	d.shows("COUNT", "3 times, first on line 1", "✓ 4 found")
	path := filepath.Join(t.TempDir(), "out.csv")
	d.keys("ctrl+s ctrl+u")
	d.paste(path)
	d.keys("enter")
	fixture.Contains(t, string(fixture.Must(os.ReadFile(path))), ",count\n192.0.2.7,found,", ",3\n203.0.113.9,")
}

func TestPastedLogWithoutIndicatorsSaysSo(t *testing.T) {
	rig := newListRig(t, heldBy)
	rig.paste(strings.Repeat("Dec 22 03:14:07 gate sshd[41]: 404 from 10.0.0.1\r", 2))
	rig.shows("Found no public address", "[Explore]")
}

func TestDroppedRowsAreNotSent(t *testing.T) {
	rig := newListRig(t, heldBy)
	rig.paste("a.com\nb.com\nc.com\nb.com\nd.com")
	rig.keys("down delete")
	rig.shows("Dropped b.com and 1 repeat", "3 queries")
	rig.keys("-")
	rig.wantOrder("a.com d.com")
	rig.paste("e.com")
	rig.keys("u")
	rig.wantOrder("a.com c.com d.com e.com")
	rig.keys("enter")
	rig.listEnds()
	rig.wantRequests(4)
	rig.keys("u")
	rig.wantOrder("a.com b.com c.com b.com d.com e.com")
	rig.shows("6 queries · 1 repeat", "2 not asked")
	rig.keys("u")
	rig.shows("No row was dropped.")
}

func TestEveryRowCanBeDroppedAndRestored(t *testing.T) {
	rig := newListRig(t, heldBy)
	rig.paste("a.com\nb.com")
	rig.keys("delete delete delete enter")
	rig.wantRequests(0)
	rig.keys("u u")
	rig.wantOrder("a.com b.com")
}

func TestNotesThatTheBorderCutsAreShownWhole(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.paste("Received: from a.example.net ([10.100.200.101]) by printer.office.internal\nFrom: a@example.net\nContent-Type: application/pdf; name=invoice.pdf\n\nx")
	d.shows("did not read 1 attachment: invoice.pdf")
}

func TestRowWithHostingKeepsItsRemark(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 120, 35)
	d.fetchList("old-name.com\nexample.com\nexample.net\nexample.org")
	d.keys("f7")
	d.await("no such name")
	for line := range strings.Lines(d.text()) {
		if strings.Contains(line, "▸") && strings.Contains(line, "old-name.com") && strings.Index(line, "not found") > 0 &&
			strings.Index(line, "not found") < strings.Index(line, "no such name") {
			return
		}
	}
	t.Errorf("the row does not say that the name was not found:\n%s", d.text())
}
