package ui

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

func TestGoldenList(t *testing.T) {
	d := start(t, demoConfig(t), 80, 24)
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
	demo := start(t, demoConfig(t), 80, 24)
	demo.fetchList(demoList)
	hostile := newListRig(t, func(w http.ResponseWriter, _ *http.Request, _ string) {
		holder := fixture.Hostile + strings.Repeat("漢字 ", 90)
		fmt.Fprintf(w, `{"objectClassName":"domain","entities":[{"roles":["registrant"],"vcardArray":["vcard",[["fn",{},"text","%s"]]]}]}`, holder)
	})
	hostile.fetchList("a.com\n漢字.net\n\x1b[2Jb\u202e.com\n" + strings.Repeat("long.", 45) + "com")
	fixture.Check(t, 600, func(r *rapid.T) {
		d := rapid.SampledFrom([]*driver{demo, hostile.driver}).Draw(r, "list")
		d.send(tea.WindowSizeMsg{Width: rapid.IntRange(1, 260).Draw(r, "width"), Height: rapid.IntRange(1, 70).Draw(r, "height")})
		d.keys(rapid.SampledFrom([]string{"j", "k", "s", "S", "G", "g"}).Draw(r, "key"))
		fitsTheWindow(r, d)
	})
}

func manyQueries(count int) string {
	var list strings.Builder
	for i := range count / 2 {
		fmt.Fprintf(&list, "%d.%d.%d.7\nhost%d.com\n", 1+i%9, i/256%256, i%256, i)
	}
	return list.String()
}

// answered returns news in which rows have been found.
func answered(run *listRun, rows []*listRow) listNews {
	news := listNews{run: run}
	for _, r := range rows {
		holder := fmt.Sprint("Holder ", r.number*7919%5003)
		outcome := &report.RowOutcome{Status: model.ResultFound, Standing: report.StandsFound, Facts: model.Facts{Holder: holder, AbuseEmail: "abuse@" + r.name}}
		news.arrivals = append(news.arrivals, rowArrival{r, outcome, &keptResult{route: run.rows.config.Service.Route(run.rows.query(r))}})
	}
	return news
}

func answeredList(b *testing.B, count int) *driver {
	b.Helper()
	d := start(b, builtinConfig(b), 140, 40)
	d.paste(manyQueries(count))
	run := &listRun{rows: d.list.rows}
	run.rows.hasAsked = true
	run.apply(answered(run, run.rows.all))
	d.settle(nil)
	return d
}

func BenchmarkListKey(b *testing.B) {
	for _, c := range []struct{ name, before, keys string }{
		{"move", "", "j k"}, {"ends", "", "G g"}, {"sorted-and-filtered", "s s S / h o l d enter", "j k"},
		{"reverse", "s s", "S"}, {"type-a-filter", "/ h o l", "d backspace"},
	} {
		for _, count := range []int{100, 100_000} {
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				d := answeredList(b, count)
				d.keys(c.before)
				d.arranged()
				frames(b, d, strings.Fields(c.keys)...)
			})
		}
	}
}

func (d *driver) arranged() {
	d.tb.Helper()
	d.until("the new order", func() bool { return d.list.rows.order.work == nil })
}

// BenchmarkListArrange is the time from a key until 100,000 rows are on show in their new order.
func BenchmarkListArrange(b *testing.B) {
	for _, c := range []struct{ name, before, keys string }{{"sort", "s s", "S"}, {"filter", "/ h o l", "d backspace"}} {
		b.Run(c.name, func(b *testing.B) {
			d := answeredList(b, 100_000)
			d.keys(c.before)
			d.arranged()
			names, draw := strings.Fields(c.keys), newRenderer(d)
			for i := 0; b.Loop(); i++ {
				d.keys(names[i%len(names)])
				d.arranged()
				draw()
			}
		})
	}
}

func TestALongListIsArrangedInTheBackgroundAndLosesNoKeyOrRow(t *testing.T) {
	var lines []string
	for n := range arrangedAtOnce + 1 {
		lines = append(lines, fmt.Sprint("AS", n+1))
	}
	d := start(t, folderConfig(t, ianaLike), 100, 24)
	d.paste(strings.Join(lines, "\n"))
	d.keys("S / a s 1 9 9 9 enter")
	d.shows("AS1 ") // the keys did not wait
	d.arranged()
	d.wantOrder("AS1999")
	d.keys("/ backspace enter S")
	d.paste("AS19900\nAS5") // while that is being worked out
	d.wantOrder("AS199 AS1990 AS1991 AS1992 AS1993 AS1994 AS1995 AS1996 AS1997 AS1998 AS1999 AS19900")
}

// BenchmarkListOpen covers all between a paste of 100,000 queries and its frame.
func BenchmarkListOpen(b *testing.B) {
	d, paste := start(b, builtinConfig(b), 140, 40), tea.PasteMsg{Content: manyQueries(100_000)}
	draw := newRenderer(d)
	for b.Loop() {
		d.base = d.explore
		d.Update(paste)
		draw()
	}
}

// BenchmarkListArrivals is the one frame that 1,000 answers cost in a sorted list of 100,000.
func BenchmarkListArrivals(b *testing.B) {
	d := answeredList(b, 100_000)
	d.clickOn("HOLDER")
	news, draw := answered(&listRun{rows: d.list.rows}, d.list.rows.all[:1000]), newRenderer(d)
	for b.Loop() {
		d.Update(news)
		draw()
	}
}
