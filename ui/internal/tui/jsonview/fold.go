package jsonview

import (
	"maps"
	"math"
	"strings"
)

// folds says which containers are folded: all from a depth on, and exceptions.
// Folding everything is then as cheap as folding one.
type folds struct {
	level      int
	tuples     bool // fold tuples, whose preview shows all of them on one line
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
	return m.folds.tuples && d.isTuple(r) || m.folds.level != unlimited && d.depth(r) >= m.folds.level
}

// isTuple holds for a short array within an array that starts with a plain value.
func (d *Document) isTuple(r int32) bool {
	parent := d.rows[r].parent
	return parent != none && d.isArray(r) && d.isArray(parent) && !d.opens(r+1) && d.size(r) <= inlineBytes
}

func (m *Model) setFolded(r int32, folded bool) {
	if m.doc.opens(r) {
		m.folds.exceptions[r] = folded
	}
}

func (m *Model) foldFrom(level int) { m.folds = folds{level: level, exceptions: map[int32]bool{}} }

// FoldLong folds the members of the top level, so that it can be taken in at
// once. Short ones are still shown whole. A list that the document exists to
// carry stays open, with its items folded.
func (m *Model) FoldLong() {
	m.foldFrom(1)
	if list := m.doc.mainList(); list.Exists() {
		m.setFolded(list.row, false)
	}
	m.moveTo(m.cursor)
}

// mainList returns the top-level array whose name ends in "results". Failing
// that, in an object of containers alone, it is the array that makes up most of it.
func (d *Document) mainList() Node {
	var bulk Node
	hasPlainMember := false
	for member := range (Node{d, 0}).Children(maxMembers) {
		switch {
		case !member.IsContainer():
			hasPlainMember = true
		case !d.isArray(member.row) || d.size(member.row) <= inlineBytes:
			continue
		case strings.HasSuffix(strings.ToLower(member.Key()), "results"):
			return member
		case d.size(member.row) > len(d.text)/2:
			bulk = member
		}
	}
	if hasPlainMember {
		return Node{}
	}
	return bulk
}

// container returns the container at the cursor or, on another value, the one around it.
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

// toggleLevel folds every container as deep as the one at the cursor, or undoes that.
func (m *Model) toggleLevel() {
	r := m.container()
	if m.isFolded(r) {
		m.foldFrom(m.doc.depth(r) + 1)
	} else {
		m.foldFrom(m.doc.depth(r))
	}
	m.moveTo(position{row: r})
}

// reveal unfolds whatever hides a row.
func (m *Model) reveal(r int32) {
	for r = m.doc.opener(r); r != none; r = m.doc.rows[r].parent {
		if m.isFolded(r) {
			m.setFolded(r, false)
		}
	}
}

// visible returns p or, if a fold hides it, that fold's row.
func (m *Model) visible(p position) position {
	for r := m.doc.opener(p.row); r != none; r = m.doc.rows[r].parent {
		if r != p.row && m.isFolded(r) {
			p = position{row: r}
		}
	}
	p.part = min(p.part, m.layout(p.row).parts()-1)
	return p
}
