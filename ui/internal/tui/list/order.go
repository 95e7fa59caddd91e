package list

import (
	"slices"
	"time"
)

// rowOrder is the sorted and filtered view of the rows. Changed rows are merged in, so that an
// arriving answer does not need a full sort.
type rowOrder struct {
	now         func() time.Time
	viewOptions // the options that sorted and shown reflect
	wanted      viewOptions
	job         *sortJob // nil unless a job is running

	sorted []*row
	shown  []*row // the rows of sorted that match the filter
}

func (o *rowOrder) compare(a, b *row) int {
	return o.viewOptions.compare(&a.sortKey, &b.sortKey, a.number, b.number)
}

func (o *rowOrder) newJob() *sortJob {
	o.job = &sortJob{from: *o, to: o.wanted, done: make(chan struct{})}
	return o.job
}

// applyJob waits for the job and applies its result.
func (o *rowOrder) applyJob() {
	job := o.job
	<-job.done
	for i, sortKey := range job.keys {
		job.from.sorted[i].sortKey = sortKey
	}
	o.viewOptions, o.sorted, o.shown, o.job = job.to, job.sorted, job.shown, nil
}

// wait ends a background job. Call it before changing a row, because the job reads the rows.
func (o *rowOrder) wait() {
	if o.job != nil {
		o.applyJob()
	}
}

// flush applies the wanted options synchronously.
func (o *rowOrder) flush() {
	o.wait()
	if o.wanted != o.viewOptions {
		o.newJob().run()
		o.applyJob()
	}
}

func (o *rowOrder) sort(rows []*row) {
	now := o.now()
	for _, r := range rows {
		r.sortKey = allColumns[o.column].sortKey(r, now)
	}
	slices.SortFunc(rows, o.compare)
}

// merge moves new or changed rows to their sorted positions.
func (o *rowOrder) merge(changed []*row) {
	sorted, shown := o.without(o.sorted, changed), o.without(o.shown, changed)
	changed = slices.Clone(changed)
	o.sort(changed)
	o.sorted, o.shown = o.mergeInto(sorted, changed), o.mergeInto(shown, o.matching(changed))
}

// without returns rows minus the changed ones. It finds them by binary search on their old sort keys.
func (o *rowOrder) without(rows, changed []*row) []*row {
	rest := slices.Clone(rows)
	for _, r := range changed {
		if at, found := slices.BinarySearchFunc(rows, r, o.compare); found {
			rest[at] = nil
		}
	}
	return slices.DeleteFunc(rest, func(r *row) bool { return r == nil })
}

func (o *rowOrder) mergeInto(rest, changed []*row) []*row {
	merged := make([]*row, 0, len(rest)+len(changed))
	for _, r := range changed {
		at, _ := slices.BinarySearchFunc(rest, r, o.compare)
		merged, rest = append(append(merged, rest[:at]...), r), rest[at:]
	}
	return append(merged, rest...)
}

// find returns the index of a row in shown.
func (o *rowOrder) find(r *row) (int, bool) {
	return slices.BinarySearchFunc(o.shown, r, o.compare)
}
