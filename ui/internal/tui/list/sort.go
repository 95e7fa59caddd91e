package list

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/tui/ask"
)

// arrangedAtOnce is how many rows can be sorted between two frames.
const arrangedAtOnce = 2000

// arrangement is how a list is sorted and filtered.
type arrangement struct {
	column     int
	descending bool
	filter     string
}

// compare puts empty cells last in either direction, and equal ones in the order of the input.
func (a *arrangement) compare(x, y *listSortValue, xNumber, yNumber int) int {
	order := x.compare(y)
	switch {
	case x.isEmpty && !y.isEmpty:
		return 1
	case y.isEmpty && !x.isEmpty:
		return -1
	case a.descending:
		order = -order
	}
	return cmp.Or(order, xNumber-yNumber)
}

// passing returns the rows that hold every word of the filter.
func (a *arrangement) passing(rows []*listRow) []*listRow {
	words := strings.Fields(strings.ToLower(a.filter))
	return slices.DeleteFunc(slices.Clone(rows), func(r *listRow) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(r.words, word) })
	})
}

// rearranging is the work of getting from one arrangement to another. It only
// reads the rows, so it can run in the background for as long as none changes.
type rearranging struct {
	from listOrder
	to   arrangement
	done chan struct{}

	sorted, shown []*listRow
	places        []listSortValue // of from.sorted; nil if they stay
}

func (w *rearranging) run() {
	defer close(w.done)
	w.sorted = w.from.sorted
	if w.to.column != w.from.column || w.to.descending != w.from.descending {
		w.sort()
	}
	w.shown = w.to.passing(w.sorted)
}

func (w *rearranging) sort() {
	rows, now := w.from.sorted, w.from.now()
	w.places = make([]listSortValue, len(rows))
	indexes := make([]int, len(rows))
	for i, r := range rows {
		w.places[i], indexes[i] = listColumns[w.to.column].sortValue(r, now), i
	}
	slices.SortFunc(indexes, func(x, y int) int {
		return w.to.compare(&w.places[x], &w.places[y], rows[x].number, rows[y].number)
	})
	w.sorted = make([]*listRow, len(rows))
	for i, at := range indexes {
		w.sorted[i] = rows[at]
	}
}

// arrange sorts and filters anew. A long list does so in the background, so that
// no key waits for it, unless answers are arriving and changing its rows.
func (l *Screen) arrange(wanted arrangement) ask.Ask {
	order := &l.rows.order
	order.wanted = wanted
	if len(order.sorted) <= arrangedAtOnce || l.run != nil {
		l.showArranged(order.catchUp)
		return nil
	}
	if order.work != nil || wanted == order.arrangement {
		return nil // what is wanted by then follows that work
	}
	work := order.begin()
	go work.run()
	return ask.Run(func() tea.Msg {
		<-work.done
		return work
	})
}

// arranged shows the outcome of background work, unless it has been taken over already.
func (l *Screen) arranged(work *rearranging) ask.Ask {
	if work != l.rows.order.work {
		return nil
	}
	l.showArranged(l.rows.order.takeOver)
	return l.arrange(l.rows.order.wanted)
}

// showArranged starts at the top after a new sort, or if the selected row is gone.
func (l *Screen) showArranged(change func()) {
	order := &l.rows.order
	before, was := order.arrangement, l.selected()
	l.keepingPlace(change)
	if order.column != before.column || order.descending != before.descending || l.selected() != was {
		l.cursor.Reset(len(order.shown))
	}
}
