package jsonview

import (
	"cmp"
	"slices"
	"sort"

	"whither/ui/internal/text"
)

// Mark is a symbol in the gutter of a value's row, and of each folded container around it.
type Mark struct {
	Path   string    // as for [Model.GoTo]
	Symbol text.Line // one cell wide
	Note   string    // for the caller to show; the viewer does not
}

// Marks are the marks of one document. The zero value has none.
type Marks struct {
	marks  []Mark
	placed []placedMark // sorted by row
}

type placedMark struct {
	row   int32
	index int
}

// Place finds the rows of marks, which can be slow in a large document. Where several marks share a
// row, the earliest is drawn. A mark whose value does not exist goes to its nearest ancestor.
func (d *Document) Place(marks []Mark) Marks {
	placed, paths := make([]placedMark, len(marks)), newFinder()
	for i, mark := range marks {
		node, _ := paths.descend(d.Root(), mark.Path)
		placed[i] = placedMark{node.row, i}
	}
	slices.SortStableFunc(placed, func(a, b placedMark) int { return cmp.Compare(a.row, b.row) })
	return Marks{marks, placed}
}

// SetMarks replaces the marks. They must have been placed in the model's document.
func (m *Model) SetMarks(marks Marks) { m.marks = marks }

// marksOn returns the mark that a row shows, and how many it stands for. A folded row stands for the marks
// inside it, but prefers one of its own.
func (m *Model) marksOn(r int32, isFolded bool) (shown placedMark, count int) {
	last, placed := r, m.marks.placed
	if isFolded {
		last = m.doc.rows[r].partner
	}
	placed = placed[sort.Search(len(placed), func(i int) bool { return placed[i].row >= r }):]
	placed = placed[:sort.Search(len(placed), func(i int) bool { return placed[i].row > last })]
	switch {
	case len(placed) == 0:
		return placedMark{}, 0
	case placed[0].row == r:
		return placed[0], len(placed)
	}
	return slices.MinFunc(placed, func(a, b placedMark) int { return a.index - b.index }), len(placed)
}

func (m *Model) markOf(r int32, isFolded bool) text.Line {
	if shown, count := m.marksOn(r, isFolded); count > 0 {
		return m.marks.marks[shown.index].Symbol
	}
	return text.Line{}
}

// CursorMark returns the mark of the value at the cursor, and how many marks it stands for, which may
// be 0. isInside is set if the mark belongs to a value that is folded away.
func (m *Model) CursorMark() (mark Mark, count int, isInside bool) {
	r := m.Cursor().row
	shown, count := m.marksOn(r, m.isFolded(r))
	if count == 0 {
		return Mark{}, 0, false
	}
	return m.marks.marks[shown.index], count, shown.row != r
}
