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
	origin  viewState // the view when the search began
	begun   bool      // set by BeginSearch; origin is then kept when the query becomes empty
	pending bool
	matches []match
	current int
}

// viewState is the part of the view that a search can change.
type viewState struct {
	top, cursor position
	folds       folds
}

func (m *Model) viewState() viewState { return viewState{m.top, m.cursor, m.folds.clone()} }

func (m *Model) restore(b viewState) {
	m.top, m.folds = b.top, b.folds.clone()
	m.moveTo(b.cursor)
}

// BeginSearch clears any earlier search and saves the view. Until the next BeginSearch or
// CancelSearch, every query starts from the saved view, even after an empty query.
func (m *Model) BeginSearch() { m.search = search{origin: m.viewState(), begun: true} }

// CancelSearch ends the search, and restores the cursor, the scroll position and the folds. It does
// nothing if there is no search.
func (m *Model) CancelSearch() {
	if m.search.begun || m.search.query != "" {
		m.restore(m.search.origin)
	}
	m.search = search{}
}

// SearchResultMsg is the message with the result of a background search. Call [Found.Apply] on it.
type SearchResultMsg struct {
	model   *Model
	query   string
	matches []match
}

// Apply shows the matches, unless the search has changed since.
func (msg SearchResultMsg) Apply() {
	m := msg.model
	if msg.query != m.search.query || !m.search.pending {
		return
	}
	m.search.pending, m.search.matches = false, msg.matches
	m.restore(m.search.origin) // closes the folds that a shorter query opened
	from := m.doc.rows[m.search.origin.cursor.row].start
	at, _ := slices.BinarySearchFunc(msg.matches, from, func(m match, offset uint32) int { return int(m.start) - int(offset) })
	m.showMatch(at)
}

// Search looks for query, ignoring case and including folded text, and moves to the first match after
// the point where the search began. An empty query clears the matches and does not move the view.
func (m *Model) Search(query string) tea.Cmd {
	if query == m.search.query {
		return nil
	}
	if m.search.query == "" && !m.search.begun {
		m.search.origin = m.viewState()
	}
	m.search = search{query: query, origin: m.search.origin, begun: m.search.begun, pending: query != ""}
	if query == "" {
		return nil
	}
	find := func() SearchResultMsg { return SearchResultMsg{m, query, m.doc.find(query)} }
	if len(m.doc.text) > backgroundBytes {
		return func() tea.Msg { return find() }
	}
	find().Apply()
	return nil
}

// SearchStatus returns a status such as "2/7" or "no match", or "" if there is no search.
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

// showMatch moves to match i, wrapping around at either end.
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
	d.lowerOnce.Do(func() { d.lower = foldCase(d.text) })
	needle := foldCase([]byte(query))
	var matches []match
	for at := 0; len(matches) < maxMatches; at += len(needle) {
		i := bytes.Index(d.lower[at:], needle)
		if i < 0 {
			break
		}
		at += i
		matches = append(matches, match{uint32(at), uint32(at + len(needle))})
	}
	return matches
}

// foldCase converts text to lower case. To preserve offsets, it skips the few letters whose encoded
// length would change.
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
