package list

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen/screentest"
)

// foundMsg returns an update in which every row has been found.
func foundMsg(run *fetchRun, rows []*row) updateMsg {
	update := updateMsg{run: run}
	for _, r := range rows {
		holder := fmt.Sprint("Holder ", r.number*7919%5003)
		outcome := &listrow.Outcome{Status: model.ResultFound, Category: listrow.Found, Facts: model.Facts{Holder: holder, AbuseEmail: "abuse@" + r.name}}
		update.results = append(update.results, finishedRow{r, outcome, &rowResult{route: run.rows.config.Service.Route(run.rows.query(r))}})
	}
	return update
}

func answeredList(b *testing.B, count int) *Screen {
	b.Helper()
	l := newScreen(b, screentest.BuiltinConfig(b), screentest.ManyQueries(count))
	run := idleRun(b, l)
	run.apply(foundMsg(run, run.rows.all))
	return l
}

// idleRun returns a run that sends nothing, and has ended when it is next asked.
func idleRun(tb testing.TB, l *Screen) *fetchRun {
	run, _ := startRun(tb.Context(), l.rows)
	close(run.ended)
	l.rows.fetchStarted = true
	return run
}

// step is the effect of one key press.
type step func(*Screen) ask.Ask

func press(id action.ID) step { return func(l *Screen) ask.Ask { return l.Do(action.Call{ID: id}) } }

func filter(words string) step { return func(l *Screen) ask.Ask { return l.filterBy(words) } }

func sortByHolder(l *Screen) ask.Ask {
	return l.sortBy(slices.IndexFunc(allColumns, func(c column) bool { return c.Title == "HOLDER" }), false)
}

// frames runs the steps in a loop, and draws a frame after each.
func frames(b *testing.B, l *Screen, steps ...step) {
	b.Helper()
	render, theme := screentest.NewRenderer(benchmarkArea.Width, benchmarkArea.Height), text.Dark()
	for i := 0; b.Loop(); i++ {
		steps[i%len(steps)](l)
		l.SetSize(benchmarkArea)
		lines, _ := l.View(theme)
		render(strings.Join(lines, "\n"))
	}
}

// finished also waits for the step's background work.
func finished(s step) step {
	return func(l *Screen) ask.Ask {
		finish(l, s(l))
		return nil
	}
}

func BenchmarkListKey(b *testing.B) {
	move := []step{press(action.Down), press(action.Up)}
	for _, c := range []struct {
		name          string
		before, steps []step
	}{
		{"move", nil, move},
		{"ends", nil, []step{press(action.Bottom), press(action.Top)}},
		{"sorted-and-filtered", []step{sortByHolder, filter("hold")}, move},
		{"reverse", []step{sortByHolder}, []step{press(action.SortReverse)}},
		{"type-a-filter", nil, []step{filter("hold"), filter("hol")}},
	} {
		for _, count := range []int{100, 100_000} {
			b.Run(fmt.Sprint(c.name, "/", count), func(b *testing.B) {
				l := answeredList(b, count)
				for _, s := range c.before {
					finish(l, s(l))
				}
				frames(b, l, c.steps...)
			})
		}
	}
}

// BenchmarkListArrange is the time from a key until 100,000 rows are shown in their new order.
func BenchmarkListArrange(b *testing.B) {
	for name, steps := range map[string][]step{
		"sort": {finished(press(action.SortReverse))}, "filter": {finished(filter("hold")), finished(filter("hol"))},
	} {
		b.Run(name, func(b *testing.B) {
			l := answeredList(b, 100_000)
			finish(l, sortByHolder(l))
			frames(b, l, steps...)
		})
	}
}

// BenchmarkListResults measures the frame in which 1,000 results arrive in a sorted list of 100,000
// rows.
func BenchmarkListResults(b *testing.B) {
	l := answeredList(b, 100_000)
	finish(l, sortByHolder(l))
	l.run = idleRun(b, l)
	update := foundMsg(l.run, l.rows.all[:1000])
	frames(b, l, func(l *Screen) ask.Ask { return l.Receive(update) })
}
