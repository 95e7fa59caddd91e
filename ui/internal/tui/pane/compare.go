package pane

import (
	"strconv"

	"whither/ui/internal/report"
	"whither/ui/internal/report/comparison"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// CompareTab shows what differs between the pinned answer and the one that is shown or, with nothing
// pinned, between the registry's answer and the registrar's.
type CompareTab struct {
	*rowsView
	sides      Sides
	comparison *Comparison // nil until that of sides has arrived
	heading    []text.Line // stays above the rows
}

func newCompareTab() Tab { return &CompareTab{rowsView: newRowsView(nil)} }

// Title implements [Tab]. It marks the pinned answer, and counts the differences from it.
func (t *CompareTab) Title() string {
	switch {
	case t.sides.Pinned != nil && t.sides.Pinned == t.sides.Shown:
		return "Compare: pinned"
	case t.sides.Pinned != nil && t.comparison != nil:
		return "Compare " + strconv.Itoa(t.comparison.differences)
	}
	return "Compare"
}

// Description implements [Tab].
func (*CompareTab) Description() string { return "what differs between two answers" }

// Show does nothing, because the tab also depends on the pinned answer. See [CompareTab.SetSides].
func (*CompareTab) Show(*Content) {}

// SetSides reports whether the sides have to be compared. The caller then passes the result to
// [CompareTab.ShowComparison].
func (t *CompareTab) SetSides(sides Sides) bool {
	if sides == t.sides {
		return false
	}
	t.sides, t.comparison = sides, nil
	t.setRows(sides.introduction())
	return sides.IsReady()
}

// ShowComparison ignores a comparison of sides that have since been replaced.
func (t *CompareTab) ShowComparison(c *Comparison) {
	if c.Sides == t.sides {
		t.comparison = c
		t.setRows(c.rows)
		t.list.MoveTo(0)
	}
}

// introduction returns the rows that are shown while there is no comparison.
func (s Sides) introduction() []report.Row {
	paragraph := func(role text.Role, words string) report.Row { return report.Row{Value: text.New(role, words)} }
	step := func(label, words string) report.Row {
		return report.Row{Prefix: text.New(text.Accent, label).Pad(len("then") + 2), Value: text.New(text.Plain, words)}
	}
	const another = "from another server or mirror, another query, or this one again later"
	switch {
	case s.IsReady(), s.Shown.Reading == nil, s.Pinned != nil && s.Pinned.Reading == nil:
		return []report.Row{paragraph(text.Muted, "Comparing…")}
	case s.Pinned != nil:
		return []report.Row{
			paragraph(text.Strong, "This answer is pinned."),
			paragraph(text.Plain, "Now fetch "+another+". This tab will show what differs."), {},
			step(action.Key(action.AskServer), "ask another server"), step(action.Key(action.Pin), "remove the pin"),
		}
	}
	return []report.Row{
		paragraph(text.Strong, "There is nothing to compare yet."), {},
		step(action.Key(action.Pin), "pin this answer"), step("then", "fetch "+another),
	}
}

// SetSize implements [Tab].
func (t *CompareTab) SetSize(width, height int) {
	t.heading = nil
	if c := t.comparison; c != nil {
		t.heading = comparison.Heading(c.oldName, c.newName, width-1) // one column is for the cursor
		t.heading = t.heading[:min(len(t.heading), height/2)]
	}
	t.rowsView.SetSize(width, height-len(t.heading))
}

// View implements [Tab].
func (t *CompareTab) View(theme *text.Theme, focused bool) View {
	view := t.rowsView.View(theme, focused)
	heading := make([]string, len(t.heading))
	for i, line := range t.heading {
		heading[i] = theme.Render(text.Spaces(1).Join(line))
	}
	view.Lines = append(heading, view.Lines...)
	if c := t.comparison; c != nil && c.differences > 0 {
		view.Left = legend(comparison.Changed, "differs  ").Join(legend(comparison.Removed, "only left  "), legend(comparison.Added, "only right"))
	}
	return view
}

func legend(mark comparison.Mark, meaning string) text.Line {
	return text.New(mark.Role(), string(mark)+" ").Add(text.Muted, meaning)
}

// entry returns what a row shows. It is false for a heading or a note.
func (t *CompareTab) entry(row *report.Row) (rowEntry, bool) {
	if t.comparison == nil {
		return rowEntry{}, false
	}
	entry, ok := t.comparison.entries[row]
	return entry, ok
}

// Place implements [PointingTab].
func (t *CompareTab) Place() (Place, bool) {
	if entry, _ := t.entry(t.current()); entry.place != nil {
		return *entry.place, true
	}
	return Place{}, false
}

// Do implements [Tab].
func (t *CompareTab) Do(id action.ID) ask.Ask {
	entry, isEntry := t.entry(t.current())
	switch {
	case id == action.NextMatch && !t.IsSearching():
		t.toDifference(1)
	case id == action.PreviousMatch && !t.IsSearching():
		t.toDifference(-1)
	case id == action.FoldAll, id == action.UnfoldAll:
		for i := range t.rows {
			t.unfolded[&t.rows[i]] = id == action.UnfoldAll
		}
		t.layOut()
	case id == action.CopyPath && entry.isMember:
		return ask.Copy{What: "the path", Value: entry.Label}
	case id == action.CopyPath:
		return ask.Plain("This row does not refer to a JSON value.")
	case (id == action.CopyValue || id == action.PrintOnExit) && !isEntry:
		return ask.Plain("This row has no value.")
	case id == action.CopyValue:
		return ask.Copy{What: "the value", Value: entry.value}
	case id == action.PrintOnExit:
		return ask.Print(entry.value)
	case id == action.Follow && entry.isMember: // the answer panel handles the rows that have a place
		return ask.Plain("That value is not in the JSON tab.")
	default:
		return t.rowsView.Do(id)
	}
	return nil
}

// toDifference moves to the next row that differs, and wraps around at the ends.
func (t *CompareTab) toDifference(direction int) {
	count := len(t.lines)
	for step := 1; step <= count; step++ {
		i := (t.list.Cursor + direction*step + count) % count
		row := t.lines[i].row
		if entry, ok := t.entry(row); ok && entry.Mark != comparison.Same && (i == 0 || t.lines[i-1].row != row) {
			last := i
			for last+1 < count && t.lines[last+1].row == row {
				last++
			}
			t.list.MoveTo(last) // scroll all of the row into view
			t.list.MoveTo(i)
			return
		}
	}
}

// Click implements [Tab].
func (t *CompareTab) Click(_, y int, hadFocus bool) ask.Ask {
	if t.list.Click(y-len(t.heading)) && hadFocus {
		return ask.Do{ID: action.Follow}
	}
	return nil
}

// Hints implements [Tab].
func (t *CompareTab) Hints() []action.Hint {
	if t.IsSearching() {
		return t.rowsView.Hints()
	}
	var hints []action.Hint
	if _, ok := t.Place(); ok {
		hints = append(hints, action.As(action.Follow, "go there"))
	} else if len(t.current().Folded) > 0 {
		hints = append(hints, action.As(action.Follow, "fold or unfold"))
	}
	if t.comparison != nil && t.comparison.differences > 0 {
		hints = append(hints, action.As(action.NextMatch, "next difference"))
	}
	if t.sides.Pinned == nil {
		return append(hints, action.As(action.Pin, "pin"), action.As(action.Search, "search"))
	}
	return append(hints, action.As(action.Unpin, "unpin"), action.As(action.Search, "search"))
}
