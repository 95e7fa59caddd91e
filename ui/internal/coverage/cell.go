package coverage

import (
	"math/big"
	"net/netip"

	"whither/model"
)

// Cell is one block of a grid.
type Cell struct {
	Block netip.Prefix
	// Shares are those that cover part of the cell, in order of their first number.
	Shares []*Share
	// Owner covers the largest part, and Entry is its first entry in the cell. Both are zero if no entry
	// overlaps the cell.
	Owner   *Share
	Entry   Listed
	Entries int
	// Special is the first special-purpose block that no entry covers. Unlisted reports whether there are
	// other numbers that no entry covers.
	Special  *model.Special
	Unlisted bool
}

// IsPartial reports whether entries cover some of the cell, but not all.
func (c *Cell) IsPartial() bool { return c.Owner != nil && (c.Unlisted || c.Special != nil) }

// IsMixed reports whether the cell has several entries or a gap, so that zooming in shows more.
func (c *Cell) IsMixed() bool { return c.Entries > 1 || c.IsPartial() }

func (m *Map) cell(block netip.Prefix) Cell {
	type portion struct {
		first Listed
		size  big.Int
	}
	cell, whole := Cell{Block: block}, spanOf(block)
	portions, seen := map[*Share]*portion{}, map[*model.Entry]bool{}
	for _, p := range m.segmentsIn(whole) {
		share := m.shareOf[p.winner.Entry]
		if share == nil {
			cell.addGap(p.special)
			continue
		}
		if portions[share] == nil {
			portions[share] = &portion{first: p.winner}
			cell.Shares = append(cell.Shares, share)
		}
		part, _ := p.intersect(whole)
		portions[share].size.Add(&portions[share].size, part.size())
		seen[p.winner.Entry] = true
	}
	cell.Entries = len(seen)
	for _, share := range cell.Shares {
		if cell.Owner == nil || portions[share].size.Cmp(&portions[cell.Owner].size) > 0 {
			cell.Owner, cell.Entry = share, portions[share].first
		}
	}
	return cell
}

func (c *Cell) addGap(special *model.Special) {
	if special == nil {
		c.Unlisted = true
	} else if c.Special == nil {
		c.Special = special
	}
}
