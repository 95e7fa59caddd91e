package widget

import "whither/ui/internal/text"

// List is a cursor in count lines, and the window that follows it.
type List struct{ Count, Cursor, Top, Height int }

// Reset starts over with another number of lines.
func (l *List) Reset(count int) { l.Count, l.Cursor, l.Top = count, 0, 0 }

// Move moves the cursor by some lines.
func (l *List) Move(by int) { l.MoveTo(l.Cursor + by) }

// MoveTo puts the cursor on a line, or the nearest that there is.
func (l *List) MoveTo(line int) {
	l.Cursor = Clamp(line, 0, l.Count-1)
	l.Top = Clamp(Clamp(l.Top, l.Cursor-l.Height+1, l.Cursor), 0, l.Count-l.Height)
}

// Scroll moves the window, and the cursor with it.
func (l *List) Scroll(by int) {
	l.Top += by
	l.Move(by)
}

// Click reports whether the cursor was on that line already.
func (l *List) Click(y int) (again bool) {
	if y < 0 || y >= l.Height || l.Top+y >= l.Count {
		return false
	}
	again = l.Cursor == l.Top+y
	l.MoveTo(l.Top + y)
	return again
}

// Window returns the lines that are in view at a height.
func (l *List) Window(height int) (from, to int) {
	l.Height = max(height, 1)
	l.MoveTo(l.Cursor)
	return l.Top, min(l.Top+height, l.Count)
}

// Position returns "3/40".
func (l *List) Position() text.Line {
	if l.Count == 0 {
		return text.Line{}
	}
	return text.Newf(text.Muted, "%d/%d", l.Cursor+1, l.Count)
}

// Pointer starts a row of a list, and marks the selected one.
func Pointer(selected bool) (text.Line, text.Role) {
	if selected {
		return text.New(text.Accent, "▸ "), text.Accent
	}
	return text.Spaces(2), text.Plain
}
