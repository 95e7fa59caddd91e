package list

import (
	"slices"
	"time"
)

// listOrder is the rows as they are sorted and filtered. Rows that change are
// merged in, so that answers arriving cost no new sort.
type listOrder struct {
	now         func() time.Time
	arrangement // as it is on show
	wanted      arrangement
	work        *rearranging // nil unless some is under way

	sorted []*listRow
	shown  []*listRow // those of sorted that pass the filter
}

func (o *listOrder) compare(a, b *listRow) int {
	return o.arrangement.compare(&a.place, &b.place, a.number, b.number)
}

func (o *listOrder) begin() *rearranging {
	o.work = &rearranging{from: *o, to: o.wanted, done: make(chan struct{})}
	return o.work
}

// takeOver waits for the work, and puts its outcome on show.
func (o *listOrder) takeOver() {
	work := o.work
	<-work.done
	for i, place := range work.places {
		work.from.sorted[i].place = place
	}
	o.arrangement, o.sorted, o.shown, o.work = work.to, work.sorted, work.shown, nil
}

// catchUp makes the order what is wanted, now. Call it before a row changes.
func (o *listOrder) catchUp() {
	if o.work != nil {
		o.takeOver()
	}
	if o.wanted != o.arrangement {
		o.begin().run()
		o.takeOver()
	}
}

func (o *listOrder) sort(rows []*listRow) {
	now := o.now()
	for _, r := range rows {
		r.place = listColumns[o.column].sortValue(r, now)
	}
	slices.SortFunc(rows, o.compare)
}

// merge puts rows that are new or have changed in their places.
func (o *listOrder) merge(changed []*listRow) {
	sorted, shown := o.without(o.sorted, changed), o.without(o.shown, changed)
	changed = slices.Clone(changed)
	o.sort(changed)
	o.sorted, o.shown = o.mergeInto(sorted, changed), o.mergeInto(shown, o.passing(changed))
}

// without finds the changed rows by the places that they had, and so looks at few others.
func (o *listOrder) without(rows, changed []*listRow) []*listRow {
	rest := slices.Clone(rows)
	for _, r := range changed {
		if at, found := slices.BinarySearchFunc(rows, r, o.compare); found {
			rest[at] = nil
		}
	}
	return slices.DeleteFunc(rest, func(r *listRow) bool { return r == nil })
}

func (o *listOrder) mergeInto(rest, changed []*listRow) []*listRow {
	merged := make([]*listRow, 0, len(rest)+len(changed))
	for _, r := range changed {
		at, _ := slices.BinarySearchFunc(rest, r, o.compare)
		merged, rest = append(append(merged, rest[:at]...), r), rest[at:]
	}
	return append(merged, rest...)
}

// find returns where a row is shown.
func (o *listOrder) find(r *listRow) (int, bool) {
	return slices.BinarySearchFunc(o.shown, r, o.compare)
}
