package widget

import "whither/ui/internal/text"

// TabBar draws tab names. The active tab is in brackets, so that it does not depend on colour.
func TabBar(names []string, active int) text.Line {
	var line text.Line
	for i, name := range names {
		if i == active {
			line = line.Add(text.Accent, "["+name+"]")
		} else {
			line = line.Add(text.Muted, " "+name+" ")
		}
	}
	return line
}

// TabAt returns the index of the tab at column x of a tab bar, or -1.
func TabAt(names []string, x int) int {
	for i, name := range names {
		width := text.Width(name) + 2
		if x >= 0 && x < width {
			return i
		}
		x -= width
	}
	return -1
}

// Tabs is a tab bar of limited width. If not all names fit, it shows the active tab with its
// neighbours, and an arrow on each side that has more.
type Tabs struct {
	Names         []string
	Active, Width int
}

func (t Tabs) visible() (from, to int) {
	from, to = 0, len(t.Names)
	for to-from > 1 && t.line(from, to).Width() > t.Width {
		if to-1-t.Active >= t.Active-from {
			to--
		} else {
			from++
		}
	}
	return from, to
}

func (t Tabs) line(from, to int) text.Line {
	line := TabBar(t.Names[from:to], t.Active-from)
	if from > 0 {
		line = text.New(text.Muted, "‹").Join(line)
	}
	if to < len(t.Names) {
		line = line.Add(text.Muted, "›")
	}
	return line
}

// Line draws the bar.
func (t Tabs) Line() text.Line { return t.line(t.visible()) }

// At returns the index of the tab at column x, or -1. An arrow selects the next hidden tab.
func (t Tabs) At(x int) int {
	from, to := t.visible()
	switch {
	case from > 0 && x == 0:
		return from - 1
	case to < len(t.Names) && x == t.line(from, to).Width()-1:
		return to
	}
	if i := TabAt(t.Names[from:to], x-min(from, 1)); i >= 0 {
		return from + i
	}
	return -1
}
