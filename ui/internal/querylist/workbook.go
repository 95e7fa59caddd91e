package querylist

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"whither/ui/internal/xlsx"
)

// workbookDelimiter joins the cells of a row. It has the highest priority among the delimiters.
const workbookDelimiter = "\t"

// workbook passes the rows of a sheet to a format as the lines that a spreadsheet would export, so that
// titles, headings and columns are found as in a text file.
type workbook struct {
	sheet    *xlsx.Sheet
	rows     []xlsx.Row // those not yet passed on
	previous int        // the number of the last row that was
}

func (r *Reader) openWorkbook(input io.Reader) error {
	sheet, err := xlsx.Read(input)
	if err != nil {
		return err
	}
	r.workbook = &workbook{sheet: sheet, rows: sheet.Rows}
	r.out.batch.Notes = append(r.out.batch.Notes, r.workbook.notes()...)
	return r.format.addLine(0, "sep="+workbookDelimiter)
}

// notes says which parts of the workbook were not read.
func (w *workbook) notes() (notes []string) {
	if w.sheet.Others > 0 {
		notes = append(notes, "only the first sheet, "+quote(w.sheet.Name)+", was read")
	}
	if w.sheet.Uncalculated > 0 {
		notes = append(notes, "formulas that were saved without a value are empty; open the workbook in a spreadsheet program and save it")
	}
	return notes
}

// readWorkbook passes on about one chunk of rows. It returns io.EOF after the last one.
func (r *Reader) readWorkbook() error {
	w := r.workbook
	for size := 0; size < chunkBytes; w.rows = w.rows[1:] {
		if len(w.rows) == 0 {
			return w.inSheet(r.finish())
		}
		row := w.rows[0]
		if row.Number > w.previous+1 {
			if err := r.format.addLine(row.Number-1, ""); err != nil {
				return w.inSheet(err)
			}
		}
		line := w.line(row)
		if err := r.format.addLine(row.Number, line); err != nil {
			return w.inSheet(err)
		}
		size, w.previous = size+len(line), row.Number
	}
	return nil
}

// line gives every row the width of the sheet, so that a cell without a heading is not taken for a
// shifted one.
func (w *workbook) line(row xlsx.Row) string {
	cells := make([]string, w.sheet.Width)
	for at, cell := range row.Cells {
		if strings.ContainsAny(cell, "\t\n\r\",;|") {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		cells[at] = cell
	}
	return strings.Join(cells, workbookDelimiter)
}

// inSheet names the sheet in an error, if the user may have meant another one.
func (w *workbook) inSheet(err error) error {
	if column, ok := errors.AsType[*ColumnError](err); ok {
		column.inWorkbook = true
	}
	if errors.Is(err, io.EOF) || w.sheet.Others == 0 {
		return err
	}
	return fmt.Errorf("in the first sheet, %s, %w", quote(w.sheet.Name), err)
}
