package widget

import (
	"cmp"
	"slices"

	"whither/ui/internal/text"
)

const columnGap = 2

// ExtraRank is the rank from which a column is only shown once those before it are comfortably wide.
const ExtraRank = 6

// Column is what a table needs to know of one of its columns.
type Column struct {
	Title string
	// Widest is the width of its widest cell. Least is the width below which it is not worth showing.
	Widest, Least int
	// Rank says which columns get room first: the lowest.
	Rank       int
	AlignRight bool
}

// Table fits columns to a width, and draws rows in them.
type Table struct {
	columns []Column
	widths  []int // zero for a column that is left out
	width   int
}

// NewTable leaves out the columns that are empty or do not fit, and shares the rest of the width.
func NewTable(columns []Column, width int) Table {
	t := Table{columns: columns, widths: make([]int, len(columns)), width: width}
	wants := func(at int) int { return max(columns[at].Widest, text.Width(columns[at].Title)+1) } // with the sort's arrow
	var ranked []int
	for at, column := range columns {
		if column.Widest > 0 {
			ranked = append(ranked, at)
		}
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(columns[a].Rank, columns[b].Rank) })
	spare := width + columnGap
	// widen hands out cells in turn, until each column is whole or so many times its least.
	widen := func(times int) {
		for before := -1; before != spare; {
			before = spare
			for _, at := range ranked {
				if spare > 0 && t.widths[at] > 0 && t.widths[at] < min(wants(at), times*columns[at].Least) {
					t.widths[at]++
					spare--
				}
			}
		}
	}
	for _, at := range ranked {
		if columns[at].Rank >= ExtraRank {
			widen(2)
		}
		least := min(wants(at), columns[at].Least)
		if least+columnGap > spare {
			break
		}
		t.widths[at] = least
		spare -= least + columnGap
	}
	widen(width)
	return t
}

// Shows reports whether a column has found room.
func (t *Table) Shows(column int) bool { return column < len(t.widths) && t.widths[column] > 0 }

// Heading draws the titles, with an arrow at the column that the rows are sorted by.
func (t *Table) Heading(sortedBy int, descending bool) text.Line {
	return t.Row(func(at int) text.Line {
		title := text.New(text.Muted, t.columns[at].Title)
		switch {
		case at != sortedBy:
			return title
		case descending:
			return title.Add(text.Plain, "▼").As(text.Accent)
		}
		return title.Add(text.Plain, "▲").As(text.Accent)
	}, text.Line{})
}

// Row draws cells, and marks those that are cut. A remark takes the place of the empty cells at the end.
func (t *Table) Row(cell func(column int) text.Line, remark text.Line) text.Line {
	var line text.Line
	start, free := 0, 0
	for at, width := range t.widths {
		if width == 0 {
			continue
		}
		if value := cell(at).Truncate(width); !value.IsEmpty() {
			if t.columns[at].AlignRight {
				value = value.PadLeft(width)
			}
			line, free = line.Pad(start).Join(value), start+width+columnGap
		}
		start += width + columnGap
	}
	if !remark.IsEmpty() {
		line = line.Pad(free).Join(remark)
	}
	return line.Truncate(t.width)
}

// ColumnAt returns the column that holds a cell, or -1.
func (t *Table) ColumnAt(x int) int {
	for at, width := range t.widths {
		if width == 0 {
			continue
		}
		if x >= 0 && x < width+columnGap {
			return at
		}
		x -= width + columnGap
	}
	return -1
}

// Bar draws how much of a whole is done. It is full only when all is, and empty only when nothing is.
func Bar(done, total, width int) text.Line {
	filled, role := width, text.Good
	if done < total {
		filled, role = Clamp(done*width/total, min(done, 1), width-1), text.Accent
	}
	return text.Repeat(role, "▰", filled).Join(text.Repeat(text.Faint, "▱", width-filled))
}
