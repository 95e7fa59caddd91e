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
	start  addr128
	bits   int32
	parent int32 // the nearest entry that covers this one, or -1
}

// addr128 is an IPv4 or IPv6 address, left-aligned in 128 bits.
type addr128 struct{ hi, lo uint64 }

func toAddr128(addr netip.Addr) addr128 {
	if addr.Is4() {
		octets := addr.As4()
		return addr128{hi: uint64(binary.BigEndian.Uint32(octets[:])) << 32}
	}
	octets := addr.As16()
	return addr128{binary.BigEndian.Uint64(octets[:8]), binary.BigEndian.Uint64(octets[8:])}
}

func (a addr128) isAfter(b addr128) bool { return a.hi > b.hi || a.hi == b.hi && a.lo > b.lo }

func (n *prefixNode) covers(addr addr128, length int) bool {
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
		start, length := toAddr128(entry.Prefix.Addr()), entry.Prefix.Bits()
		x.nodes[i] = prefixNode{start, int32(length), int32(x.firstCovering(i-1, start, length))}
	}
	return x
}

// firstCovering returns the first of node i and its ancestors that covers the prefix, or -1.
func (x *prefixIndex) firstCovering(i int, addr addr128, length int) int {
	for i >= 0 && !x.nodes[i].covers(addr, length) {
		i = int(x.nodes[i].parent)
	}
	return i
}

// floor returns the last entry that starts at or before addr, or -1.
func (x *prefixIndex) floor(addr addr128) int {
	return sort.Search(len(x.nodes), func(i int) bool { return x.nodes[i].start.isAfter(addr) }) - 1
}

func (x *prefixIndex) winner(prefix netip.Prefix) int {
	addr := toAddr128(prefix.Addr())
	return x.firstCovering(x.floor(addr), addr, prefix.Bits())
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

// span returns the index range of the entries that start inside prefix.
func (x *prefixIndex) span(prefix netip.Prefix) (from, to int) {
	prefix = prefix.Masked()
	if previous := prefix.Addr().Prev(); previous.IsValid() {
		from = x.floor(toAddr128(previous)) + 1
	}
	return from, x.floor(toAddr128(model.LastAddr(prefix))) + 1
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
	// Of the nested blocks below the prefix, the outermost ends last.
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
