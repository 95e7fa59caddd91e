package coverage

import (
	"maps"
	"net/netip"
	"slices"

	"whither/model"
)

// Columns is the number of cells in a full row.
const Columns = 1 << columnBits

const columnBits = 4

// Grid is rows of cells, grouped in one or more bands.
type Grid struct{ Rows []Row }

// Row is a run of adjacent cells of one size.
type Row struct {
	Band  *Band
	Cells []Cell
}

// Band is a group of rows that show one block at one scale.
type Band struct {
	Kind     BandKind
	Block    netip.Prefix
	CellBits int // the prefix length of a cell
}

// BandKind identifies what a band shows.
type BandKind uint8

// The kinds of band.
const (
	Whole   BandKind = iota // a whole number space, or a cell that was zoomed into
	Detail                  // the block with most of the small IPv6 entries
	Outside                 // all of IPv6, for what is not in 2000::/3
	ASN16                   // the 16-bit AS numbers
	ASN32                   // the 32-bit ones
)

// Grid returns the top-level grid. Sparse spaces omit their empty rows, except the row that contains
// point. point may be the zero Addr.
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
		if row.Band.Block.Contains(point) && (row.Band.Kind != ASN32 || !first16Bits.Contains(point)) {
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
		if block, found := m.densestBlock(band); found {
			band = &Band{Detail, block, block.Bits() + 7} // IANA's /23s fill the cells of 2001::/16
			m.addRows(g, band, m.rowsInUse(band, point))
		}
		if m.EntriesOutside() > 0 || point.IsValid() && !globalUnicast.Contains(point) {
			m.addRows(g, &Band{Outside, allIPv6, columnBits}, []netip.Prefix{allIPv6})
		}
	case model.ASN:
		const ianaBlock = 22 // 1,024 numbers
		m.addRows(g, &Band{ASN16, first16Bits, ianaBlock}, split(first16Bits, ianaBlock-columnBits))
		band := &Band{ASN32, all32Bits, ianaBlock}
		m.addRows(g, band, slices.DeleteFunc(m.rowsInUse(band, point), first16Bits.Overlaps))
	default:
	}
	return g
}

// Inside returns the grid for zooming into a cell. It keeps zooming while the grid has just one mixed
// cell in uniform surroundings, and that cell is large enough to fill a grid.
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

// Find returns the smallest cell that contains point.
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
	for _, p := range m.segments {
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

// rowsInUse returns a band's first row, the row of point, and the rows that entries overlap. For a
// very large entry it includes only the first and last rows. If there are still too many rows, it
// enlarges the band's cells.
func (m *Map) rowsInUse(band *Band, point netip.Addr) []netip.Prefix {
	const maxRows = 32
	bits, whole := band.CellBits-columnBits, spanOf(band.Block)
	rows := []netip.Prefix{blockAround(whole.first, bits)}
	for _, p := range m.segmentsIn(whole) {
		if p.winner.Entry == nil {
			continue
		}
		part, _ := p.intersect(whole)
		run, last := []netip.Prefix{blockAround(part.first, bits)}, blockAround(part.last, bits)
		for run[len(run)-1] != last && len(run) <= maxRows {
			run = append(run, blockAround(spanOf(run[len(run)-1]).last.Next(), bits))
		}
		if len(run) > maxRows {
			run = []netip.Prefix{run[0], last}
		}
		rows = append(rows, run...)
	}
	if rows = slices.Compact(rows); len(rows) > maxRows {
		band.CellBits--
		return m.rowsInUse(band, point)
	}
	if band.Block.Contains(point) {
		rows = append(rows, blockAround(point, bits))
	}
	slices.SortFunc(rows, netip.Prefix.Compare)
	return slices.Compact(rows)
}

// densestBlock returns the smallest nibble-aligned block that contains most of the entries that are
// smaller than a cell of the band.
func (m *Map) densestBlock(band *Band) (block netip.Prefix, found bool) {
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
