package ui

import "whither/ui/internal/text"

// list is a cursor in count lines, and the window that follows it.
type list struct{ count, cursor, top, height int }

func (l *list) reset(count int) { l.count, l.cursor, l.top = count, 0, 0 }

func (l *list) move(by int) { l.moveTo(l.cursor + by) }

func (l *list) moveTo(line int) {
	l.cursor = clamp(line, 0, l.count-1)
	l.top = clamp(clamp(l.top, l.cursor-l.height+1, l.cursor), 0, l.count-l.height)
}

// scroll moves the window, and the cursor with it.
func (l *list) scroll(by int) {
	l.top += by
	l.move(by)
}

// click reports whether the cursor was on that line already.
func (l *list) click(y int) (again bool) {
	if y < 0 || y >= l.height || l.top+y >= l.count {
		return false
	}
	again = l.cursor == l.top+y
	l.moveTo(l.top + y)
	return again
}

// window returns the lines that are in view at a height.
func (l *list) window(height int) (from, to int) {
	l.height = max(height, 1)
	l.moveTo(l.cursor)
	return l.top, min(l.top+height, l.count)
}

func (l *list) position() text.Line {
	if l.count == 0 {
		return text.Line{}
	}
	return text.Newf(text.Muted, "%d/%d", l.cursor+1, l.count)
}

// pointer starts a row of a list, and marks the selected one.
func pointer(selected bool) (text.Line, text.Role) {
	if selected {
		return text.New(text.Accent, "▸ "), text.Accent
	}
	return text.Spaces(2), text.Plain
}
