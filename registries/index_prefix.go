package registries

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"net/netip"
	"slices"
	"sort"

	"whither/model"
)

// prefixIndex finds the longest prefix that covers a query (RFC 9224 section 5).
//
// Prefixes nest or are disjoint. So with entries in address order, every match
// is the last entry that starts at or before the query, or one of its parents.
type prefixIndex struct {
	entries []*model.Entry
	nodes   []prefixNode
}

type prefixNode struct {
	start  wideAddr
	bits   int32
	parent int32 // the nearest entry that covers this one, or -1
}

// wideAddr is an address aligned to the left of 128 bits, for either family.
type wideAddr struct{ hi, lo uint64 }

func widen(addr netip.Addr) wideAddr {
	if addr.Is4() {
		octets := addr.As4()
		return wideAddr{hi: uint64(binary.BigEndian.Uint32(octets[:])) << 32}
	}
	octets := addr.As16()
	return wideAddr{binary.BigEndian.Uint64(octets[:8]), binary.BigEndian.Uint64(octets[8:])}
}

func (a wideAddr) isAfter(b wideAddr) bool { return a.hi > b.hi || a.hi == b.hi && a.lo > b.lo }

func (n *prefixNode) covers(addr wideAddr, length int) bool {
	common := bits.LeadingZeros64(n.start.hi ^ addr.hi)
	if common == 64 {
		common += bits.LeadingZeros64(n.start.lo ^ addr.lo)
	}
	return int(n.bits) <= min(common, length)
}

// newPrefixIndex sorts entries in place.
func newPrefixIndex(entries []*model.Entry) prefixIndex {
	slices.SortFunc(entries, func(a, b *model.Entry) int {
		return cmp.Or(a.Prefix.Addr().Compare(b.Prefix.Addr()), a.Prefix.Bits()-b.Prefix.Bits())
	})
	x := prefixIndex{entries: entries, nodes: make([]prefixNode, len(entries))}
	for i, entry := range entries {
		start, length := widen(entry.Prefix.Addr()), entry.Prefix.Bits()
		x.nodes[i] = prefixNode{start, int32(length), int32(x.climb(i-1, start, length))}
	}
	return x
}

// climb returns the first of i and its parents that covers the prefix, or -1.
func (x *prefixIndex) climb(i int, addr wideAddr, length int) int {
	for i >= 0 && !x.nodes[i].covers(addr, length) {
		i = int(x.nodes[i].parent)
	}
	return i
}

// floor returns the last entry that starts at or before addr, or -1.
func (x *prefixIndex) floor(addr wideAddr) int {
	return sort.Search(len(x.nodes), func(i int) bool { return x.nodes[i].start.isAfter(addr) }) - 1
}

func (x *prefixIndex) winner(prefix netip.Prefix) int {
	addr := widen(prefix.Addr())
	return x.climb(x.floor(addr), addr, prefix.Bits())
}

func (x *prefixIndex) longest(prefix netip.Prefix) *model.Entry {
	return entryAt(x.entries, x.winner(prefix))
}

func (x *prefixIndex) shorter(prefix netip.Prefix) []*model.Entry {
	var beaten []*model.Entry
	for i := x.winner(prefix); i >= 0 && x.nodes[i].parent >= 0; i = int(x.nodes[i].parent) {
		beaten = append(beaten, x.entries[x.nodes[i].parent])
	}
	return beaten
}

// span returns the run of entries that start inside prefix.
func (x *prefixIndex) span(prefix netip.Prefix) (from, to int) {
	prefix = prefix.Masked()
	if previous := prefix.Addr().Prev(); previous.IsValid() {
		from = x.floor(widen(previous)) + 1
	}
	return from, x.floor(widen(model.LastAddr(prefix))) + 1
}

func (x *prefixIndex) within(prefix netip.Prefix) []*model.Entry {
	from, to := x.span(prefix)
	for from < to && x.entries[from].Prefix.Bits() < prefix.Bits() {
		from++
	}
	return x.entries[from:to:to]
}

func (x *prefixIndex) neighbours(prefix netip.Prefix) (before, after *model.Entry) {
	from, to := x.span(prefix)
	i := from - 1
	for i >= 0 && x.entries[i].Prefix.Overlaps(prefix) {
		i--
	}
	// The outermost block that lies below is the one that ends last.
	for i >= 0 && x.nodes[i].parent >= 0 && !x.entries[x.nodes[i].parent].Prefix.Overlaps(prefix) {
		i = int(x.nodes[i].parent)
	}
	return entryAt(x.entries, i), entryAt(x.entries, to)
}

func entryAt(entries []*model.Entry, i int) *model.Entry {
	if i < 0 || i >= len(entries) {
		return nil
	}
	return entries[i]
}
