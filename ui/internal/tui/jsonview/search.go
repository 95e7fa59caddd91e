package jsonview

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	tea "charm.land/bubbletea/v2"
)

const (
	// A document larger than this is searched in the background.
	backgroundBytes = 256 << 10
	maxMatches      = 1_000_000
)

type match struct{ start, end uint32 }

type search struct {
	query   string
	origin  bookmark // the view when the search began
	begun   bool     // by BeginSearch, so the origin outlasts an empty query
	pending bool
	matches []match
	current int
}

// bookmark is all that a search can change in the view.
type bookmark struct {
	top, cursor position
	folds       folds
}

func (m *Model) bookmark() bookmark { return bookmark{m.top, m.cursor, m.folds.clone()} }

func (m *Model) restore(b bookmark) {
	m.top, m.folds = b.top, b.folds.clone()
	m.moveTo(b.cursor)
}

// BeginSearch drops any earlier search and notes the view. Every query until
// the next BeginSearch or CancelSearch starts from there, also after an empty one.
func (m *Model) BeginSearch() { m.search = search{origin: m.bookmark(), begun: true} }

// CancelSearch ends the search, and puts the cursor, the window and the folds
// back as they were when it began. Without a search it does nothing.
func (m *Model) CancelSearch() {
	if m.search.begun || m.search.query != "" {
		m.restore(m.search.origin)
	}
	m.search = search{}
}

// Found carries the result of a background search. Hand it to [Found.Deliver].
type Found struct {
	model   *Model
	query   string
	matches []match
}

// Deliver shows the matches, unless the search has changed since.
func (f Found) Deliver() {
	m := f.model
	if f.query != m.search.query || !m.search.pending {
		return
	}
	m.search.pending, m.search.matches = false, f.matches
	m.restore(m.search.origin) // closes the folds that a shorter query opened
	from := m.doc.rows[m.search.origin.cursor.row].start
	at, _ := slices.BinarySearchFunc(f.matches, from, func(m match, offset uint32) int { return int(m.start) - int(offset) })
	m.showMatch(at)
}

// Search looks for query in any letter case, also inside folds, and moves to
// the first match from where the search began. An empty query clears the
// matches and leaves the view where it is.
func (m *Model) Search(query string) tea.Cmd {
	if query == m.search.query {
		return nil
	}
	if m.search.query == "" && !m.search.begun {
		m.search.origin = m.bookmark()
	}
	m.search = search{query: query, origin: m.search.origin, begun: m.search.begun, pending: query != ""}
	if query == "" {
		return nil
	}
	find := func() Found { return Found{m, query, m.doc.find(query)} }
	if len(m.doc.text) > backgroundBytes {
		return func() tea.Msg { return find() }
	}
	find().Deliver()
	return nil
}

// SearchStatus returns "2/7", or what else there is to say; "" without a search.
func (m *Model) SearchStatus() string {
	switch s := &m.search; {
	case s.query == "":
		return ""
	case s.pending:
		return "searching…"
	case len(s.matches) == 0:
		return "no match"
	case len(s.matches) >= maxMatches:
		return fmt.Sprintf("%d/%d+", s.current+1, len(s.matches))
	default:
		return fmt.Sprintf("%d/%d", s.current+1, len(s.matches))
	}
}

// showMatch wraps around at either end.
func (m *Model) showMatch(i int) {
	count := len(m.search.matches)
	if count == 0 {
		return
	}
	m.search.current = (i + count) % count
	offset := m.search.matches[m.search.current].start
	r := m.doc.rowAt(offset)
	m.reveal(r)
	part, _ := slices.BinarySearch(m.layout(r).breaks, int(offset-m.doc.rows[r].start)+1)
	m.jumpTo(position{r, part})
}

func (d *Document) find(query string) []match {
	d.foldOnce.Do(func() { d.folded = foldCase(d.text) })
	needle := foldCase([]byte(query))
	var matches []match
	for at := 0; len(matches) < maxMatches; at += len(needle) {
		i := bytes.Index(d.folded[at:], needle)
		if i < 0 {
			break
		}
		at += i
		matches = append(matches, match{uint32(at), uint32(at + len(needle))})
	}
	return matches
}

// foldCase keeps every offset, so it leaves the few letters that would change length.
func foldCase(text []byte) []byte {
	folded := bytes.Clone(text)
	for at := 0; at < len(folded); at++ {
		if c := folded[at]; 'A' <= c && c <= 'Z' {
			folded[at] += 'a' - 'A'
		} else if c >= utf8.RuneSelf {
			r, size := utf8.DecodeRune(folded[at:])
			if lower := unicode.ToLower(r); lower != r && utf8.RuneLen(lower) == size {
				utf8.EncodeRune(folded[at:], lower)
			}
			at += size - 1
		}
	}
	return folded
}
