package jsonview

import (
	"sort"

	"github.com/tidwall/pretty"

	"whither/ui/internal/text"
)

// View draws the visible lines. The cursor is drawn only if focused is true.
func (m *Model) View(theme *text.Theme, focused bool) []string {
	p := painter{theme: theme, style: prettyStyle(theme)}
	lines := make([]string, 0, m.height)
	for at, more := m.top, true; more && len(lines) < m.height; at, more = m.next(at) {
		p.line = p.line[:0]
		m.drawLine(&p, at, focused && at == m.cursor)
		lines = append(lines, string(p.line))
	}
	return lines
}

type painter struct {
	theme *text.Theme
	style *pretty.Style
	line  []byte
}

func (p *painter) add(line text.Line) { p.line = p.theme.Append(p.line, line) }

func prettyStyle(theme *text.Theme) *pretty.Style {
	literal := theme.Codes(text.JSONLiteral)
	return &pretty.Style{
		Key: theme.Codes(text.JSONKey), String: theme.Codes(text.JSONString), Number: theme.Codes(text.JSONNumber),
		True: literal, False: literal, Null: literal, Escape: literal,
	}
}

func (m *Model) drawLine(p *painter, at position, isCursor bool) {
	l := m.layout(at.row)
	margin := text.Spaces(1)
	if isCursor {
		margin = text.New(text.Accent, "▌")
	}
	mark := text.Line{}
	if at.part == 0 {
		mark = m.markOf(at.row, l.folded)
	}
	if l.indent > 0 {
		margin = margin.Join(mark.Pad(l.indent))
	}
	switch {
	case l.indent == 0 && !mark.IsEmpty():
		margin = margin.Join(mark.Pad(2)) // in place of the arrow
	case at.part > 0:
		margin = margin.Join(text.Spaces(2 + wrapIndent))
	case l.folded:
		margin = margin.Add(text.Accent, "▸ ")
	case m.doc.opens(at.row):
		margin = margin.Add(text.Faint, "▾ ")
	default:
		margin = margin.Join(text.Spaces(2))
	}
	p.add(margin)

	if l.summarized {
		p.add(m.previewLine(l, at.row, isCursor).Truncate(m.width - margin.Width()))
		return
	}
	from, to := l.part(at.part)
	if at.part > 0 && l.text[from] == ' ' {
		from++ // skip the space that did not fit on the previous line
	}
	for from < to {
		end, role := m.spanAt(l, at.row, from, isCursor)
		end = min(end, to)
		piece := string(l.text[from:end])
		if from == l.valueStart && end == l.valueEnd && role != text.SearchMatch && role != text.Selected {
			// pretty.Color passes controls through, so they are escaped first.
			p.line = append(p.line, pretty.Color([]byte(text.Escape(piece)), p.style)...)
		} else {
			p.add(text.New(role, piece))
		}
		from = end
	}
}

// previewLine is a key, with any matches in it, and the preview of its value.
func (m *Model) previewLine(l *layout, r int32, isCursor bool) text.Line {
	var line text.Line
	for from, to := 0, min(l.valueStart, 4*m.width); from < to; {
		end, role := m.spanAt(l, r, from, isCursor)
		end = min(end, to)
		line = line.Add(role, string(l.text[from:end]))
		from = end
	}
	if l.styled.IsEmpty() {
		return line.Add(text.Muted, string(l.text[l.valueStart:]))
	}
	if len(m.search.matches) > 0 {
		return line.Join(l.styled.Mark(m.search.query, text.SearchMatch))
	}
	return line.Join(l.styled)
}

// spanAt returns the role of the text at an offset of a row, and the offset where that role ends.
func (m *Model) spanAt(l *layout, r int32, at int, isCursor bool) (end int, role text.Role) {
	switch keyEnd := l.valueStart - len(": "); {
	case at < keyEnd && isCursor && len(m.search.matches) == 0:
		end, role = keyEnd, text.Selected
	case at < keyEnd:
		end, role = keyEnd, text.JSONKey
	case at < l.valueStart:
		end = l.valueStart
	case at < l.valueEnd:
		end, role = l.valueEnd, valueRole(l.text[l.valueStart])
	default:
		end = len(l.text)
	}
	start, matches := int(m.doc.rows[r].start), m.search.matches
	shown := func(offset uint32) int { return l.displayOffset(int(offset) - start) }
	i := sort.Search(len(matches), func(i int) bool { return shown(matches[i].end) > at })
	if i == len(matches) {
		return end, role
	}
	if next := shown(matches[i].start); next > at {
		return min(end, next), role
	}
	role = text.SearchMatch
	if i == m.search.current {
		role = text.Selected
	}
	return min(end, shown(matches[i].end)), role
}

func valueRole(first byte) text.Role {
	switch first {
	case '"':
		return text.JSONString
	case 't', 'f', 'n':
		return text.JSONLiteral
	case '{', '}', '[', ']':
		return text.Plain
	}
	return text.JSONNumber
}
