package ui

import (
	"slices"

	"charm.land/bubbles/v2/key"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// rowsView shows a summary or a trace, with a cursor that moves by screen line.
type rowsView struct {
	rows     []report.Row
	unfolded map[*report.Row]bool
	width    int
	lines    []rowLine
	list     list
}

type rowLine struct {
	line text.Line
	row  *report.Row
}

func newRowsView(rows []report.Row) *rowsView {
	return &rowsView{rows: rows, unfolded: map[*report.Row]bool{}, width: -1}
}

func (v *rowsView) setSize(width, height int) {
	if width != v.width {
		v.width = width
		v.layOut()
	}
	v.list.window(height)
}

// layOut keeps the cursor on its row.
func (v *rowsView) layOut() {
	current := v.current()
	v.lines = v.lines[:0]
	v.add(v.rows)
	v.list.count = len(v.lines)
	v.list.moveTo(slices.IndexFunc(v.lines, func(l rowLine) bool { return l.row == current }))
}

func (v *rowsView) add(rows []report.Row) {
	for i := range rows {
		row, shown := &rows[i], rows[i]
		if v.unfolded[row] {
			shown.Value = text.New(text.Accent, "▾ ").Join(row.Value)
		} else if len(row.Folded) > 0 {
			shown.Value = text.New(text.Accent, "▸ ").Join(row.Value)
		}
		for _, line := range shown.Lines(v.width - 1) {
			v.lines = append(v.lines, rowLine{line, row})
		}
		if v.unfolded[row] {
			v.add(row.Folded)
		}
	}
}

func (v *rowsView) current() *report.Row {
	if len(v.lines) == 0 {
		return &report.Row{}
	}
	return v.lines[v.list.cursor].row
}

func (v *rowsView) toggle() {
	row := v.current()
	if len(row.Folded) == 0 {
		return
	}
	v.unfolded[row] = !v.unfolded[row]
	v.layOut()
	if v.unfolded[row] {
		v.list.top = v.list.cursor - v.list.height/3 // bring what opened into view
		v.list.move(0)
	}
}

func (v *rowsView) press(press keyPress, k *keyMap) {
	switch {
	case key.Matches(press, k.viewer.Toggle, k.viewer.Fold, k.viewer.Unfold):
		v.toggle()
	case key.Matches(press, k.viewer.NextMatch):
		v.toLink(1)
	case key.Matches(press, k.viewer.PreviousMatch):
		v.toLink(-1)
	case key.Matches(press, k.viewer.PageUp, k.viewer.PageDown):
		v.list.scroll(k.movement(press, v.list.height, true))
	default:
		v.list.move(k.movement(press, v.list.height, true))
	}
}

// toLink moves to the next row that leads somewhere, going round at the ends.
func (v *rowsView) toLink(direction int) {
	count := len(v.lines)
	for step := 1; step < count; step++ {
		i := (v.list.cursor + direction*step + count) % count
		if row := v.lines[i].row; row.Target != nil && (i == 0 || v.lines[i-1].row != row) {
			v.list.moveTo(i)
			return
		}
	}
}

func (v *rowsView) view(focused bool) []text.Line {
	var lines []text.Line
	for i, to := v.list.window(v.list.height); i < to; i++ {
		margin := text.Spaces(1)
		if focused && i == v.list.cursor {
			margin = text.New(text.Accent, "▌")
		}
		lines = append(lines, margin.Join(v.lines[i].line))
	}
	return lines
}
