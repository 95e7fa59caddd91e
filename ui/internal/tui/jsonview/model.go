package jsonview

import "whither/ui/internal/text"

// Style adapts the viewer to one kind of document. The zero value suits any JSON.
type Style struct {
	// LabelKeys label a folded object: it shows the value of the first of them that it has.
	LabelKeys []string
	// Preview returns the line to show for a folded container, or an empty line for the usual preview.
	Preview func(Node) text.Line
	// Folding overrides the fold level for a container. It is called very often, so it must be quick.
	Folding func(Node) Folding
}

// Folding says whether a container is folded until the user folds or unfolds it, or its level.
type Folding uint8

// The ways of folding.
const (
	ByLevel Folding = iota
	StaysFolded
	StaysOpen
)

// Model is one view of a document: its cursor, folds and search.
type Model struct {
	doc           *Document
	style         Style
	marks         Marks
	width, height int
	top, cursor   position
	folds         folds
	search        search
	longRows      map[int32]*layout   // caches long rows, which are slow to wrap
	previews      map[int32]text.Line // caches the results of Style.Preview
}

// New returns a view of doc.
func New(doc *Document, style Style) *Model {
	m := &Model{doc: doc, style: style, previews: map[int32]text.Line{}, width: 80, height: 1, longRows: map[int32]*layout{}}
	m.foldFrom(unlimited)
	m.folds.tuples = true
	return m
}

// SetSize sets the size of the view in cells.
func (m *Model) SetSize(width, height int) {
	width, height = max(width, 1), max(height, 1)
	if width == m.width && height == m.height {
		return
	}
	if width != m.width {
		clear(m.longRows)
	}
	m.width, m.height = width, height
	m.moveTo(m.cursor)
}

// Cursor returns the value under the cursor.
func (m *Model) Cursor() Node { return Node{m.doc, m.doc.opener(m.cursor.row)} }

// Position returns the cursor's row, counted from 1, and the number of rows.
func (m *Model) Position() (row, rows int) { return int(m.cursor.row) + 1, len(m.doc.rows) }
