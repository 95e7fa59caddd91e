package jsonview

import (
	"maps"
	"math"
	"strings"
)

// folds records which containers are folded: all at depth level or deeper, with exceptions. This makes
// folding everything as cheap as folding one container.
type folds struct {
	level      int
	tuples     bool // fold tuples, which are then shown in full on one line
	toggled    int  // the depth that the user folded or unfolded as a whole; Style.Folding does not apply there
	exceptions map[int32]bool
}

func (f folds) clone() folds {
	f.exceptions = maps.Clone(f.exceptions)
	return f
}

const unlimited = math.MaxInt

func (m *Model) isFolded(r int32) bool {
	d := m.doc
	if !d.opens(r) {
		return false
	}
	if folded, ok := m.folds.exceptions[r]; ok {
		return folded
	}
	if m.style.Folding != nil {
		if folding := m.style.Folding(Node{d, r}); folding != ByLevel && d.depth(r) != m.folds.toggled {
			return folding == StaysFolded
		}
	}
	return m.folds.tuples && d.isTuple(r) || m.folds.level != unlimited && d.depth(r) >= m.folds.level
}

// isTuple reports whether r is a short array, nested in an array, whose first item is a scalar.
func (d *Document) isTuple(r int32) bool {
	parent := d.rows[r].parent
	return parent != none && d.isArray(r) && d.isArray(parent) && !d.opens(r+1) && d.size(r) <= inlineBytes
}

func (m *Model) setFolded(r int32, folded bool) {
	if m.doc.opens(r) {
		m.folds.exceptions[r] = folded
	}
}

func (m *Model) foldFrom(level int) {
	m.folds = folds{level: level, toggled: none, exceptions: map[int32]bool{}}
}

// FoldLong folds the top-level members to give an overview. Short ones are still shown in full. The
// document's main list, such as search results, stays open with its items folded.
func (m *Model) FoldLong() {
	m.foldFrom(1)
	if list := m.doc.mainList(); list.Exists() {
		m.setFolded(list.row, false)
	}
	m.moveTo(m.cursor)
}

// mainList returns the top-level array whose name ends in "results". If there is none and the object
// has only containers, it returns the array that is more than half of the text.
func (d *Document) mainList() Node {
	var largest Node
	hasScalar := false
	for member := range (Node{d, 0}).Children(maxMembers) {
		switch {
		case !member.IsContainer():
			hasScalar = true
		case !d.isArray(member.row) || d.size(member.row) <= inlineBytes:
			continue
		case strings.HasSuffix(strings.ToLower(member.Key()), "results"):
			return member
		case d.size(member.row) > len(d.text)/2:
			largest = member
		}
	}
	if hasScalar {
		return Node{}
	}
	return largest
}

// container returns the container at the cursor, or the enclosing one if the cursor is on a scalar.
func (m *Model) container() int32 {
	r := m.doc.opener(m.cursor.row)
	if parent := m.doc.rows[r].parent; !m.doc.opens(r) && parent != none {
		return parent
	}
	return r
}

// Toggle folds or unfolds the cursor's container.
func (m *Model) Toggle() {
	r := m.container()
	m.setFolded(r, !m.isFolded(r))
	m.moveTo(position{row: r})
}

// toggleLevel folds or unfolds every container at the depth of the cursor's container.
func (m *Model) toggleLevel() {
	r := m.container()
	if m.isFolded(r) {
		m.foldFrom(m.doc.depth(r) + 1)
	} else {
		m.foldFrom(m.doc.depth(r))
	}
	m.folds.toggled = m.doc.depth(r)
	m.moveTo(position{row: r})
}

// reveal unfolds every container that hides a row.
func (m *Model) reveal(r int32) {
	for r = m.doc.opener(r); r != none; r = m.doc.rows[r].parent {
		if m.isFolded(r) {
			m.setFolded(r, false)
		}
	}
}

// visible returns p, or the row of the outermost fold that hides it.
func (m *Model) visible(p position) position {
	for r := m.doc.opener(p.row); r != none; r = m.doc.rows[r].parent {
		if r != p.row && m.isFolded(r) {
			p = position{row: r}
		}
	}
	p.part = min(p.part, m.layout(p.row).parts()-1)
	return p
}
