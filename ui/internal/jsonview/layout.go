package jsonview

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"whither/ui/internal/text"
)

const (
	gutter     = 3 // the cursor's bar, a fold's arrow and a blank
	hang       = 2 // the extra indent of a wrapped row
	cacheBytes = 2048
)

// layout is a row as it is shown: its text, cut into screen lines.
type layout struct {
	text       []byte
	valueStart int
	valueEnd   int // before any comma
	indent     int
	breaks     []int // where each part after the first starts
	folded     bool
	summarized bool // the value is a preview, and not JSON
}

func (l *layout) parts() int { return len(l.breaks) + 1 }

func (l *layout) part(i int) (from, to int) {
	if to = len(l.text); i < len(l.breaks) {
		to = l.breaks[i]
	}
	if i > 0 {
		from = l.breaks[i-1]
	}
	return from, to
}

func (m *Model) layout(r int32) *layout {
	if cached := m.long[r]; cached != nil && !m.isFolded(r) {
		return cached
	}
	d := m.doc
	l := &layout{text: d.line(r), valueStart: d.valueStart(r), indent: min(2*d.depth(r), m.width/3), folded: m.isFolded(r)}
	if l.folded {
		var value []byte
		if l.summarized = d.size(r) > inlineBytes; l.summarized {
			value = []byte(m.preview(r))
		} else {
			value = d.inline(r)
		}
		l.text = slices.Concat(l.text[:l.valueStart], value, d.line(d.rows[r].partner)[1:])
	}
	l.valueEnd = len(bytes.TrimSuffix(l.text, []byte(",")))
	if !l.summarized {
		l.breaks = wrap(l.text, m.width-gutter-l.indent)
	}
	if len(l.text) > cacheBytes && !l.folded {
		m.long[r] = l
	}
	return l
}

// wrap breaks after a blank where one is near the edge.
func wrap(line []byte, width int) []int {
	var breaks []int
	used, blank, usedAtBlank := 0, 0, 0
	for at, room := 0, max(width, 1); at < len(line); {
		size, cells := 1, 1
		if line[at] >= 0x7f {
			_, size = utf8.DecodeRune(line[at:])
			cells = text.Width(text.Escape(string(line[at : at+size])))
		}
		if used+cells > room && used > 0 {
			if blank > 0 && used-usedAtBlank < min(room/3, 20) {
				breaks, used = append(breaks, blank), used-usedAtBlank
			} else {
				breaks, used = append(breaks, at), 0
			}
			blank, room = 0, max(width-hang, 1)
		}
		at, used = at+size, used+cells
		if line[at-1] == ' ' {
			blank, usedAtBlank = at, used
		}
	}
	return breaks
}
