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

// piece is a run of numbers that all route alike.
type piece struct {
	span
	winner  Listed         // without an entry if there is none
	special *model.Special // only where no entry wins
}

// cutIntoPieces cuts the whole space wherever an entry or special block starts
// or ends, and asks the layers who wins each piece.
func cutIntoPieces(registry model.Registry, layers []registries.Layer) []piece {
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
	var specials []piece
	for extent, special := range resolver.SpecialNumbers(registry) {
		specials = append(specials, piece{span: entrySpan(&extent), special: &special})
		cutAround(entrySpan(&extent))
	}
	for _, layer := range layers {
		for _, entry := range layer.File.Entries() {
			cutAround(entrySpan(entry))
		}
	}
	slices.SortFunc(cuts, netip.Addr.Compare)
	cuts = slices.Compact(cuts)

	pieces := make([]piece, len(cuts))
	for i, first := range cuts {
		p := piece{span: span{first, whole.last}, winner: winnerAt(registry, layers, first)}
		if i+1 < len(cuts) {
			p.last = cuts[i+1].Prev()
		}
		if at := slices.IndexFunc(specials, func(s piece) bool { return s.holds(first) }); at >= 0 && p.winner.Entry == nil {
			p.special = specials[at].special
		}
		pieces[i] = p
	}
	return pieces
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

func (m *Map) countNumbers(credit func(Listed, *big.Int)) {
	shown := spanOf(all32Bits)
	if m.Origin.Registry == model.IPv6 {
		shown = spanOf(globalUnicast)
	}
	for _, p := range m.pieces {
		switch part, isShown := p.within(shown); {
		case p.winner.Entry != nil:
			credit(p.winner, p.size())
		case isShown && p.special != nil:
			m.Special.add(part.size())
		case isShown:
			m.Unlisted.add(part.size())
		}
	}
	m.Special.partOf(shown.size())
	m.Unlisted.partOf(shown.size())
}

// piecesIn returns the pieces that reach into a span.
func (m *Map) piecesIn(s span) []piece {
	from := sort.Search(len(m.pieces), func(i int) bool { return !m.pieces[i].last.Less(s.first) })
	to := sort.Search(len(m.pieces), func(i int) bool { return s.last.Less(m.pieces[i].first) })
	return m.pieces[from:to]
}
