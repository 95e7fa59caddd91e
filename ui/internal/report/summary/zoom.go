package summary

import (
	"math/big"

	"whither/ui/internal/text"
)

// zoomLevel is one of several ranges that lie inside each other.
type zoomLevel struct {
	extent
	name, detail string
	role         text.Role
}

// zoom holds at least two levels, each inside the one before.
type zoom []zoomLevel

// draw gives each level a bar with the next marked on it, and widens that mark to the next bar:
//
//	╭──────────────────────────────────────────────╮
//	│ parent /19                   8,192 addresses │
//	│ ░░░░░░░░░░░███████████░░░░░░░░░░░░░░░░░░░░░░ │
//	╰─────────────────┬────────────────────────────╯
//	╭─────────────────┴─ zoom 4× ──────────────────╮
//	│ this network /21             2,048 addresses │
func (z zoom) draw(width int) []text.Line {
	const margin = 2
	cells := width - 2*margin
	side := text.New(text.Faint, "│")
	framed := func(inside text.Line) text.Line {
		return side.Join(text.Spaces(1), inside.Pad(cells+1), side)
	}
	lines := []text.Line{zoomEdge(width, "╭", "╮").line()}
	stem := 0
	for i, outer := range z[:len(z)-1] {
		inner := z[i+1]
		bar, middle := outer.bar(inner, cells)
		stem = margin + middle
		lines = append(lines, framed(outer.caption(cells)), framed(bar))
		foot := zoomEdge(width, "╰", "╯")
		foot.write(stem, text.Muted, "┬")
		lines = append(lines, foot.line())
		if i+2 < len(z) {
			lines = append(lines, zoomHead(width, stem, outer.times(inner.extent)))
		}
	}
	return append(lines, z[len(z)-1].hang(stem, width)...)
}

func zoomEdge(width int, left, right string) strip {
	edge := newStrip(width)
	edge.fill(0, width-1, text.Faint, "─")
	edge.write(0, text.Faint, left)
	edge.write(width-1, text.Faint, right)
	return edge
}

// zoomHead says beside the stem how much larger the next bar is drawn.
func zoomHead(width, stem int, factor *big.Rat) text.Line {
	head := zoomEdge(width, "╭", "╮")
	head.write(stem, text.Muted, "┴")
	words := " zoom " + magnitude(factor) + "× "
	if after := stem + 2; after+text.Width(words) < width-1 {
		head.write(after, text.Muted, words)
	} else if before := stem - 1 - text.Width(words); before > 1 {
		head.write(before, text.Muted, words)
	}
	return head.line()
}

// bar marks an inner level to scale. What is narrower than a cell is a thin line, not a block.
func (l zoomLevel) bar(inner zoomLevel, cells int) (bar text.Line, middle int) {
	row := newStrip(cells)
	row.fill(0, cells-1, text.Faint, "░")
	from, to := l.cellsOf(inner.extent, cells)
	if l.times(inner.extent).Cmp(big.NewRat(int64(cells), 1)) > 0 {
		row.write(from, inner.role, "┃")
		return row.line(), from
	}
	row.fill(from, to, inner.role, "█")
	return row.line(), (from + to) / 2
}

// caption drops the size, and then the detail, where they do not fit. A range is never cut.
func (l zoomLevel) caption(width int) text.Line {
	name := text.New(l.role, l.name)
	full := name.Add(text.Plain, labelled(" ", l.detail))
	size := text.New(text.Muted, "  "+l.sizeWords())
	switch {
	case full.Width()+size.Width() <= width:
		return full.Pad(width - size.Width()).Join(size)
	case full.Width() <= width:
		return full
	}
	return name.Truncate(width)
}

// hang labels the innermost level.
func (l zoomLevel) hang(column, width int) []text.Line {
	label := callout{column: column, role: l.role, name: l.name + labelled(" ", l.detail)}
	if l.first.Cmp(l.last) != 0 {
		label.aside = "  " + l.sizeWords()
	}
	if lines := hangCallouts([]callout{label}, width); lines != nil {
		return lines
	}
	// Too long for either side of the stem, so it goes under it.
	words := l.caption(min(text.Width(label.name), width))
	indent := min(max(column-words.Width()/2, 0), width-words.Width())
	return []text.Line{text.Spaces(indent).Join(words)}
}
