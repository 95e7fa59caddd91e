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

// save offers to write the rows that are shown, in their order.
func (l *Screen) save() ask.Ask {
	rows := l.rows
	if len(rows.order.shown) == 0 {
		return ask.Plain("There is no row to save.")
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

// csv is what get --csv prints. A row that has not been asked has only its input.
func (t *listRows) csv() []byte {
	var file bytes.Buffer
	columns := record.AllColumns()
	table := record.NewTable(&file, columns.Header())
	table.Begin(t.heading)
	for _, r := range t.order.shown {
		own := r.Cells
		if own == nil {
			own = make([]string, len(t.heading)) // it was pasted under a table
		}
		switch {
		case r.Text == "":
			table.Add(own, nil)
		case r.outcome == nil:
			table.Add(own, columns.CellsOf(r.Text, "", &model.Facts{}))
		default:
			table.Add(own, columns.CellsOf(r.Text, r.outcome.Status, &r.outcome.Facts))
		}
	}
	_ = table.Flush() // a buffer takes every write
	return file.Bytes()
}
