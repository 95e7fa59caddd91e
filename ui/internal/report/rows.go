package report

import (
	"whither/ui/internal/text"
)

// Row is one fact of a summary or trace. A row without a label spans the width.
type Row struct {
	Label     string
	Value     text.Line
	Target    *Target // where it leads, if anywhere
	Folded    []Row   // shown only on request
	IsWarning bool

	Picture Picture // drawn in place of a label and value
	Branch  Branch
	Prefix  text.Line // stands before the value in place of a label, and the value hangs from it
}

// IsPicture reports whether the row is drawn, and so has no value.
func (r *Row) IsPicture() bool { return r.Picture != nil }

const LabelWidth = 14

// Lines lays a row out for a width.
func (r *Row) Lines(width int) []text.Line {
	switch {
	case r.IsPicture():
		return r.Picture(width)
	case !r.Prefix.IsEmpty():
		return r.Value.Hang(r.Prefix, width)
	case r.Label == "":
		return r.Value.Wrap(width)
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

// Lines lays rows out for a width, leaving folded ones folded.
func Lines(rows []Row, width int) []text.Line {
	var lines []text.Line
	for i := range rows {
		lines = append(lines, rows[i].Lines(width)...)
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

// RowBuilder collects rows.
type RowBuilder struct{ Rows []Row }

// Continued labels a row that belongs to the one above.
const Continued = " "

const (
	maxRows       = 20_000
	MaxValueRunes = 4000
)

func (s *RowBuilder) IsFull() bool { return len(s.Rows) > maxRows }

func (s *RowBuilder) Append(row Row) {
	if len(s.Rows) == maxRows {
		row = Row{Value: text.New(text.Warn, "The summary stops here; the JSON has the rest.")}
	}
	if !s.IsFull() {
		s.Rows = append(s.Rows, row)
	}
}

// Add leaves out a fact that has no value.
func (s *RowBuilder) Add(label string, value text.Line) { s.AddLink(label, value, nil) }

func (s *RowBuilder) AddLink(label string, value text.Line, target *Target) {
	if !value.IsEmpty() {
		s.Append(Row{Label: text.Shorten(label, 80), Value: value, Target: target})
	}
}

func (s *RowBuilder) AddList(label string, values []string) {
	for _, value := range values {
		s.Add(label, Plain(value))
		label = Continued
	}
}

// AddFolded shows the first few of many rows, and folds the others away.
func (s *RowBuilder) AddFolded(rows []Row, most int) {
	if len(rows) > most+1 {
		more := Row{Label: Continued, Value: text.Newf(text.Muted, "%d more", len(rows)-most), Folded: rows[most:]}
		rows = append(rows[:most:most], more)
	}
	for _, row := range rows {
		s.Append(row)
	}
}

func (s *RowBuilder) AddBlank() {
	if len(s.Rows) == 0 {
		return
	}
	if last := &s.Rows[len(s.Rows)-1]; last.IsPicture() || !last.Value.IsEmpty() {
		s.Append(Row{})
	}
}

func (s *RowBuilder) AddHeading(title text.Line) {
	s.AddBlank()
	s.Add("", title)
}

// Picture draws itself in at most width cells, or returns nil if that is too few.
type Picture func(width int) []text.Line
