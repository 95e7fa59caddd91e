package list

import (
	"cmp"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/tui/ask"
)

// maxSyncRows is the most rows that are sorted synchronously, between two frames.
const maxSyncRows = 2000

// viewOptions is the sort order and the filter of a list.
type viewOptions struct {
	column     int
	descending bool
	filter     string
}

// compare sorts empty cells last in either direction, and equal cells in input order.
func (a *viewOptions) compare(x, y *sortKey, xNumber, yNumber int) int {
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

// matching returns the rows that contain every word of the filter.
func (a *viewOptions) matching(rows []*row) []*row {
	words := strings.Fields(strings.ToLower(a.filter))
	return slices.DeleteFunc(slices.Clone(rows), func(r *row) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(r.searchText, word) })
	})
}

// sortJob sorts and filters the rows for new view options. It only reads the rows, so it can run in
// the background as long as no row changes. It is also the message that reports its end.
type sortJob struct {
	from rowOrder
	to   viewOptions
	done chan struct{}

	sorted, shown []*row
	keys          []sortKey // the sort keys of from.sorted; nil if the order is unchanged
}

func (j *sortJob) run() {
	defer close(j.done)
	j.sorted = j.from.sorted
	if j.to.column != j.from.column || j.to.descending != j.from.descending {
		j.sort()
	}
	j.shown = j.to.matching(j.sorted)
}

func (j *sortJob) sort() {
	rows, now := j.from.sorted, j.from.now()
	j.keys = make([]sortKey, len(rows))
	indexes := make([]int, len(rows))
	for i, r := range rows {
		j.keys[i], indexes[i] = allColumns[j.to.column].sortKey(r, now), i
	}
	slices.SortFunc(indexes, func(x, y int) int {
		return j.to.compare(&j.keys[x], &j.keys[y], rows[x].number, rows[y].number)
	})
	j.sorted = make([]*row, len(rows))
	for i, at := range indexes {
		j.sorted[i] = rows[at]
	}
}

// setView applies a new sort order and filter. A long list is sorted in the background so that keys
// stay responsive.
func (l *Screen) setView(wanted viewOptions) ask.Ask {
	order := &l.rows.order
	order.wanted = wanted
	if len(order.sorted) <= maxSyncRows {
		l.updateView(order.flush)
		return nil
	}
	if order.job != nil || wanted == order.viewOptions {
		return nil // finishSort starts the next job
	}
	job := order.newJob()
	go job.run()
	return ask.Run(func() tea.Msg {
		<-job.done
		return job
	})
}

// finishSort shows the result of a background job, unless wait has already applied it. It applies the
// results that arrived meanwhile before it starts the next job, so that neither starves the other.
func (l *Screen) finishSort(job *sortJob) ask.Ask {
	order := &l.rows.order
	if job == order.job {
		l.updateView(order.applyJob)
	}
	var next ask.Ask
	if held := l.heldUpdate; held != nil {
		l.heldUpdate = nil
		next = l.Receive(*held)
	}
	return ask.All{next, l.setView(order.wanted)}
}

// updateView runs change. It moves the cursor to the top if the sort order changed or the selected row
// is no longer shown.
func (l *Screen) updateView(change func()) {
	order := &l.rows.order
	before, was := order.viewOptions, l.selected()
	l.preserveCursor(change)
	if order.column != before.column || order.descending != before.descending || l.selected() != was {
		l.cursor.Reset(len(order.shown))
	}
}
