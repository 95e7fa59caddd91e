package summary

import (
	"math/big"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// zoomLevel is one of several nested ranges.
type zoomLevel struct {
	numRange
	name, detail string
	role         text.Role
	target       *report.Target // may be nil
}

func newLevel(span numRange, name, detail string, role text.Role) zoomLevel {
	return zoomLevel{numRange: span, name: name, detail: detail, role: role}
}

// zoom has at least two levels, each inside the one before.
type zoom []zoomLevel

// draw gives each level a bar on which the next level is marked. The next bar zooms in on that mark:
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
			lines = append(lines, zoomHead(width, stem, outer.ratio(inner.numRange)))
		}
	}
	return append(lines, z[len(z)-1].finalLabel(stem, width)...)
}

// lineTargets returns the target of each line of the picture: a level's caption and bar lead to it.
func (z zoom) lineTargets() []*report.Target {
	var targets []*report.Target
	for _, level := range z[:len(z)-1] {
		targets = append(targets, nil, level.target, level.target, nil)
	}
	return append(targets, z[len(z)-1].target)
}

func zoomEdge(width int, left, right string) canvas {
	edge := newCanvas(width)
	edge.fill(0, width-1, text.Faint, "─")
	edge.write(0, text.Faint, left)
	edge.write(width-1, text.Faint, right)
	return edge
}

// zoomHead draws the top edge of a box, with the zoom factor beside the stem.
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

// bar marks an inner level to scale. A level narrower than one cell is drawn as a thin line.
func (l zoomLevel) bar(inner zoomLevel, cells int) (bar text.Line, middle int) {
	row := newCanvas(cells)
	row.fill(0, cells-1, text.Faint, "░")
	from, to := l.cellsOf(inner.numRange, cells)
	if l.ratio(inner.numRange).Cmp(big.NewRat(int64(cells), 1)) > 0 {
		row.write(from, inner.role, "┃")
		return row.line(), from
	}
	row.fill(from, to, inner.role, "█")
	return row.line(), (from + to) / 2
}

// caption returns the level's label. To fit, it drops the size and then the detail. It never
// truncates a range.
func (l zoomLevel) caption(width int) text.Line {
	name := text.New(l.role, l.name)
	if l.target != nil && l.role == text.Plain {
		name = name.As(text.Link)
	}
	full := name.Add(text.Plain, labelled(" ", l.detail))
	size := text.New(text.Muted, "  "+l.sizeText())
	switch {
	case full.Width()+size.Width() <= width:
		return full.Pad(width - size.Width()).Join(size)
	case full.Width() <= width:
		return full
	}
	return name.Truncate(width)
}

// finalLabel draws the label of the innermost level.
func (l zoomLevel) finalLabel(column, width int) []text.Line {
	label := callout{column: column, role: l.role, name: l.name + labelled(" ", l.detail)}
	if l.first.Cmp(l.last) != 0 {
		label.aside = "  " + l.sizeText()
	}
	if lines := layOutCallouts([]callout{label}, width); lines != nil {
		return lines
	}
	// The label is too long for either side of the stem, so centre it below the stem.
	words := l.caption(min(text.Width(label.name), width))
	indent := min(max(column-words.Width()/2, 0), width-words.Width())
	return []text.Line{text.Spaces(indent).Join(words)}
}
