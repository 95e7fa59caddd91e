package jsonview

// Model is one view of a document: its cursor, folds and search.
type Model struct {
	doc           *Document
	labelKeys     []string
	width, height int
	top, cursor   position
	folds         folds
	search        search
	longRows      map[int32]*layout // caches long rows, which are slow to wrap
}

// New returns a view of doc. A folded object is labelled with the value of the first of labelKeys that
// it has.
func New(doc *Document, labelKeys []string) *Model {
	m := &Model{doc: doc, labelKeys: labelKeys, width: 80, height: 1, longRows: map[int32]*layout{}}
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
