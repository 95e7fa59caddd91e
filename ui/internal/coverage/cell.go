package coverage

import (
	"math/big"
	"net/netip"

	"whither/model"
)

// Cell is one block of a grid.
type Cell struct {
	Block netip.Prefix
	// Shares are those with a part of the cell, in the order of their first number.
	Shares []*Share
	// Owner has the largest part, and Entry is its first entry here. Both are
	// empty if no entry reaches into the cell.
	Owner   *Share
	Entry   Listed
	Entries int
	// Special is the first special space, and Unlisted says whether there are
	// other numbers that no entry covers.
	Special  *model.Special
	Unlisted bool
}

// IsPartial reports whether entries cover some of the cell, but not all.
func (c *Cell) IsPartial() bool { return c.Owner != nil && (c.Unlisted || c.Special != nil) }

// IsMixed reports whether there is more to see inside.
func (c *Cell) IsMixed() bool { return c.Entries > 1 || c.IsPartial() }

func (m *Map) cell(block netip.Prefix) Cell {
	type holding struct {
		first Listed
		size  big.Int
	}
	cell, whole := Cell{Block: block}, spanOf(block)
	held, seen := map[*Share]*holding{}, map[*model.Entry]bool{}
	for _, p := range m.piecesIn(whole) {
		share := m.shareOf[p.winner.Entry]
		if share == nil {
			cell.noteGap(p.special)
			continue
		}
		if held[share] == nil {
			held[share] = &holding{first: p.winner}
			cell.Shares = append(cell.Shares, share)
		}
		part, _ := p.within(whole)
		held[share].size.Add(&held[share].size, part.size())
		seen[p.winner.Entry] = true
	}
	cell.Entries = len(seen)
	for _, share := range cell.Shares {
		if cell.Owner == nil || held[share].size.Cmp(&held[cell.Owner].size) > 0 {
			cell.Owner, cell.Entry = share, held[share].first
		}
	}
	return cell
}

func (c *Cell) noteGap(special *model.Special) {
	if special == nil {
		c.Unlisted = true
	} else if c.Special == nil {
		c.Special = special
	}
}
