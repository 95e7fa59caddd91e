package list

import (
	"slices"
	"strings"
	"testing"

	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen/screentest"
)

func TestEachColumnHasItsOwnSortLetter(t *testing.T) {
	seen := map[string]bool{"": true}
	for _, c := range allColumns {
		if seen[c.sortLetter] {
			t.Errorf("%s has the letter %q", c.Title, c.sortLetter)
		}
		seen[c.sortLetter] = true
	}
}

func TestALongListIsSortedInTheBackgroundDuringAFetch(t *testing.T) {
	l := newScreen(t, screentest.BuiltinConfig(t), screentest.ManyQueries(2*maxSyncRows))
	run := idleRun(t, l)
	l.run = run
	l.Receive(foundMsg(run, l.rows.all[:1000]))
	rest, order := foundMsg(run, l.rows.all[1000:]), &l.rows.order

	sorting := sortByHolder(l)
	l.filterBy("holder 1") // for a second job
	if next := l.Receive(rest); next != nil || order.viewOptions != (viewOptions{}) || l.rows.categories[listrow.Found] != 1000 {
		t.Fatalf("a key or a result waited for the sort: %d rows are found, in the order of %+v", l.rows.categories[listrow.Found], order.viewOptions)
	}
	next := l.Receive(sorting.(ask.Run)())
	if l.rows.pending > 0 || order.filter != "" {
		t.Fatalf("after the first job, %d rows are pending and the filter is %q", l.rows.pending, order.filter)
	}
	finish(l, next)
	byHolder := func(a, b *row) int { return strings.Compare(a.facts().Holder, b.facts().Holder) }
	if l.IsBusy() || order.filter == "" || len(order.sorted) != len(l.rows.all) || !slices.IsSortedFunc(order.sorted, byHolder) {
		t.Errorf("at the end, %d rows are in the order of %+v", len(order.sorted), order.viewOptions)
	}
}
