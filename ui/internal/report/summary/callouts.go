package summary

import (
	"slices"

	"whither/ui/internal/text"
)

// callout is a label that a vertical line, its stem, connects to a column of the line above.
type callout struct {
	column int
	role   text.Role
	name   string
	aside  string // omitted if there is too little room

	depth  int
	isLeft bool // whether the label is to the left of its stem
}

// layOutCallouts draws labels in the fewest lines in which they overlap no other label or stem.
// It returns nil if there is no such layout.
//
//	╰ registered     changed ╯│ │
//	                    today ╯ ╰ expires
func layOutCallouts(callouts []callout, width int) []text.Line {
	brief := slices.Clone(callouts)
	for i := range brief {
		brief[i].aside = ""
	}
	for _, attempt := range [][]callout{slices.Clone(callouts), brief} {
		for depth := 1; depth <= len(attempt); depth++ {
			if arrangeCallouts(attempt, 0, depth, width) {
				return drawCallouts(attempt, depth, width)
			}
		}
	}
	return nil
}

// arrangeCallouts finds a place for each callout from next on.
func arrangeCallouts(callouts []callout, next, lines, width int) bool {
	if next == len(callouts) {
		return true
	}
	c := &callouts[next]
	for depth := range lines {
		for _, isLeft := range []bool{false, true} {
			c.depth, c.isLeft = depth, isLeft
			from, to := c.span()
			isClear := from >= 0 && to < width && !slices.ContainsFunc(callouts[:next], c.collides)
			if isClear && arrangeCallouts(callouts, next+1, lines, width) {
				return true
			}
		}
	}
	return false
}

// span returns the first and last column of a label, including its corner.
func (c *callout) span() (from, to int) {
	length := len(" ") + text.Width(c.name) + text.Width(c.aside)
	if c.isLeft {
		return c.column - length, c.column
	}
	return c.column, c.column + length
}

// paddedSpan is the span with padding after the text, so that the text does not seem to belong to a
// neighbour.
func (c *callout) paddedSpan() (from, to int) {
	const padding = 2
	from, to = c.span()
	if c.isLeft {
		return from - padding, to
	}
	return from, to + padding
}

func (c *callout) collides(other callout) bool {
	upper, lower := c, &other
	if upper.depth > lower.depth {
		upper, lower = lower, upper
	}
	from, to := upper.paddedSpan()
	lowerFrom, lowerTo := lower.column, lower.column // only its stem crosses this line
	if upper.depth == lower.depth {
		lowerFrom, lowerTo = lower.paddedSpan()
	}
	return from <= lowerTo && lowerFrom <= to
}

func drawCallouts(callouts []callout, depth, width int) []text.Line {
	lines := make([]text.Line, depth)
	for i := range lines {
		row := newCanvas(width)
		for _, c := range callouts {
			if c.depth > i {
				row.write(c.column, text.Muted, "│")
			} else if c.depth == i {
				c.drawOn(row)
			}
		}
		lines[i] = row.line()
	}
	return lines
}

func (c *callout) drawOn(row canvas) {
	corner, start := "╰", c.column+2
	if c.isLeft {
		corner = "╯"
		start, _ = c.span()
	}
	row.write(c.column, text.Muted, corner)
	row.write(start, c.role, c.name)
	row.write(start+text.Width(c.name), text.Muted, c.aside)
}
