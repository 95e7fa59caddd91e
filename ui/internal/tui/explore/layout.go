package explore

import (
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// The explore screen has two arrangements.
//
//	narrow                     wide
//	┌ Query ──────────┐        ┌ Query ────────────────────────────┐
//	├ Match ──────────┤        ├ Match ─────────┬ JSON Summary … ──┤
//	├ Base URLs ──────┤        │                │                  │
//	├ JSON Summary … ─┤        ├ Base URLs ─────┤                  │
//	└─────────────────┘        └────────────────┴──────────────────┘
//
// In the narrow one, the match has the room while a query is typed, and
// shrinks to its sentence when the answer comes.

const (
	wideFrom      = 100 // columns
	smallestPanel = 1 + widget.FrameHeight
	usualURLs     = 3 + widget.FrameHeight // fixed where possible, so that typing does not move the borders
	usualMatch    = 12 + widget.FrameHeight
	briefMatch    = 2
	usualAnswer   = 12 // what is left at 80x24
	roomyAnswer   = 18
)

// panel is one of the four parts of the explore screen, in tab order.
type panel uint8

const (
	queryPanel panel = iota
	matchPanel
	urlsPanel
	responsePanel
	panelCount
)

// layout is where each panel is. A hidden panel is empty.
type layout [panelCount]widget.Rect

// at returns the panel that holds a cell, or panelCount.
func (l *layout) at(x, y int) panel {
	for p, r := range l {
		if r.Holds(x, y) {
			return panel(p)
		}
	}
	return panelCount
}

// needs is what the panels would like, in lines of content.
type needs struct {
	matchFull, urls int
	shortAnswer     int // if not zero, all that the response has: a failure's message
	answerFirst     bool
	focus           panel
	zoomed          bool
}

// leftWidth returns the width of the match and the base URLs.
func leftWidth(width int, zoomed bool) int {
	if zoomed || width < wideFrom {
		return width
	}
	return widget.Clamp(width*48/100, 52, 92)
}

func arrange(area widget.Rect, n needs) layout {
	var l layout
	width := area.Width
	l[queryPanel] = widget.Rect{Y: area.Y, Width: width, Height: min(screen.InputHeight, area.Height)}
	top, room := area.Y+screen.InputHeight, max(area.Height-screen.InputHeight, 0)
	left := leftWidth(width, n.zoomed)
	urls := widget.Clamp(n.urls+widget.FrameHeight, usualURLs, max(room/3, usualURLs))
	match := room - urls

	switch {
	case n.zoomed || room < usualURLs+2*smallestPanel:
		l[n.only()] = widget.Rect{Y: top, Width: width, Height: room}
		return l
	case left < width:
		l[responsePanel] = widget.Rect{X: left, Y: top, Width: width - left, Height: room}
	case n.answerFirst && (n.focus != urlsPanel || room >= usualAnswer+2*smallestPanel):
		match, urls = n.besideAnswer(room)
	default:
		match = widget.Clamp(max(n.matchFull+widget.FrameHeight, usualMatch), smallestPanel, room-urls-smallestPanel)
	}
	if left == width {
		l[responsePanel] = widget.Rect{Y: top + match + urls, Width: width, Height: room - match - urls}
	}
	l[matchPanel] = widget.Rect{Y: top, Width: left, Height: match}
	l[urlsPanel] = widget.Rect{Y: top + match, Width: left, Height: urls}
	return l
}

// besideAnswer hands the rows out in a fixed order, so that a taller window
// never takes one from the answer. A match of under three rows has no frame.
func (n needs) besideAnswer(room int) (match, urls int) {
	least, roomy := usualAnswer, roomyAnswer
	if n.shortAnswer > 0 {
		least = min(n.shortAnswer+widget.FrameHeight, usualAnswer)
		roomy = least
	}
	spare := max(room-least, 0)
	take := func(rows int) int {
		rows = widget.Clamp(rows, 0, spare)
		spare -= rows
		return rows
	}
	match = take(smallestPanel)
	if spare >= smallestPanel {
		urls = take(smallestPanel)
	}
	match += take(widget.FrameHeight + briefMatch - match)
	if urls == 0 {
		return match + spare, 0
	}
	take(roomy - least)
	urls += take(n.urls + widget.FrameHeight - urls)
	match += take(n.matchFull + widget.FrameHeight - match)
	return match, urls
}

// only returns the panel to show where there is room for one.
func (n needs) only() panel {
	switch {
	case n.focus != queryPanel:
		return n.focus
	case n.answerFirst:
		return responsePanel
	}
	return matchPanel
}
