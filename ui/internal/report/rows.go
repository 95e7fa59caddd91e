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

	picture picture // drawn in place of a label and value
	branch  branch
	lead    text.Line // stands before the value in place of a label, and the value hangs from it
}

// IsPicture reports whether the row is drawn, and so has no value.
func (r *Row) IsPicture() bool { return r.picture != nil }

const labelWidth = 14

// Lines lays a row out for a width.
func (r *Row) Lines(width int) []text.Line {
	switch {
	case r.IsPicture():
		return r.picture(width)
	case !r.lead.IsEmpty():
		return r.Value.Hang(r.lead, width)
	case r.Label == "":
		return r.Value.Wrap(width)
	case r.branch.fits(width):
		return r.branch.lines(r, width)
	}
	column := min(labelWidth, width/2)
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

// sheet collects rows.
type sheet struct{ rows []Row }

// continued labels a row that belongs to the one above.
const continued = " "

const (
	maxRows       = 20_000
	maxValueRunes = 4000
)

func plain(value string) text.Line { return text.New(text.Plain, text.Shorten(value, maxValueRunes)) }

func (s *sheet) isFull() bool { return len(s.rows) > maxRows }

func (s *sheet) push(row Row) {
	if len(s.rows) == maxRows {
		row = Row{Value: text.New(text.Warn, "The summary stops here; the JSON has the rest.")}
	}
	if !s.isFull() {
		s.rows = append(s.rows, row)
	}
}

// add leaves out a fact that has no value.
func (s *sheet) add(label string, value text.Line) { s.link(label, value, nil) }

func (s *sheet) link(label string, value text.Line, target *Target) {
	if !value.IsEmpty() {
		s.push(Row{Label: text.Shorten(label, 80), Value: value, Target: target})
	}
}

func (s *sheet) list(label string, values []string) {
	for _, value := range values {
		s.add(label, plain(value))
		label = continued
	}
}

// some shows the first few of many rows, and folds the others away.
func (s *sheet) some(rows []Row, most int) {
	if len(rows) > most+1 {
		more := Row{Label: continued, Value: text.Newf(text.Muted, "%d more", len(rows)-most), Folded: rows[most:]}
		rows = append(rows[:most:most], more)
	}
	for _, row := range rows {
		s.push(row)
	}
}

func (s *sheet) gap() {
	if len(s.rows) == 0 {
		return
	}
	if last := &s.rows[len(s.rows)-1]; last.IsPicture() || !last.Value.IsEmpty() {
		s.push(Row{})
	}
}

func (s *sheet) heading(title text.Line) {
	s.gap()
	s.add("", title)
}
