package jsonview

import (
	"bytes"
	"slices"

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
	summarized bool  // the value is a preview, and not JSON
	joins      []int // where in the document's text, from the row's start, a line break was left out
}

func (l *layout) parts() int { return len(l.breaks) + 1 }

func (l *layout) part(i int) (from, to int) {
	to = len(l.text)
	if i < len(l.breaks) {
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
		m.layOutFolded(l, r)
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

// layOutFolded puts a small container on one line, and a preview in place of a larger one.
func (m *Model) layOutFolded(l *layout, r int32) {
	d := m.doc
	key, comma := l.text[:l.valueStart], d.line(d.rows[r].partner)[1:]
	width := m.width - gutter - l.indent
	if d.size(r) <= inlineBytes {
		line, joins := joinLines(slices.Concat(key, Node{d, r}.raw(), comma))
		// A preview would leave out the values of an object or a tuple, so those wrap.
		if !d.isArray(r) || d.isTuple(r) || text.Width(string(line)) <= width {
			l.text, l.joins = line, joins
			return
		}
	}
	room := width - text.Width(string(key)) - len(comma)
	l.text, l.summarized = slices.Concat(key, []byte(m.preview(r, room)), comma), true
}

// joinLines turns a line break after a comma into a blank. It drops the others, and says where they were.
func joinLines(lines []byte) (line []byte, joins []int) {
	line = make([]byte, 0, len(lines))
	for at, c := range lines {
		switch {
		case c != '\n':
			line = append(line, c)
		case lines[at-1] == ',':
			line = append(line, ' ')
		default:
			joins = append(joins, at)
		}
	}
	return line, joins
}

// shownAt turns an offset in the document's text, from the row's start, into one in the layout's.
func (l *layout) shownAt(offset int) int {
	dropped, _ := slices.BinarySearch(l.joins, offset)
	return offset - dropped
}

// wrap returns where each screen line after the first starts.
func wrap(line []byte, width int) []int {
	if len(line) <= width {
		return nil // no character has more cells than bytes
	}
	var breaks []int
	whole := string(line)
	at := text.Break(whole, width, width-hang)
	for at < len(whole) {
		breaks = append(breaks, at)
		at += text.Break(whole[at:], width-hang, width-hang)
	}
	return breaks
}
