package report

import (
	"strings"

	"whither/ui/internal/text"
)

// Row is one fact of a summary or trace. A row without a label spans the width.
type Row struct {
	Label     string
	Value     text.Line
	Target    *Target // the query that the row links to, or nil
	Folded    []Row   // shown only on request
	IsWarning bool
	// IsOnlyForExplorer marks a row that is of no use unless links can be followed. [Lines] omits it.
	IsOnlyForExplorer bool

	Picture Picture // drawn in place of a label and value
	// LineTargets has the target, or nil, of each line of Picture. The last one applies to any further lines.
	LineTargets []*Target
	Branch      Branch    // the tree lines before the row, if it is in a tree
	Prefix      text.Line // replaces the label; wrapped lines are indented by its width
}

// IsPicture reports whether the row is drawn, and so has no value.
func (r *Row) IsPicture() bool { return r.Picture != nil }

// TargetAt returns the target of one of the row's lines, or nil.
func (r *Row) TargetAt(line int) *Target {
	if len(r.LineTargets) == 0 {
		return r.Target
	}
	return r.LineTargets[min(line, len(r.LineTargets)-1)]
}

// LabelWidth is the width of the label column.
const LabelWidth = 14

// Lines lays out the row for a width.
func (r *Row) Lines(width int) []text.Line {
	switch {
	case r.IsPicture():
		return r.Picture(width)
	case !r.Prefix.IsEmpty():
		return r.Value.Hang(r.Prefix, width)
	case r.Label == "":
		return r.Value.WrapAfterMarks(width)
	case r.Branch.Fits(width):
		return r.Branch.lines(r, width)
	}
	column := min(LabelWidth, width/2)
	label := text.New(text.Muted, r.Label)
	if label.Width() < column {
		return r.Value.Hang(label.Pad(column), width)
	}
	return append(label.Wrap(width), r.Value.Hang(text.Spaces(column), width)...)
}

// Lines lays out rows for a width. Folded rows are not included.
func Lines(rows []Row, width int) []text.Line {
	var lines []text.Line
	for i := range rows {
		if !rows[i].IsOnlyForExplorer {
			lines = append(lines, rows[i].Lines(width)...)
		}
	}
	return lines
}

// NoteRows returns one row for each note.
func NoteRows(notes []Note) []Row {
	rows := make([]Row, len(notes))
	for i, note := range notes {
		rows[i].Value = text.New(note.Role, note.Text)
	}
	return rows
}

// RowBuilder collects rows, up to a limit.
type RowBuilder struct{ Rows []Row }

// Continued is the label of a row that continues the one above.
const Continued = " "

const (
	maxRows = 20_000
	// MaxValueRunes limits the length of a value from a server.
	MaxValueRunes = 4000
)

// IsFull reports whether the limit was reached, so that further rows are dropped.
func (b *RowBuilder) IsFull() bool { return len(b.Rows) > maxRows }

// Append adds a row. At the limit, it adds a warning instead.
func (b *RowBuilder) Append(row Row) {
	if len(b.Rows) == maxRows {
		row = Row{Value: text.New(text.Warn, "The summary stops here; the JSON has the rest.")}
	}
	if !b.IsFull() {
		b.Rows = append(b.Rows, row)
	}
}

// Add adds a row, unless the value is empty.
func (b *RowBuilder) Add(label string, value text.Line) { b.AddLink(label, value, nil) }

// AddLink is [RowBuilder.Add] for a row with a target, which may be nil.
func (b *RowBuilder) AddLink(label string, value text.Line, target *Target) {
	if !value.IsEmpty() {
		b.Append(Row{Label: text.Shorten(label, 80), Value: value, Target: target})
	}
}

// AddList adds a row for each value. Only the first has the label.
func (b *RowBuilder) AddList(label string, values []string) {
	for _, value := range values {
		b.Add(label, Plain(value))
		label = Continued
	}
}

// AddFolded adds the first limit rows, and folds the rest into one row.
func (b *RowBuilder) AddFolded(rows []Row, limit int) {
	if len(rows) > limit+1 {
		more := Row{Label: Continued, Value: text.Newf(text.Muted, "%d more", len(rows)-limit), Folded: rows[limit:]}
		rows = append(rows[:limit:limit], more)
	}
	for _, row := range rows {
		b.Append(row)
	}
}

// AddBlank adds a blank row, except at the start or after another blank row.
func (b *RowBuilder) AddBlank() {
	if len(b.Rows) == 0 {
		return
	}
	if last := &b.Rows[len(b.Rows)-1]; last.IsPicture() || !last.Value.IsEmpty() {
		b.Append(Row{})
	}
}

// AddHeading adds a blank row and a title.
func (b *RowBuilder) AddHeading(title text.Line) {
	b.AddBlank()
	b.Add("", title)
}

// Picture draws at most width cells wide. It returns nil if width is too small.
type Picture func(width int) []text.Line

// PlainText returns rows as text for a ticket or a mail. Each value is on one line, however long it is.
// The folded rest of a list is included. Other folded details, pictures, and rows that only lead
// somewhere in the explorer are left out.
func PlainText(rows []Row) string {
	var lines []string
	var add func(rows []Row)
	add = func(rows []Row) {
		for i := range rows {
			row := &rows[i]
			switch line := row.plain(); {
			case row.IsPicture(), row.IsOnlyForExplorer:
			case row.Target != nil && row.Target.Relation != nil && row.Target.Relation.Kind != Parent: // it has no value
			case row.Label == Continued && len(row.Folded) > 0:
				add(row.Folded)
			case line != "" || len(lines) > 0 && lines[len(lines)-1] != "":
				lines = append(lines, line)
			}
		}
	}
	add(rows)
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// plain indents with spaces where the screen has the lines of a tree, which need a font of fixed width.
func (r *Row) plain() string {
	label := r.Prefix
	if r.Label != "" && label.IsEmpty() {
		label = text.Spaces(text.Width(r.Branch.first))
		if name := strings.TrimSpace(r.Label); name != "" {
			label = label.Add(text.Plain, name+": ")
		}
		label = label.Pad(max(LabelWidth, r.Branch.column) + len(":"))
	}
	return label.Join(r.Value).TrimRight().String()
}
