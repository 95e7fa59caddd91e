package text

import (
	"fmt"
	"slices"
	"strings"
)

// Line is one line of styled text. The zero value is empty, and no method
// changes its receiver.
type Line struct{ spans []span }

type span struct {
	role Role
	text string
}

// New returns a line of one span.
func New(role Role, s string) Line { return Line{}.Add(role, s) }

// Newf is [New] with formatting.
func Newf(role Role, format string, args ...any) Line { return New(role, fmt.Sprintf(format, args...)) }

// Spaces returns n spaces, or none if n is negative.
func Spaces(n int) Line { return Repeat(Plain, " ", n) }

// Repeat returns s repeated n times, or an empty line if n is negative.
func Repeat(role Role, s string, n int) Line { return New(role, strings.Repeat(s, max(n, 0))) }

// Add returns the line with s escaped and appended.
func (l Line) Add(role Role, s string) Line { return l.with(span{role, Escape(s)}) }

func (l Line) with(next span) Line {
	if next.text == "" {
		return l
	}
	if last := len(l.spans) - 1; last >= 0 && l.spans[last].role == next.role {
		return Line{append(slices.Clip(l.spans[:last]), span{next.role, l.spans[last].text + next.text})}
	}
	return Line{append(slices.Clip(l.spans), next)}
}

// Join returns the line followed by others.
func (l Line) Join(others ...Line) Line {
	spans := slices.Clip(l.spans)
	for _, other := range others {
		spans = append(spans, other.spans...)
	}
	return Line{spans}
}

// IsEmpty reports whether the line has no text.
func (l Line) IsEmpty() bool { return len(l.spans) == 0 }

// String returns the text without styles.
func (l Line) String() string {
	if len(l.spans) == 1 {
		return l.spans[0].text
	}
	var b strings.Builder
	for _, s := range l.spans {
		b.WriteString(s.text)
	}
	return b.String()
}

// Width returns the width of the line in cells.
func (l Line) Width() int {
	width := 0
	for _, s := range l.spans {
		width += Width(s.text)
	}
	return width
}

// As returns the line in a single role.
func (l Line) As(role Role) Line { return Line{}.with(span{role, l.String()}) }

// Pad appends spaces up to width.
func (l Line) Pad(width int) Line { return l.Join(Spaces(width - l.Width())) }

// PadLeft right-aligns the line in width cells.
func (l Line) PadLeft(width int) Line { return Spaces(width - l.Width()).Join(l) }

// TrimRight removes trailing spaces.
func (l Line) TrimRight() Line {
	head, _ := l.cut(len(strings.TrimRight(l.String(), " ")))
	return head
}

// Truncate shortens the line to width, ending it with an ellipsis.
func (l Line) Truncate(width int) Line {
	if l.Width() <= width {
		return l
	}
	if width < 1 {
		return Line{}
	}
	head, _ := l.cut(l.fitting(width - 1))
	return head.Add(Muted, "…")
}

// Tail is like Truncate, but removes the start of the line.
func (l Line) Tail(width int) Line {
	excess := l.Width() - width
	if excess <= 0 {
		return l
	}
	_, tail := l.cut(l.fitting(excess + 1))
	return New(Muted, "…").Join(tail).Truncate(width)
}

// fitting returns the length in bytes of the longest prefix that fits in width.
func (l Line) fitting(width int) int {
	total := 0
	for _, s := range l.spans {
		length, used := fit(s.text, width)
		total += length
		if length < len(s.text) {
			break
		}
		width -= used
	}
	return total
}

// cut splits the line at a byte offset.
func (l Line) cut(at int) (head, tail Line) {
	for i, s := range l.spans {
		if at < len(s.text) {
			head = Line{l.spans[:i:i]}.with(span{s.role, s.text[:at]})
			return head, Line{append([]span{{s.role, s.text[at:]}}, l.spans[i+1:]...)}
		}
		at -= len(s.text)
	}
	return l, Line{}
}

// MainValue returns the first span that is not muted: a value without its surrounding notes.
func (l Line) MainValue() string {
	for _, s := range l.spans {
		if len(l.spans) == 1 || s.role != Muted {
			return strings.TrimSpace(s.text)
		}
	}
	return strings.TrimSpace(l.String())
}
