package coverage

import (
	"maps"
	"net/netip"
	"slices"

	"whither/model"
)

// Columns is how many cells a full row has.
const Columns = 1 << columnBits

const columnBits = 4

// Grid is rows of cells, in one band or more.
type Grid struct{ Rows []Row }

// Row is neighbouring cells of one size.
type Row struct {
	Band  *Band
	Cells []Cell
}

// Band is the rows that show one block at one scale.
type Band struct {
	Kind     BandKind
	Block    netip.Prefix
	CellBits int // the prefix length of a cell
}

// BandKind says why a band is on the map.
type BandKind uint8

// The kinds of band.
const (
	Whole   BandKind = iota // a space, or a cell that was entered
	CloseUp                 // where most of the small IPv6 entries crowd
	Outside                 // all of IPv6, for what is not in 2000::/3
	Short                   // the 16-bit AS numbers
	Long                    // the 32-bit ones
)

// Grid returns the map from the top. The thinly used spaces leave out rows in
// which nothing happens, but never that of the point, which may be invalid.
func (m *Map) Grid(point netip.Addr) *Grid {
	if m.top == nil {
		m.top = m.gridWith(netip.Addr{})
	}
	if !point.IsValid() || m.top.showsInEachBand(point) {
		return m.top
	}
	return m.gridWith(point)
}

func (g *Grid) showsInEachBand(point netip.Addr) bool {
	shown := map[*Band]bool{}
	for _, row := range g.Rows {
		// The 32-bit band starts where the 16-bit one ends.
		if row.Band.Block.Contains(point) && (row.Band.Kind != Long || !first16Bits.Contains(point)) {
			shown[row.Band] = shown[row.Band] || blockAround(point, row.Band.CellBits-columnBits).Contains(row.Cells[0].Block.Addr())
		}
	}
	return len(shown) > 0 && !slices.Contains(slices.Collect(maps.Values(shown)), false)
}

func (m *Map) gridWith(point netip.Addr) *Grid {
	g := &Grid{}
	switch m.Origin.Registry {
	case model.IPv4:
		return m.square(all32Bits)
	case model.IPv6:
		band := &Band{Whole, globalUnicast, 12}
		m.addRows(g, band, m.rowsInUse(band, point))
		if block, found := m.crowd(band); found {
			band = &Band{CloseUp, block, block.Bits() + 7} // IANA's /23s fill the cells of 2001::/16
			m.addRows(g, band, m.rowsInUse(band, point))
		}
		if m.EntriesOutside() > 0 || point.IsValid() && !globalUnicast.Contains(point) {
			m.addRows(g, &Band{Outside, allIPv6, columnBits}, []netip.Prefix{allIPv6})
		}
	case model.ASN:
		const ianaBlock = 22 // 1,024 numbers
		m.addRows(g, &Band{Short, first16Bits, ianaBlock}, split(first16Bits, ianaBlock-columnBits))
		band := &Band{Long, all32Bits, ianaBlock}
		m.addRows(g, band, slices.DeleteFunc(m.rowsInUse(band, point), first16Bits.Overlaps))
	default:
	}
	return g
}

// Inside returns the grid of a cell. It goes further in for as long as a grid
// would show nothing but one more cell to enter, and that fills a grid.
func (m *Map) Inside(block netip.Prefix) *Grid {
	g := m.square(block)
	var mixed []netip.Prefix
	around := map[*model.Entry]bool{}
	for _, row := range g.Rows {
		for _, cell := range row.Cells {
			if cell.IsMixed() {
				mixed = append(mixed, cell.Block)
			} else {
				around[cell.Entry.Entry] = true
			}
		}
	}
	if len(mixed) == 1 && len(around) == 1 && mixed[0].Bits()+2*columnBits <= block.Addr().BitLen() {
		return m.Inside(mixed[0])
	}
	return g
}

// Find returns the smallest cell that holds a point.
func (g *Grid) Find(point netip.Addr) (row, column int, found bool) {
	bits := -1
	for y := range g.Rows {
		for x := range g.Rows[y].Cells {
			if block := g.Rows[y].Cells[x].Block; block.Bits() > bits && block.Contains(point) {
				row, column, bits = y, x, block.Bits()
			}
		}
	}
	return row, column, bits >= 0
}

// EntriesOutside counts the IPv6 entries that win somewhere outside 2000::/3.
func (m *Map) EntriesOutside() int {
	outside := map[*model.Entry]bool{}
	for _, p := range m.pieces {
		if p.winner.Entry != nil && p.first.Is6() && (!globalUnicast.Contains(p.first) || !globalUnicast.Contains(p.last)) {
			outside[p.winner.Entry] = true
		}
	}
	return len(outside)
}

// square shows all of a block in 16 rows of 16, or fewer if it has fewer numbers.
func (m *Map) square(block netip.Prefix) *Grid {
	g, band := &Grid{}, &Band{Whole, block, min(block.Bits()+2*columnBits, block.Addr().BitLen())}
	m.addRows(g, band, split(block, max(band.CellBits-columnBits, block.Bits())))
	return g
}

func (m *Map) addRows(g *Grid, band *Band, rows []netip.Prefix) {
	for _, block := range rows {
		row := Row{Band: band}
		for _, part := range split(block, band.CellBits) {
			row.Cells = append(row.Cells, m.cell(part))
		}
		g.Rows = append(g.Rows, row)
	}
}

// rowsInUse returns a band's first row, that of the point, and those that
// entries reach into. Of a very long entry, it takes only the ends. Where that
// is still too many rows, it makes the band's cells larger.
func (m *Map) rowsInUse(band *Band, point netip.Addr) []netip.Prefix {
	const most = 32
	bits, whole := band.CellBits-columnBits, spanOf(band.Block)
	rows := []netip.Prefix{blockAround(whole.first, bits)}
	for _, p := range m.piecesIn(whole) {
		if p.winner.Entry == nil {
			continue
		}
		part, _ := p.within(whole)
		run, last := []netip.Prefix{blockAround(part.first, bits)}, blockAround(part.last, bits)
		for run[len(run)-1] != last && len(run) <= most {
			run = append(run, blockAround(spanOf(run[len(run)-1]).last.Next(), bits))
		}
		if len(run) > most {
			run = []netip.Prefix{run[0], last}
		}
		rows = append(rows, run...)
	}
	if rows = slices.Compact(rows); len(rows) > most {
		band.CellBits--
		return m.rowsInUse(band, point)
	}
	if band.Block.Contains(point) {
		rows = append(rows, blockAround(point, bits))
	}
	slices.SortFunc(rows, netip.Prefix.Compare)
	return slices.Compact(rows)
}

// crowd returns the smallest block of whole hex digits that holds most of the
// entries which are too small to fill a cell of the band.
func (m *Map) crowd(band *Band) (block netip.Prefix, found bool) {
	const digit, longest = 4, 120
	var small []netip.Prefix
	for entry := range m.shareOf {
		if entry.Prefix.Bits() > band.CellBits && band.Block.Overlaps(entry.Prefix) {
			small = append(small, entry.Prefix)
		}
	}
	for bits := band.CellBits; bits <= longest; bits += digit {
		counts := map[netip.Prefix]int{}
		for _, prefix := range small {
			if prefix.Bits() < bits {
				continue
			}
			around := blockAround(prefix.Addr(), bits)
			if counts[around]++; 2*counts[around] > len(small) {
				block, found = around, true
			}
		}
		if block.Bits() != bits || slices.Contains(small, block) {
			break
		}
	}
	return block, found
}
