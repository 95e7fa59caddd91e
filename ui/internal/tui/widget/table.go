package widget

import (
	"cmp"
	"slices"

	"whither/ui/internal/text"
)

const columnGap = 2

// ExtraRank is the first rank of the optional columns. These are shown only after the columns of lower
// rank have their full width, or their EnoughWidth.
const ExtraRank = 6

// SpareRank is the first rank of the columns that get only the width that no other column can use.
const SpareRank = 20

// Column describes one column of a table.
type Column struct {
	Title string
	// ContentWidth is the width of the widest cell. The column is hidden if it cannot have MinWidth cells,
	// or its full width if that is less.
	ContentWidth, MinWidth int
	// Rank is the priority for width. The lowest rank goes first.
	Rank       int
	AlignRight bool
	// EnoughWidth is the width that the column gets before the optional columns. Zero means twice MinWidth.
	EnoughWidth int
}

// Table fits columns to a width, and draws rows in them.
type Table struct {
	columns []Column
	widths  []int // zero for a hidden column
	width   int
}

// NewTable hides the columns that are empty or do not fit, and divides the width among the rest.
func NewTable(columns []Column, width int) Table {
	t := Table{columns: columns, widths: make([]int, len(columns)), width: width}
	fullWidth := func(at int) int { return max(columns[at].ContentWidth, text.Width(columns[at].Title)+1) } // +1 for the sort arrow
	var ranked []int
	for at, column := range columns {
		if column.ContentWidth > 0 {
			ranked = append(ranked, at)
		}
	}
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(columns[a].Rank, columns[b].Rank) })
	spare := width + columnGap
	// widen adds cells round-robin, until each column has its full width or its limit.
	widen := func(limit func(at int) int) {
		for before := -1; before != spare; {
			before = spare
			for _, at := range ranked {
				if spare > 0 && t.widths[at] > 0 && t.widths[at] < min(fullWidth(at), limit(at)) {
					t.widths[at]++
					spare--
				}
			}
		}
	}
	enoughWidth := func(at int) int { return cmp.Or(columns[at].EnoughWidth, 2*columns[at].MinWidth) }
	for i, at := range ranked {
		switch rank := columns[at].Rank; {
		case i > 0 && rank == columns[ranked[i-1]].Rank: // equals are placed together
		case rank >= SpareRank:
			widen(fullWidth)
		case rank >= ExtraRank:
			widen(enoughWidth)
		}
		minWidth := min(fullWidth(at), columns[at].MinWidth)
		if minWidth+columnGap > spare {
			break
		}
		t.widths[at] = minWidth
		spare -= minWidth + columnGap
	}
	widen(fullWidth)
	return t
}

// Width returns the width of a column, which is 0 if it is hidden.
func (t *Table) Width(column int) int { return t.widths[column] }

// SortArrow returns the mark of a sort column.
func SortArrow(descending bool) string {
	if descending {
		return "▼"
	}
	return "▲"
}

// Heading draws the titles, with an arrow on the sort column.
func (t *Table) Heading(sortedBy int, descending bool) text.Line {
	return t.Row(func(at int) text.Line {
		title := text.New(text.Muted, t.columns[at].Title)
		if at != sortedBy {
			return title
		}
		return title.Add(text.Plain, SortArrow(descending)).As(text.Accent)
	}, text.Line{})
}

// Row draws the cells, with an ellipsis on truncated ones. A remark replaces the trailing empty cells. If it
// does not fit there, it takes the widest run of empty cells.
func (t *Table) Row(cell func(column int) text.Line, remark text.Line) text.Line {
	line, free, gap := t.row(cell, text.Line{}, 0)
	switch room := t.width - free; {
	case remark.IsEmpty():
	case remark.Width() > room && gap.width > room:
		line, _, _ = t.row(cell, remark.Truncate(gap.width), gap.start)
	default:
		line = line.Pad(free).Join(remark)
	}
	return line.Truncate(t.width)
}

// emptyRun is the room of neighbouring empty cells.
type emptyRun struct{ start, width int }

// row draws the cells, and a remark in the empty run that starts at remarkAt. It also returns where the
// trailing empty cells start, and the widest run before them.
func (t *Table) row(cell func(column int) text.Line, remark text.Line, remarkAt int) (line text.Line, free int, widest emptyRun) {
	start := 0
	for at, width := range t.widths {
		if width == 0 {
			continue
		}
		if value := cell(at).Truncate(width); !value.IsEmpty() {
			if t.columns[at].AlignRight {
				value = value.PadLeft(width)
			}
			if room := start - free - columnGap; room > widest.width {
				widest = emptyRun{free, room}
			}
			if free == remarkAt && !remark.IsEmpty() {
				line = line.Pad(free).Join(remark)
			}
			line, free = line.Pad(start).Join(value), start+width+columnGap
		}
		start += width + columnGap
	}
	return line, free, widest
}

// ColumnAt returns the index of the column at x, or -1.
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

// Bar draws a progress bar. It is full only when done reaches total, and empty only when done is 0.
func Bar(done, total, width int) text.Line {
	filled, role := width, text.Good
	if done < total {
		filled, role = Clamp(done*width/total, min(done, 1), width-1), text.Accent
	}
	return text.Repeat(role, "▰", filled).Join(text.Repeat(text.Faint, "▱", width-filled))
}
