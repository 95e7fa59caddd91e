package list

import (
	"bytes"
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"whither/model"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
)

// save prompts for a file name, and writes the filtered rows in their sort order.
func (l *Screen) save() ask.Ask {
	rows := l.rows
	if len(rows.order.shown) == 0 {
		return ask.Plain("There are no rows to save.")
	}
	stem := strings.TrimSuffix(rows.name, filepath.Ext(rows.name))
	prompt := pane.SaveAs(strings.ReplaceAll(cmp.Or(stem, "list"), " ", "-")+"-whither.csv", rows.csv())
	if prompt, ok := prompt.(ask.Prompt); ok {
		prompt.Label = "Save " + report.Count(len(rows.all), "row", "rows") + " as: "
		if shown := len(rows.order.shown); shown < len(rows.all) {
			prompt.Label = fmt.Sprintf("Save %d of %d rows as: ", shown, len(rows.all))
		}
		return prompt
	}
	return prompt
}

// csv returns the rows in the format of get --csv. A row that was not fetched has only its input.
func (s *rowSet) csv() []byte {
	var file bytes.Buffer
	columns := record.AllColumns()
	table := record.NewTable(&file, columns.Header())
	table.Begin(s.heading)
	for _, r := range s.order.shown {
		input := r.Cells
		if input == nil {
			input = make([]string, len(s.heading)) // the row was pasted after a table was loaded
		}
		switch {
		case r.Text == "":
			table.Add(input, nil)
		case r.outcome == nil:
			table.Add(input, columns.CellsOf(r.Text, "", &model.Facts{}))
		default:
			table.Add(input, columns.CellsOf(r.Text, r.outcome.Status, &r.outcome.Facts))
		}
	}
	_ = table.Flush() // writing to a buffer cannot fail
	return file.Bytes()
}
