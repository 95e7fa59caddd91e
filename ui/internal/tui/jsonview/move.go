package jsonview

// position is one screen line: a row, and the index of one of its wrapped parts.
type position struct {
	row  int32
	part int
}

func (p position) before(q position) bool { return p.row < q.row || p.row == q.row && p.part < q.part }

func (m *Model) next(p position) (position, bool) {
	if p.part+1 < m.layout(p.row).parts() {
		return position{p.row, p.part + 1}, true
	}
	r := p.row
	if m.isFolded(r) {
		r = m.doc.rows[r].partner
	}
	if r == m.doc.last() {
		return p, false
	}
	return position{row: r + 1}, true
}

func (m *Model) previous(p position) (position, bool) {
	if p.part > 0 {
		return position{p.row, p.part - 1}, true
	}
	if p.row == 0 {
		return p, false
	}
	r := p.row - 1
	if opener := m.doc.opener(r); m.isFolded(opener) {
		r = opener
	}
	return position{r, m.layout(r).parts() - 1}, true
}

// walk returns the line n below p, or above it if n is negative. It stops at either end.
func (m *Model) walk(p position, n int) position {
	for moved := true; n > 0 && moved; n-- {
		p, moved = m.next(p)
	}
	for moved := true; n < 0 && moved; n++ {
		p, moved = m.previous(p)
	}
	return p
}

func (m *Model) bottom() position { return m.visible(position{m.doc.last(), unlimited}) }

// moveTo puts the cursor on p, and scrolls just enough to show it.
func (m *Model) moveTo(p position) {
	m.cursor, m.top = m.visible(p), m.visible(m.top)
	if m.cursor.before(m.top) {
		m.top = m.cursor
	} else if highest := m.walk(m.cursor, 1-m.height); m.top.before(highest) {
		m.top = highest
	}
	// Do not leave blank lines at the bottom while lines are hidden at the top.
	m.top = m.walk(m.walk(m.top, m.height-1), 1-m.height)
}

// jumpTo is like moveTo, but centres p if it has to scroll.
func (m *Model) jumpTo(p position) {
	top := m.top
	m.moveTo(p)
	if m.top != top {
		m.top = m.walk(m.cursor, -m.height/2)
		m.moveTo(m.cursor)
	}
}

// Scroll moves the view by n lines, and the cursor with it.
func (m *Model) Scroll(n int) {
	m.top = m.walk(m.top, n)
	m.moveTo(m.walk(m.cursor, n))
}

// Click moves the cursor to a cell of the view. A click on a fold arrow toggles the fold. Click
// reports whether the cursor was already on that row.
func (m *Model) Click(x, y int) (again bool) {
	target := m.walk(m.top, y)
	again = target.row == m.cursor.row
	m.moveTo(target)
	if arrow := 1 + m.layout(target.row).indent; m.doc.opens(target.row) && (x == arrow || x == arrow+1) {
		m.Toggle()
		return false
	}
	return again
}

func (m *Model) foldOrLeave() {
	r := m.doc.opener(m.cursor.row)
	if m.doc.opens(r) && !m.isFolded(r) {
		m.setFolded(r, true)
	} else if parent := m.doc.rows[r].parent; parent != none {
		r = parent
	}
	m.moveTo(position{row: r})
}

func (m *Model) unfoldOrEnter() {
	r := m.cursor.row
	if m.isFolded(r) {
		m.setFolded(r, false)
	} else if m.doc.opens(r) {
		r++
	}
	m.moveTo(position{row: r})
}
