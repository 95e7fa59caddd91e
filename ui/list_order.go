package ui

import (
	"cmp"
	"slices"
	"strings"
	"time"
)

// listOrder is the rows as they are sorted and filtered. Rows that change are
// merged in, so that answers arriving cost no new sort.
type listOrder struct {
	now        func() time.Time
	column     int
	descending bool
	filter     string

	sorted []*listRow
	shown  []*listRow // those of sorted that pass the filter
}

// compare puts empty cells last in either direction, and equal ones in the order of the input.
func (o *listOrder) compare(a, b *listRow) int {
	order := a.place.compare(&b.place)
	switch {
	case a.place.isEmpty && !b.place.isEmpty:
		return 1
	case b.place.isEmpty && !a.place.isEmpty:
		return -1
	case o.descending:
		order = -order
	}
	return cmp.Or(order, a.number-b.number)
}

func (o *listOrder) sortBy(column int, descending bool) {
	o.column, o.descending = column, descending
	o.sort(o.sorted)
	o.shown = o.passing(o.sorted)
}

func (o *listOrder) sort(rows []*listRow) {
	now := o.now()
	for _, r := range rows {
		r.place = listColumns[o.column].sortValue(r, now)
	}
	slices.SortFunc(rows, o.compare)
}

func (o *listOrder) setFilter(filter string) {
	candidates := o.sorted
	if strings.HasPrefix(filter, o.filter) {
		candidates = o.shown // a longer filter lets no more rows pass
	}
	o.filter = filter
	o.shown = o.passing(candidates)
}

// passing returns the rows that hold every word of the filter.
func (o *listOrder) passing(rows []*listRow) []*listRow {
	words := strings.Fields(strings.ToLower(o.filter))
	return slices.DeleteFunc(slices.Clone(rows), func(r *listRow) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(r.words, word) })
	})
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
