package comparison

import (
	"whither/ui/internal/text"
)

const (
	markWidth = 2
	gap       = 2
	// minTableWidth is the width from which a label stands beside its values, and not above them.
	minTableWidth = 58
	// maxCellLines limits the height of a long value.
	maxCellLines = 3
	maxCellRunes = 600
)

// columns is where the two values of an entry are.
type columns struct{ indent, cell int }

func columnsFor(width int) columns {
	indent := markWidth + gap
	if width >= minTableWidth {
		indent = markWidth + min(max(width/4, labelWidth+1), 44)
	}
	return columns{indent, max((width-indent-gap)/2, 2)}
}

// draw puts two cells side by side after a label. A label that is too long gets a line of its own.
func (c columns) draw(label, before, after text.Line) []text.Line {
	var lines []text.Line
	room := c.indent
	if before.IsEmpty() {
		room += c.cell + gap
	}
	if label.Width() >= room {
		lines, label = []text.Line{label}, text.Line{}
	}
	left, right := c.wrap(before), c.wrap(after)
	for i := range max(len(left), len(right)) {
		line := label.Pad(c.indent)
		if i < len(left) {
			line = line.Join(left[i])
		}
		if i < len(right) {
			line = line.Pad(c.indent + c.cell + gap).Join(right[i])
		}
		lines, label = append(lines, line.TrimRight()), text.Line{}
	}
	return lines
}

func (c columns) wrap(cell text.Line) []text.Line {
	lines := cell.Wrap(c.cell)
	if len(lines) > maxCellLines {
		lines[maxCellLines-1] = lines[maxCellLines-1].Add(text.Muted, "…").Truncate(c.cell)
		return lines[:maxCellLines]
	}
	return lines
}

// Column is the heading of one side, such as "pinned" and the name of a server.
type Column struct{ Role, Detail string }

// Heading draws the headings of the two sides, on one line if both fit.
func Heading(before, after Column, width int) []text.Line {
	c := columnsFor(width)
	role := func(column Column) text.Line { return text.New(text.Accent, column.Role) }
	detail := func(column Column) text.Line { return text.New(text.Muted, column.Detail) }
	both := func(column Column) text.Line { return role(column).Add(text.Accent, ": ").Join(detail(column)) }
	if max(both(before).Width(), both(after).Width()) <= c.cell && before.Detail != "" && after.Detail != "" {
		return c.draw(text.Line{}, both(before), both(after))
	}
	return append(c.draw(text.Line{}, role(before), role(after)),
		c.draw(text.Line{}, detail(before).Truncate(c.cell), detail(after).Truncate(c.cell))...)
}

// Draw draws the entry with its values side by side, under a [Heading] of the same width. Only the mark
// has a colour, because a value in red or green would look bad or good.
func (e Entry) Draw(width int) []text.Line {
	labelRole, role := text.JSONKey, text.Plain
	if e.Mark == Same {
		labelRole, role = text.Muted, text.Muted
	}
	var context text.Line
	if e.Context != "" {
		context = text.Spaces(gap).Join(text.New(text.Muted, e.Context).Tail(width/2 - gap))
	}
	// The end of a long path says more than its start.
	path := text.New(labelRole, text.Shorten(e.Label, maxCellRunes)).Tail(width - markWidth - context.Width())
	label := text.New(e.Mark.Role(), string(e.Mark)+" ").Join(path, context)
	cell := func(value string) text.Line { return text.New(role, text.Shorten(value, maxCellRunes)) }
	return columnsFor(width).draw(label, cell(e.Old), cell(e.New))
}
