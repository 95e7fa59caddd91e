package coverage

import (
	"math/big"
	"net/netip"
	"slices"
	"sort"

	"whither/model"
	"whither/registries"
	"whither/resolver"
)

// segment is a range of numbers that all have the same route.
type segment struct {
	span
	winner  Listed         // zero if no entry matches
	special *model.Special // only where no entry wins
}

// splitIntoSegments splits the whole space wherever an entry or special-purpose block starts or ends,
// and finds the winning entry of each segment.
func splitIntoSegments(registry model.Registry, layers []registries.Layer) []segment {
	whole := spanOf(all32Bits)
	if registry == model.IPv6 {
		whole = spanOf(allIPv6)
	}
	cuts := []netip.Addr{whole.first}
	cutAround := func(s span) {
		cuts = append(cuts, s.first)
		if s.last != whole.last {
			cuts = append(cuts, s.last.Next())
		}
	}
	var specials []segment
	for extent, special := range resolver.SpecialNumbers(registry) {
		specials = append(specials, segment{span: entrySpan(&extent), special: &special})
		cutAround(entrySpan(&extent))
	}
	for _, layer := range layers {
		for _, entry := range layer.File.Entries() {
			cutAround(entrySpan(entry))
		}
	}
	slices.SortFunc(cuts, netip.Addr.Compare)
	cuts = slices.Compact(cuts)

	segments := make([]segment, len(cuts))
	for i, first := range cuts {
		p := segment{span: span{first, whole.last}, winner: winnerAt(registry, layers, first)}
		if i+1 < len(cuts) {
			p.last = cuts[i+1].Prev()
		}
		if at := slices.IndexFunc(specials, func(s segment) bool { return s.contains(first) }); at >= 0 && p.winner.Entry == nil {
			p.special = specials[at].special
		}
		segments[i] = p
	}
	return segments
}

func winnerAt(registry model.Registry, layers []registries.Layer, point netip.Addr) Listed {
	key := model.Key{Registry: registry, Prefix: netip.PrefixFrom(point, point.BitLen())}
	if registry == model.ASN {
		key.ASN = asNumber(point)
	}
	for i := range layers {
		if entry := layers[i].File.Lookup(&key); entry != nil {
			return Listed{entry, &layers[i].Origin}
		}
	}
	return Listed{}
}

func (m *Map) countNumbers(count func(Listed, *big.Int)) {
	shown := spanOf(all32Bits)
	if m.Origin.Registry == model.IPv6 {
		shown = spanOf(globalUnicast)
	}
	for _, p := range m.segments {
		switch part, isShown := p.intersect(shown); {
		case p.winner.Entry != nil:
			count(p.winner, p.size())
		case isShown && p.special != nil:
			m.Special.add(part.size())
		case isShown:
			m.Unlisted.add(part.size())
		}
	}
	m.Special.setFraction(shown.size())
	m.Unlisted.setFraction(shown.size())
}

// segmentsIn returns the segments that overlap a span.
func (m *Map) segmentsIn(s span) []segment {
	from := sort.Search(len(m.segments), func(i int) bool { return !m.segments[i].last.Less(s.first) })
	to := sort.Search(len(m.segments), func(i int) bool { return s.last.Less(m.segments[i].first) })
	return m.segments[from:to]
}
