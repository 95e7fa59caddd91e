package list

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
)

// save prompts for a file name, and writes the filtered rows in their sort order.
func (l *Screen) save() ask.Ask {
	if len(l.rows.order.shown) == 0 {
		return ask.Plain("There are no rows to save.")
	}
	return l.rows.savePrompt(l.rows.order.shown, nil)
}

// Unsaved returns the number of fetched results, in this list and the previous one, that are in no file.
func (l *Screen) Unsaved() int { return l.rows.unsaved() + l.previous.unsaved() }

// SaveUnsaved prompts to save a list that has unsaved results, whatever its filter. After a
// successful save, it asks for next.
func (l *Screen) SaveUnsaved(next ask.Ask) ask.Ask {
	if l.rows.unsaved() == 0 && l.previous != nil {
		l.switchTo(l.previous)
	}
	l.stop()
	l.updateView(l.rows.order.flush)
	return ask.All{ask.Show(action.InList), l.rows.savePrompt(l.rows.order.sorted, next)}
}

func (s *rowSet) unsaved() int {
	if s == nil {
		return 0
	}
	count := 0
	for _, r := range s.all {
		if (r.wasSent() || r.knownHosting() != nil) && r.outcome != r.saved {
			count++
		}
	}
	return count
}

func (s *rowSet) savePrompt(rows []*row, next ask.Ask) ask.Ask {
	label := "Save " + report.Count(len(rows), "row", "rows") + " as: "
	if len(rows) < len(s.all) {
		label = fmt.Sprintf("Save %d of %d rows as: ", len(rows), len(s.all))
	}
	stem := cmp.Or(strings.TrimSuffix(s.name, filepath.Ext(s.name)), "list")
	return ask.Prompt{Label: label, Value: strings.ReplaceAll(stem, " ", "-") + "-whither.csv", Accepted: func(path string) (ask.Ask, error) {
		message, err := pane.WriteNew(path, func(file io.Writer) error { return s.writeCSV(file, rows) })
		if err != nil {
			return nil, err
		}
		for _, r := range rows {
			r.saved = r.outcome
		}
		return ask.All{message, next}, nil
	}}
}

// writeCSV writes the rows in the format of get --csv, in the dialect of the input.
// A row that was not fetched has only its input.
func (s *rowSet) writeCSV(file io.Writer, rows []*row) error {
	columns := record.AllColumns()
	if slices.ContainsFunc(rows, func(r *row) bool { return r.knownHosting() != nil }) {
		columns = columns.WithHosting()
	}
	if slices.ContainsFunc(rows, func(r *row) bool { return r.Found != nil }) {
		columns = columns.WithCount()
	}
	table := record.NewTable(file, columns.Header())
	table.Begin(s.heading, s.dialect)
	for _, r := range rows {
		var cells []string
		switch {
		case r.Text == "":
		case r.outcome == nil:
			cells = columns.CellsOf(r.Text, "", &model.Facts{}, r.knownHosting())
		default:
			cells = columns.CellsOf(r.Text, r.outcome.Status, &r.outcome.Facts, r.knownHosting())
		}
		if r.Found != nil {
			columns.SetCount(cells, r.Found.Count)
		}
		table.Add(r.Cells, cells)
	}
	return table.Flush()
}
