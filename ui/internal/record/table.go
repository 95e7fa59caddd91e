package record

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"io"
	"strings"

	"whither/internal/lazyregexp"
	"whither/ui/internal/querylist"
	"whither/ui/internal/text"
)

// Table writes CSV that is safe from formula injection and has no control codes. Each row has the
// cells of the user's input table, if any, followed by the result cells.
type Table struct {
	output     *bufio.Writer
	writer     *csv.Writer
	header     []string
	begun      bool
	inputWidth int
	row        []string
}

// NewTable returns a table. header names the result cells.
func NewTable(output io.Writer, header []string) *Table {
	buffered := bufio.NewWriter(output) // the CSV writer uses it as its own buffer
	return &Table{output: buffered, writer: csv.NewWriter(buffered), header: header}
}

// Begin writes the header row: the input table's header, then the result header. Later calls do
// nothing.
func (t *Table) Begin(inputHeader []string, dialect querylist.Dialect) {
	if !t.begun {
		t.writer.Comma = cmp.Or(dialect.Delimiter, ',')
		if dialect.BOM {
			_, _ = t.output.WriteString("\ufeff") // Flush reports it
		}
		t.begun, t.inputWidth = true, len(inputHeader)
		t.Add(inputHeader, t.header)
	}
}

// Add writes a row. It pads input to the width of its header. If result is nil, the result cells are
// empty.
func (t *Table) Add(input, result []string) {
	if result == nil {
		result = make([]string, len(t.header))
	}
	t.row = t.row[:0]
	for _, cell := range input {
		t.row = append(t.row, escapeInputCell(cell))
	}
	for len(t.row) < t.inputWidth {
		t.row = append(t.row, "")
	}
	for _, cell := range result {
		t.row = append(t.row, escapeFormula(text.Escape(cell)))
	}
	_ = t.writer.Write(t.row) // Flush reports it
}

// Flush writes the buffered rows, and returns the first write error.
func (t *Table) Flush() error {
	t.writer.Flush()
	return t.writer.Error()
}

var (
	negativeNumber = lazyregexp.New(`^-[\d.,]*$`)
	betweenBreaks  = lazyregexp.New(`[^\n\t]+`)
)

// escapeInputCell escapes a cell of the input table as little as possible: line breaks, tabs and negative
// numbers are kept.
func escapeInputCell(cell string) string {
	if text.Escape(cell) != cell {
		cell = betweenBreaks().ReplaceAllStringFunc(cell, text.Escape)
	}
	if negativeNumber().MatchString(cell) {
		return cell
	}
	return escapeFormula(cell)
}

func startsFormula(cell string) bool {
	for _, first := range strings.TrimSpace(cell) {
		return strings.ContainsRune("=+-@＝＋－＠", first)
	}
	return false
}

func escapeFormula(cell string) string {
	if startsFormula(cell) {
		return "'" + cell
	}
	return cell
}

var phoneNumber = lazyregexp.New(`^\+[\d .()-]+(?i:(;ext=| ?x| ?ext\.? ?)\d+)?$`)

// AppendFields appends a line of tab-separated cells. It is for scripts, so a phone number keeps its
// leading plus. Any other formula is escaped as in a [Table].
func AppendFields(dst []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, '\t')
		}
		cell = text.Escape(cell)
		if !phoneNumber().MatchString(cell) {
			cell = escapeFormula(cell)
		}
		dst = append(dst, cell...)
	}
	return append(dst, '\n')
}
