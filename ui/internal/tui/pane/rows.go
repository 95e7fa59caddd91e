package pane

import (
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// rowsView shows report rows, such as a summary or a trace, with a cursor that moves by screen line.
type rowsView struct {
	rows     []report.Row
	unfolded map[*report.Row]bool
	width    int
	lines    []rowLine
	list     widget.List
	search   rowSearch
	opensAt  int // the row to scroll to at first
}

type rowLine struct {
	line   text.Line
	row    *report.Row
	target *report.Target
}

func newRowsView(rows []report.Row) *rowsView {
	return &rowsView{rows: rows, unfolded: map[*report.Row]bool{}, width: -1}
}

// setRows keeps the cursor on its line, because an update usually only adds rows.
func (v *rowsView) setRows(rows []report.Row) {
	was := v.list
	v.rows, v.search = rows, rowSearch{}
	clear(v.unfolded)
	if v.width >= 0 {
		v.layOut()
		v.list.Top = was.Top
		v.list.MoveTo(was.Cursor)
	}
}

func (v *rowsView) Scroll(by int) { v.list.Scroll(by) }
func (v *rowsView) Answer() int   { return 0 }

func (v *rowsView) SetSize(width, height int) {
	if width != v.width {
		v.width = width
		v.layOut()
	}
	v.list.Window(height)
	if v.opensAt > 0 {
		v.moveToRow(&v.rows[v.opensAt])
		v.list.Top, v.opensAt = v.list.Cursor, 0
		v.list.Window(height)
	}
}

// layOut keeps the cursor on its row.
func (v *rowsView) layOut() {
	current := v.current()
	v.lines = v.lines[:0]
	v.add(v.rows)
	v.list.Count = len(v.lines)
	v.moveToRow(current)
}

func (v *rowsView) add(rows []report.Row) {
	for i := range rows {
		row, shown := &rows[i], rows[i]
		if v.unfolded[row] && len(row.Folded) > 0 {
			shown.Value = text.New(text.Accent, "▾ ").Join(row.Value)
		} else if len(row.Folded) > 0 {
			shown.Value = text.New(text.Accent, "▸ ").Join(row.Value)
		}
		for at, line := range shown.Lines(v.width - 1) {
			v.lines = append(v.lines, rowLine{line, row, row.TargetAt(at)})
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
	return v.lines[v.list.Cursor].row
}

// target returns the link under the cursor, or nil.
func (v *rowsView) target() *report.Target {
	if len(v.lines) == 0 {
		return nil
	}
	return v.lines[v.list.Cursor].target
}

func (v *rowsView) toggle() {
	row := v.current()
	if len(row.Folded) == 0 {
		return
	}
	v.unfolded[row] = !v.unfolded[row]
	v.layOut()
	if v.unfolded[row] {
		v.list.Top = v.list.Cursor - v.list.Height/3 // scroll the unfolded rows into view
		v.list.Move(0)
	}
}

func (v *rowsView) Do(id action.ID) ask.Ask {
	switch id {
	case action.Follow:
		if target := v.target(); target != nil {
			return follow(target)
		}
		v.toggle()
	case action.Toggle, action.Fold, action.Unfold:
		v.toggle()
	case action.Search:
		return v.openSearch()
	case action.Cancel:
		v.cancelSearch()
	case action.NextMatch:
		v.toNext(1)
	case action.PreviousMatch:
		v.toNext(-1)
	case action.CopyValue, action.PrintOnExit:
		return v.copyOrPrint(id)
	case action.CopyPath:
		return ask.Plain("Only the JSON tab has paths.")
	case action.PageUp, action.PageDown:
		v.list.Scroll(action.Movement(id, v.list.Height))
	default:
		v.list.Move(action.Movement(id, v.list.Height))
	}
	return nil
}

// copyOrPrint copies the value under the cursor, or prints it on exit.
func (v *rowsView) copyOrPrint(id action.ID) ask.Ask {
	row := v.current()
	switch {
	case row.IsPicture():
		return ask.Plain("A picture has no value; the facts above it do.")
	case id == action.PrintOnExit:
		return ask.Print(row.Value.MainValue())
	}
	return ask.Copy{What: "the value", Value: row.Value.MainValue()}
}

func (v *rowsView) Click(_, y int, hadFocus bool) ask.Ask {
	if v.list.Click(y) && hadFocus {
		return v.Do(action.Follow)
	}
	return nil
}

func (v *rowsView) Hints() []action.Hint {
	var hints []action.Hint
	if target := v.target(); target != nil {
		hints = append(hints, action.As(action.Follow, followLabel(target)))
	} else if len(v.current().Folded) > 0 {
		hints = append(hints, action.As(action.Follow, "details"))
	}
	if v.IsSearching() {
		return append(hints, searchHints()...)
	}
	return append(hints, action.As(action.Search, "search"))
}

func followLabel(target *report.Target) string {
	switch relation := target.Relation; {
	case relation == nil:
		return "follow"
	case relation.HasManyResults():
		return "list " + relation.Noun()
	default:
		return "go to " + relation.Noun()
	}
}

func (v *rowsView) toNext(direction int) {
	if v.IsSearching() {
		v.showMatch(v.search.current + direction)
	} else {
		v.toLink(direction)
	}
}

// toLink moves to the first line of the next link, and wraps around at the ends.
func (v *rowsView) toLink(direction int) {
	count := len(v.lines)
	for step := 1; step < count; step++ {
		i := (v.list.Cursor + direction*step + count) % count
		if line := v.lines[i]; line.target != nil && (i == 0 || v.lines[i-1].row != line.row || v.lines[i-1].target != line.target) {
			v.list.MoveTo(i)
			return
		}
	}
}

func (v *rowsView) View(theme *text.Theme, focused bool) View {
	var lines []text.Line
	from, to := v.list.Window(v.list.Height)
	for i := from; i < to; i++ {
		margin := text.Spaces(1)
		if focused && i == v.list.Cursor {
			margin = text.New(text.Accent, "▌")
		}
		lines = append(lines, margin.Join(v.lines[i].line.Mark(v.search.query, text.SearchMatch)))
	}
	more := widget.MoreMark(v.list.Top, v.list.Height, v.list.Count)
	return View{Lines: theme.RenderAll(lines), Right: searchMark(v.searchStatus()).Join(more)}
}
