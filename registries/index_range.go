package registries

import (
	"cmp"
	"slices"
	"sort"

	"whither/model"
)

// rangeIndex finds the AS range that contains a number (RFC 9224 section 5.3). Ranges must not
// overlap. If they do, the narrowest wins.
type rangeIndex struct {
	entries  []*model.Entry
	furthest []*model.Entry // furthest[i] is the entry of entries[:i+1] that ends last
	bounds   []uint64       // the first number of each range and the one after its last, sorted
	winners  []*model.Entry // the winner of each interval between two bounds
}

// newRangeIndex sorts entries in place.
func newRangeIndex(entries []*model.Entry) rangeIndex {
	slices.SortFunc(entries, func(a, b *model.Entry) int {
		return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(b.Last, a.Last))
	})
	x := rangeIndex{entries: entries, furthest: slices.Clone(entries)}
	bounds := make([]uint64, 0, 2*len(entries))
	for i, entry := range entries {
		bounds = append(bounds, uint64(entry.First), uint64(entry.Last)+1)
		if i > 0 && x.furthest[i-1].Last >= entry.Last {
			x.furthest[i] = x.furthest[i-1]
		}
	}
	slices.Sort(bounds)
	x.bounds = slices.Compact(bounds)
	x.assignIntervals()
	return x
}

// assignIntervals gives each range, narrowest first, its intervals that are still unassigned.
func (x *rangeIndex) assignIntervals() {
	x.winners = make([]*model.Entry, len(x.bounds))
	skip := make([]int, len(x.winners)) // points from an assigned interval towards the next free one
	nextFree := func(i int) int {
		free := i
		for x.winners[free] != nil {
			free = skip[free]
		}
		for i != free {
			i, skip[i] = skip[i], free
		}
		return free
	}
	for _, entry := range slices.SortedFunc(slices.Values(x.entries), narrowestFirst) {
		last := x.interval(entry.Last)
		for i := nextFree(x.interval(entry.First)); i <= last; i = nextFree(i) {
			x.winners[i], skip[i] = entry, i+1
		}
	}
}

// interval returns the index of the last bound that is at most n, or -1.
func (x *rangeIndex) interval(n uint32) int {
	i, isBound := slices.BinarySearch(x.bounds, uint64(n))
	if isBound {
		return i
	}
	return i - 1
}

func narrowestFirst(a, b *model.Entry) int {
	return cmp.Or(cmp.Compare(a.Last-a.First, b.Last-b.First), cmp.Compare(a.First, b.First))
}

func (x *rangeIndex) narrowest(n uint32) *model.Entry {
	return entryAt(x.winners, x.interval(n))
}

// above returns the first entry that starts after n.
func (x *rangeIndex) above(n uint32) int {
	return sort.Search(len(x.entries), func(i int) bool { return x.entries[i].First > n })
}

func (x *rangeIndex) wider(n uint32) []*model.Entry {
	var beaten []*model.Entry
	winner := x.narrowest(n)
	for i := x.above(n) - 1; i >= 0 && x.furthest[i].Last >= n; i-- {
		if entry := x.entries[i]; entry.Last >= n && entry != winner {
			beaten = append(beaten, entry)
		}
	}
	slices.SortFunc(beaten, narrowestFirst)
	return beaten
}

func (x *rangeIndex) neighbours(n uint32) (before, after *model.Entry) {
	first, last := n, n
	if winner := x.narrowest(n); winner != nil {
		first, last = winner.First, winner.Last
	}
	i := x.above(first) - 1
	for i >= 0 && x.entries[i].Last >= first {
		i--
	}
	if before = entryAt(x.entries, i); before != nil && x.furthest[i].Last < first {
		before = x.furthest[i]
	}
	return before, entryAt(x.entries, x.above(last))
}
