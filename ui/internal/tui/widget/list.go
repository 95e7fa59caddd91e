package widget

import "whither/ui/internal/text"

// List is a cursor over Count lines, and a viewport that follows it.
type List struct{ Count, Cursor, Top, Height int }

// Reset sets the number of lines and moves to the top.
func (l *List) Reset(count int) { l.Count, l.Cursor, l.Top = count, 0, 0 }

// Move moves the cursor by a number of lines.
func (l *List) Move(by int) { l.MoveTo(l.Cursor + by) }

// MoveTo puts the cursor on a line, clamped to the list.
func (l *List) MoveTo(line int) {
	l.Cursor = Clamp(line, 0, l.Count-1)
	l.Top = Clamp(Clamp(l.Top, l.Cursor-l.Height+1, l.Cursor), 0, l.Count-l.Height)
}

// Scroll moves the viewport and the cursor together.
func (l *List) Scroll(by int) {
	l.Top += by
	l.Move(by)
}

// Click selects line y of the viewport, and reports whether it was already selected.
func (l *List) Click(y int) (again bool) {
	if y < 0 || y >= l.Height || l.Top+y >= l.Count {
		return false
	}
	again = l.Cursor == l.Top+y
	l.MoveTo(l.Top + y)
	return again
}

// Window sets the viewport's height and returns the range of visible lines.
func (l *List) Window(height int) (from, to int) {
	l.Height = max(height, 1)
	l.MoveTo(l.Cursor)
	return l.Top, min(l.Top+height, l.Count)
}

// Position returns the cursor's position, such as "3/40".
func (l *List) Position() text.Line {
	if l.Count == 0 {
		return text.Line{}
	}
	return text.Newf(text.Muted, "%d/%d", l.Cursor+1, l.Count)
}

// Pointer returns the prefix and the role of a list row. The selected row gets an arrow.
func Pointer(selected bool) (text.Line, text.Role) {
	if selected {
		return text.New(text.Accent, "▸ "), text.Accent
	}
	return text.Spaces(2), text.Plain
}
