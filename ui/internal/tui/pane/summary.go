package pane

import (
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
)

// summaryTab shows the facts as text, with links to follow.
type summaryTab struct{ *rowsView }

func newSummaryTab() Tab { return summaryTab{newRowsView(nil)} }

func (summaryTab) Title() string { return "Summary" }

func (summaryTab) Description() string {
	return "holder, abuse contact and dates, with links to follow"
}

func (t summaryTab) Show(c *Content) {
	switch {
	case c.Reading == nil:
		t.setRows([]report.Row{{Value: text.New(text.Muted, "Reading the answer…")}})
	case len(c.summary) == 0, c.textOf(0) != nil && !c.isTextRecord(0):
		t.setRows(c.insteadOfJSON(0))
	case len(c.Notes) == 0:
		t.setRows(c.summary)
	default:
		t.setRows(slices.Concat(report.NoteRows(c.Notes), []report.Row{{}}, c.summary))
	}
}

// ShowWarning goes to the first warning, and opens its details.
func (t summaryTab) ShowWarning() {
	for i := range t.rows {
		if row := &t.rows[i]; row.IsWarning {
			t.unfolded[row] = true
			t.layOut()
			t.moveToRow(row)
			t.list.Top = t.list.Cursor
			return
		}
	}
	t.list.MoveTo(0) // the notes are at the top
}

func (t summaryTab) Hints() []action.Hint {
	if t.IsSearching() {
		return t.rowsView.Hints()
	}
	return append(t.rowsView.Hints(), action.As(action.NextMatch, "next link"))
}
