package ui

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/screen/screentest"
)

func TestGoldenList(t *testing.T) {
	d := start(t, screentest.DemoConfig(t), 80, 24)
	d.send(tea.WindowSizeMsg{Width: 80, Height: 30})
	d.clickOn("a list, as a table")
	d.send(tea.WindowSizeMsg{Width: 80, Height: 24})
	fixture.Golden(t, "list-routes", d.text()+"\n")
	d.keys("enter")
	d.listEnds()
	d.keys("j j j j j j j")
	fixture.Golden(t, "list-answers", d.text()+"\n")
	d.send(tea.WindowSizeMsg{Width: 200, Height: 36})
	fixture.Golden(t, "list-wide", d.text()+"\n")
}

func TestAListFitsAnyWindow(t *testing.T) {
	demo := start(t, screentest.DemoConfig(t), 80, 24)
	demo.fetchList(explore.DemoList)
	hostile := newListRig(t, func(w http.ResponseWriter, _ *http.Request, _ string) {
		holder := fixture.Hostile + strings.Repeat("漢字 ", 90)
		fmt.Fprintf(w, `{"objectClassName":"domain","entities":[{"roles":["registrant"],"vcardArray":["vcard",[["fn",{},"text","%s"]]]}]}`, holder)
	})
	hostile.fetchList("a.com\n漢字.net\n\x1b[2Jb\u202e.com\n" + strings.Repeat("long.", 45) + "com")
	fixture.Check(t, 600, func(r *rapid.T) {
		d := rapid.SampledFrom([]*driver{demo, hostile.driver}).Draw(r, "list")
		d.send(tea.WindowSizeMsg{Width: rapid.IntRange(1, 260).Draw(r, "width"), Height: rapid.IntRange(1, 70).Draw(r, "height")})
		d.keys(rapid.SampledFrom([]string{"j", "k", "s", "s e", "S", "G", "g"}).Draw(r, "key"))
		fitsTheWindow(r, d)
	})
}

func TestLongListSortsInBackgroundWithoutLosingKeysOrRows(t *testing.T) {
	var lines []string
	for n := range 2001 { // one more than the limit for a synchronous sort
		lines = append(lines, fmt.Sprint("AS", n+1))
	}
	d := start(t, screentest.FolderConfig(t, ianaLike), 100, 24)
	d.paste(strings.Join(lines, "\n"))
	d.keys("S / a s 1 9 9 9 enter")
	d.shows("AS1 ") // the keys returned before the sort ended
	d.listEnds()
	d.wantOrder("AS1999")
	d.keys("/ backspace enter S")
	d.paste("AS19900\nAS5") // during the background sort
	d.wantOrder("AS199 AS1990 AS1991 AS1992 AS1993 AS1994 AS1995 AS1996 AS1997 AS1998 AS1999 AS19900")
}

// BenchmarkListOpen measures the time from a paste of 100,000 queries to its first frame.
func BenchmarkListOpen(b *testing.B) {
	d, paste := start(b, screentest.BuiltinConfig(b), 140, 40), tea.PasteMsg{Content: screentest.ManyQueries(100_000)}
	draw := newRenderer(d)
	for b.Loop() {
		d.base = d.explore
		d.Update(paste)
		draw()
	}
}
