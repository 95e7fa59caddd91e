package record

import (
	"encoding/csv"
	"io"
	"regexp"
	"strings"

	"whither/ui/internal/text"
)

// Table writes CSV in which no cell starts a formula or holds a control code.
// A row is the cells of the user's own table, if there is one, and then ours.
type Table struct {
	writer *csv.Writer
	header []string
	begun  bool
	row    []string
}

// NewTable returns a table whose header names our cells.
func NewTable(output io.Writer, header []string) *Table {
	return &Table{writer: csv.NewWriter(output), header: header}
}

// Begin writes the header after the user's own, unless that has been done.
func (t *Table) Begin(ownHeader []string) {
	if !t.begun {
		t.begun = true
		t.Add(ownHeader, t.header)
	}
}

// Add writes a row. If ours is nil, our cells are empty.
func (t *Table) Add(own, ours []string) {
	if ours == nil {
		ours = make([]string, len(t.header))
	}
	t.row = t.row[:0]
	for _, cell := range own {
		t.row = append(t.row, ownCell(cell))
	}
	for _, cell := range ours {
		t.row = append(t.row, withoutFormula(text.Escape(cell)))
	}
	_ = t.writer.Write(t.row) // Flush reports it
}

// Flush passes on the rows so far, and returns the first write error.
func (t *Table) Flush() error {
	t.writer.Flush()
	return t.writer.Error()
}

var (
	negativeNumber = regexp.MustCompile(`^-[\d.,]*$`)
	betweenBreaks  = regexp.MustCompile(`[^\n\t]+`)
)

// ownCell changes as little as it can: line breaks, tabs and negative numbers stay.
func ownCell(cell string) string {
	if text.Escape(cell) != cell {
		cell = betweenBreaks.ReplaceAllStringFunc(cell, text.Escape)
	}
	if negativeNumber.MatchString(cell) {
		return cell
	}
	return withoutFormula(cell)
}

func startsFormula(cell string) bool {
	for _, first := range strings.TrimSpace(cell) {
		return strings.ContainsRune("=+-@＝＋－＠", first)
	}
	return false
}

func withoutFormula(cell string) string {
	if startsFormula(cell) {
		return "'" + cell
	}
	return cell
}

var phoneNumber = regexp.MustCompile(`^\+[\d .()-]+(?i:(;ext=| ?x| ?ext\.? ?)\d+)?$`)

// AppendFields appends a line of cells between tabs. It is for scripts, so a
// phone number keeps its bare plus; any other formula is disarmed as in a [Table].
func AppendFields(dst []byte, cells []string) []byte {
	for i, cell := range cells {
		if i > 0 {
			dst = append(dst, '\t')
		}
		cell = text.Escape(cell)
		if !phoneNumber.MatchString(cell) {
			cell = withoutFormula(cell)
		}
		dst = append(dst, cell...)
	}
	return append(dst, '\n')
}
