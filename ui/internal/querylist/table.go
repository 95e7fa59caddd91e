package querylist

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

const (
	maxRowBytes = 256 << 10
	// sampleLines is how many lines are searched for a heading.
	sampleLines = 50
)

// table reads one column of a spreadsheet. It buffers lines only until it knows the layout.
type table struct {
	out      *collector
	column   string // as the user gave it
	sample   sample
	layout   *layout
	split    splitter
	afterGap bool // the previous row was empty
	// pending is either a second heading, or a data row with "domain" in a column of types. The next row
	// decides which.
	pending row
}

func (t *table) addLine(number int, line string) error {
	if t.layout != nil {
		return t.addDataLine(number, line)
	}
	if len(t.sample.lines) == 0 {
		if delimiter, declares := declaredDelimiter(line); declares {
			t.sample.declared = delimiter
			return nil
		}
		if strings.TrimSpace(line) == "" {
			return nil
		}
	}
	t.sample.add(number, line)
	if len(line) >= maxColumns {
		if err := t.sample.checkColumns(); err != nil {
			return err
		}
	}
	return t.detectLayout(len(t.sample.lines) >= sampleLines || t.sample.size >= maxRowBytes)
}

func (t *table) end() error {
	if t.layout == nil && len(t.sample.lines) > 0 {
		if err := t.detectLayout(true); err != nil {
			return err
		}
	}
	if err := t.resolvePending(row{}); err != nil {
		return err
	}
	if t.split.inQuotes {
		return t.split.unclosed()
	}
	return nil
}

// detectLayout detects the layout and, if it succeeds, parses the buffered lines.
func (t *table) detectLayout(isFinal bool) error {
	found, err := t.findLayout(isFinal)
	switch {
	case err != nil:
		return err
	case found == nil && isFinal:
		return cmp.Or(t.sample.checkColumnsWith(delimiters), error(&ColumnError{Asked: t.column, top: t.sample.top()}))
	case found == nil:
		return nil
	}
	t.layout, t.split = found, splitter{delimiter: found.delimiter}
	t.out.dialect.setDelimiter(found.delimiter, t.sample.lines)
	t.out.batch.Heading = make([]string, found.width)
	copy(t.out.batch.Heading, t.fit(found.heading))
	if found.heading.cells == nil {
		for at := range found.width {
			t.out.batch.Heading[at] = "column_" + strconv.Itoa(at+1)
		}
	}
	for _, line := range t.sample.lines {
		if err := t.addDataLine(line.Line, line.Text); err != nil {
			return err
		}
	}
	t.sample = sample{}
	return nil
}

func (t *table) findLayout(isFinal bool) (*layout, error) {
	if number, err := strconv.Atoi(t.column); err == nil {
		if !isFinal {
			return nil, nil
		}
		return t.sample.byNumber(number - 1), nil
	}
	// A heading that is alone in its row may be the title instead.
	found, err := t.sample.byName(t.column, 2)
	if found == nil && err == nil && isFinal {
		return t.sample.byName(t.column, 1)
	}
	return found, err
}

func (t *table) addDataLine(number int, line string) error {
	// Among the rows, a line of dashes may be a cell that means "none".
	if !t.split.inQuotes && (isFence(line) || t.out.items == 0 && isRule(line)) {
		return nil
	}
	next, whole, err := t.split.add(number, line)
	if !whole {
		return err
	}
	afterGap := t.afterGap
	t.afterGap = next.filled() == 0
	if t.afterGap {
		return nil
	}
	query, heading := next.cell(t.layout.column), t.layout.heading
	switch {
	case next.line == heading.line:
		if normaliseHeading(query) != normaliseHeading(t.column) {
			t.out.noteHeading(next.line, query)
		}
	case next.isComment(t.layout.width):
	case next.line < t.layout.firstLine:
		t.out.noteTitle(next.line, strings.TrimSpace(strings.Join(next.cells, " ")))
	default:
		return t.addRow(next, afterGap)
	}
	return nil
}

func (t *table) addRow(r row, afterGap bool) error {
	if err := t.resolvePending(r); err != nil {
		return err
	}
	switch {
	case t.layout.repeatsHeading(r, afterGap):
		t.out.note(r.line, "repeats the heading, and was skipped")
		t.layout.usualWidth = len(r.cells)
	case t.layout.movedHeading(r) < 0:
		t.add(r)
	case afterGap && r.cell(t.layout.column) != "":
		return t.layout.secondTableError(r)
	default:
		t.pending = r
	}
	return nil
}

func (t *table) resolvePending(below row) error {
	if t.pending.cells == nil {
		return nil
	}
	pending := t.pending
	t.pending = row{}
	if looksLikeQuery(below.cell(t.layout.movedHeading(pending))) {
		return t.layout.secondTableError(pending)
	}
	t.add(pending)
	return nil
}

func (t *table) add(r row) {
	item := Item{Line: r.line, Text: r.cell(t.layout.column), Cells: t.fit(r)}
	ambiguous := t.layout.ambiguousCells(r)
	switch {
	case ambiguous != nil:
		item.Text = asBadQuery(ambiguous)
		item.isAmbiguous = true
		t.noteLong(r, t.layout.usualWidth, "its query is ambiguous and was not looked up")
	case r.usedWidth() > t.layout.width:
		t.noteLong(r, t.layout.width, "its columns may have shifted")
	case item.Text == "":
		t.out.note(r.line, "has no query in column "+t.column)
	}
	t.out.add(item)
}

func (t *table) noteLong(r row, width int, outcome string) {
	t.out.note(r.line, fmt.Sprintf("has %d cells where the table has %d, so %s; quote a cell that contains %q",
		len(r.cells), width, outcome, t.layout.delimiter))
}

// fit cuts a row to the table's width. Extra cells are joined to the last one, so that none is lost. A
// short row is not padded, or memory would grow with rows times columns.
func (t *table) fit(r row) []string {
	width := t.layout.width
	fitted := slices.Clone(r.cells[:min(len(r.cells), width)])
	if used := r.usedWidth(); used > width {
		fitted[width-1] = strings.Join(r.cells[width-1:used], t.layout.delimiter)
	}
	return fitted
}

// ColumnError reports that the input is a table, and that no valid column was chosen.
type ColumnError struct {
	Asked string // the column that was not found, or "" if none was given
	top   row
	// inWorkbook is set for a sheet, which can be searched only by column.
	inWorkbook bool
}

// Columns returns the table's headings or, if it has none, its first row.
func (e *ColumnError) Columns() []string { return e.top.cells }

func (e *ColumnError) Error() string {
	switch {
	case e.Asked == "":
		message := fmt.Sprintf("line %d has %d columns, so this is a table; pick the column of queries with --column NAME or N: %s",
			e.top.line, len(e.top.cells), e.top.choices())
		if e.inWorkbook {
			return message
		}
		return message + "; or search all of it with --extract"
	case len(e.top.cells) == 0:
		return fmt.Sprintf("there is no column %q, and the file does not start with a complete row; look for a quote that is not closed", e.Asked)
	}
	return fmt.Sprintf("there is no column %q; line %d has these: %s", e.Asked, e.top.line, e.top.choices())
}
