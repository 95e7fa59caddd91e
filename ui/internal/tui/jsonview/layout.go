package jsonview

import (
	"bytes"
	"slices"

	"whither/ui/internal/text"
)

const (
	gutter     = 3 // the cursor bar, the fold arrow and a space
	wrapIndent = 2 // the extra indent of a wrapped row
	cacheBytes = 2048
)

// layout is a row as displayed: its text, wrapped into screen lines.
type layout struct {
	text       []byte
	valueStart int
	valueEnd   int // before any comma
	indent     int
	breaks     []int // where each part after the first starts
	folded     bool
	summarized bool      // the value is a preview, and not JSON
	styled     text.Line // the preview, if it is the style's; text then has only the key
	joins      []int     // offsets of the removed line breaks, from the row's start in the document's text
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
	if cached := m.longRows[r]; cached != nil && !m.isFolded(r) {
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
		m.longRows[r] = l
	}
	return l
}

// layOutFolded puts a small container on one line, and replaces a larger one with a preview.
func (m *Model) layOutFolded(l *layout, r int32) {
	d := m.doc
	key, comma := l.text[:l.valueStart], d.line(d.rows[r].partner)[1:]
	width := m.width - gutter - l.indent
	if l.styled = m.styledPreview(r); !l.styled.IsEmpty() {
		l.text, l.summarized = key, true
		return
	}
	if d.size(r) <= inlineBytes {
		line, joins := joinLines(slices.Concat(key, Node{d, r}.raw(), comma))
		// A preview would omit the values of an object or a tuple, so those are wrapped instead.
		if !d.isArray(r) || d.isTuple(r) || text.Width(string(line)) <= width {
			l.text, l.joins = line, joins
			return
		}
	}
	maxWidth := width - text.Width(string(key)) - len(comma)
	l.text, l.summarized = slices.Concat(key, []byte(m.preview(r, maxWidth)), comma), true
}

// joinLines replaces a line break after a comma with a space. It removes the other line breaks and
// returns their offsets.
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

// displayOffset converts an offset in the document's text, from the row's start, to an offset in the
// layout's text.
func (l *layout) displayOffset(offset int) int {
	dropped, _ := slices.BinarySearch(l.joins, offset)
	return offset - dropped
}

// wrap returns where each screen line after the first starts.
func wrap(line []byte, width int) []int {
	if len(line) <= width {
		return nil // a character's width in cells never exceeds its length in bytes
	}
	var breaks []int
	whole := string(line)
	at := text.Break(whole, width, width-wrapIndent)
	for at < len(whole) {
		breaks = append(breaks, at)
		at += text.Break(whole[at:], width-wrapIndent, width-wrapIndent)
	}
	return breaks
}
