package registries

import (
	"cmp"
	"slices"
	"sort"

	"whither/model"
)

// rangeIndex finds the AS range that holds a number (RFC 9224 section 5.3).
// Ranges must not overlap; where a file's do, the narrowest wins.
type rangeIndex struct {
	entries  []*model.Entry
	furthest []*model.Entry // of the entries up to each one, that which ends last
	cuts     []uint64       // where a range starts or has just ended, ascending
	winners  []*model.Entry // for each piece between two cuts
}

// newRangeIndex sorts entries in place.
func newRangeIndex(entries []*model.Entry) rangeIndex {
	slices.SortFunc(entries, func(a, b *model.Entry) int {
		return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(b.Last, a.Last))
	})
	x := rangeIndex{entries: entries, furthest: slices.Clone(entries)}
	cuts := make([]uint64, 0, 2*len(entries))
	for i, entry := range entries {
		cuts = append(cuts, uint64(entry.First), uint64(entry.Last)+1)
		if i > 0 && x.furthest[i-1].Last >= entry.Last {
			x.furthest[i] = x.furthest[i-1]
		}
	}
	slices.Sort(cuts)
	x.cuts = slices.Compact(cuts)
	x.assignPieces()
	return x
}

// assignPieces lets each range, narrowest first, claim the pieces still free.
func (x *rangeIndex) assignPieces() {
	x.winners = make([]*model.Entry, len(x.cuts))
	skip := make([]int, len(x.winners)) // leads from a claimed piece towards the next free one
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
		last := x.piece(entry.Last)
		for i := nextFree(x.piece(entry.First)); i <= last; i = nextFree(i) {
			x.winners[i], skip[i] = entry, i+1
		}
	}
}

// piece returns the index of the last cut that is at most n, or -1.
func (x *rangeIndex) piece(n uint32) int {
	i, isCut := slices.BinarySearch(x.cuts, uint64(n))
	if isCut {
		return i
	}
	return i - 1
}

func narrowestFirst(a, b *model.Entry) int {
	return cmp.Or(cmp.Compare(a.Last-a.First, b.Last-b.First), cmp.Compare(a.First, b.First))
}

func (x *rangeIndex) narrowest(n uint32) *model.Entry {
	return entryAt(x.winners, x.piece(n))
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
