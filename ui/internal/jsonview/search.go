package jsonview

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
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
	origin  position // the cursor when the search began
	pending bool
	matches []match
	current int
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
	if f.query != m.search.query {
		return
	}
	m.search.pending, m.search.matches = false, f.matches
	from := m.doc.rows[m.search.origin.row].start
	at, _ := slices.BinarySearchFunc(f.matches, from, func(m match, offset uint32) int { return int(m.start) - int(offset) })
	m.showMatch(at)
}

// Search looks for query in any letter case, also inside folds, and moves to
// the first match from where the search began. An empty query ends the search.
func (m *Model) Search(query string) tea.Cmd {
	if query == m.search.query {
		return nil
	}
	origin := m.search.origin
	if m.search.query == "" {
		origin = m.cursor
	}
	m.search = search{query: query, origin: origin, pending: query != ""}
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
	top := m.top
	if m.moveTo(position{r, part}); m.top != top {
		m.top = m.walk(m.cursor, -m.height/2) // what surrounds a match matters
		m.moveTo(m.cursor)
	}
}

func (d *Document) find(query string) []match {
	d.foldOnce.Do(func() { d.folded = foldCase(d.text) })
	var matches []match
	for _, needle := range spellings(query) {
		for at := 0; len(matches) < maxMatches; at += len(needle) {
			i := bytes.Index(d.folded[at:], []byte(needle))
			if i < 0 {
				break
			}
			at += i
			matches = append(matches, match{uint32(at), uint32(at + len(needle))})
		}
	}
	slices.SortFunc(matches, func(a, b match) int { return int(a.start) - int(b.start) })
	apart := matches[:0]
	for _, next := range matches {
		if len(apart) == 0 || apart[len(apart)-1].end <= next.start {
			apart = append(apart, next)
		}
	}
	return apart
}

// spellings adds the ways in which servers escape text: \u00e9 for é, \/ for /.
func spellings(query string) []string {
	all := []string{string(foldCase([]byte(query)))}
	for _, cased := range []string{query, all[0], strings.ToUpper(query)} {
		var escaped []byte
		for _, unit := range utf16.Encode([]rune(cased)) {
			if unit < utf8.RuneSelf {
				escaped = append(escaped, byte(unit))
			} else {
				escaped = fmt.Appendf(escaped, `\u%04x`, unit)
			}
		}
		all = append(all, string(foldCase(escaped)))
	}
	all = append(all, strings.ReplaceAll(all[0], "/", `\/`))
	slices.Sort(all)
	return slices.Compact(all)
}

// foldCase keeps every offset, so it leaves the few letters that would change length.
func foldCase(text []byte) []byte {
	folded := bytes.Clone(text)
	for at := 0; at < len(folded); at++ {
		if c := folded[at]; c-'A' < 26 {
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
