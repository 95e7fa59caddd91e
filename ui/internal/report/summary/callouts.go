package summary

import (
	"slices"

	"whither/ui/internal/text"
)

// callout is a label that hangs by a stem from a column of the line above.
type callout struct {
	column int
	role   text.Role
	name   string
	aside  string // left out where room is short

	depth  int
	isLeft bool // of its stem
}

// hangCallouts draws labels in as few lines as keep them clear of each other
// and of each other's stems. It returns nil if they cannot be.
//
//	╰ registered     changed ╯│ │
//	                    today ╯ ╰ expires
func hangCallouts(callouts []callout, width int) []text.Line {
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
			from, to := c.reach()
			isClear := from >= 0 && to < width && !slices.ContainsFunc(callouts[:next], c.collides)
			if isClear && arrangeCallouts(callouts, next+1, lines, width) {
				return true
			}
		}
	}
	return false
}

// reach returns the first and last column of a label with its corner.
func (c *callout) reach() (from, to int) {
	length := len(" ") + text.Width(c.name) + text.Width(c.aside)
	if c.isLeft {
		return c.column - length, c.column
	}
	return c.column, c.column + length
}

// claim is the reach with some air after the words, so that they do not seem to belong to a neighbour.
func (c *callout) claim() (from, to int) {
	const air = 2
	from, to = c.reach()
	if c.isLeft {
		return from - air, to
	}
	return from, to + air
}

func (c *callout) collides(other callout) bool {
	upper, lower := c, &other
	if upper.depth > lower.depth {
		upper, lower = lower, upper
	}
	from, to := upper.claim()
	lowerFrom, lowerTo := lower.column, lower.column // only its stem passes
	if upper.depth == lower.depth {
		lowerFrom, lowerTo = lower.claim()
	}
	return from <= lowerTo && lowerFrom <= to
}

func drawCallouts(callouts []callout, depth, width int) []text.Line {
	lines := make([]text.Line, depth)
	for i := range lines {
		row := newStrip(width)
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

func (c *callout) drawOn(row strip) {
	corner, start := "╰", c.column+2
	if c.isLeft {
		corner = "╯"
		start, _ = c.reach()
	}
	row.write(c.column, text.Muted, corner)
	row.write(start, c.role, c.name)
	row.write(start+text.Width(c.name), text.Muted, c.aside)
}
