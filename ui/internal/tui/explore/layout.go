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
// In the narrow one, the Match panel gets the space while a query is typed, and
// shrinks to its first sentence when the answer arrives.

const (
	twoColumnWidth      = 100 // columns
	minPanelHeight      = 1 + widget.FrameHeight
	defaultURLsHeight   = 3 + widget.FrameHeight // fixed where possible, so that typing does not move the borders
	defaultMatchHeight  = 12 + widget.FrameHeight
	briefMatchLines     = 2
	defaultAnswerHeight = 12 // the space that remains at 80x24
	largeAnswerHeight   = 18
)

// panel is one of the four parts of the explore screen, in tab order.
type panel uint8

const (
	queryPanel panel = iota
	matchPanel
	urlsPanel
	answerPanel
	panelCount
)

// layout is where each panel is. A hidden panel is empty.
type layout [panelCount]widget.Rect

// at returns the panel that contains a cell, or panelCount.
func (l *layout) at(x, y int) panel {
	for p, r := range l {
		if r.Contains(x, y) {
			return panel(p)
		}
	}
	return panelCount
}

// layoutInput is the height that each panel wants, in lines of content, and the state that decides
// which panel has priority.
type layoutInput struct {
	matchFull, urls int
	shortAnswer     int // the height of the error message, if the answer has nothing else
	answerFirst     bool
	isPicking       bool // the list of servers is open
	focus           panel
	maximized       bool
}

// leftWidth returns the width of the match and the base URLs.
func leftWidth(width int, maximized bool) int {
	if maximized || width < twoColumnWidth {
		return width
	}
	return widget.Clamp(width*48/100, 52, 92)
}

func arrange(area widget.Rect, n layoutInput) layout {
	var l layout
	width := area.Width
	l[queryPanel] = widget.Rect{Y: area.Y, Width: width, Height: min(screen.InputHeight, area.Height)}
	top, room := area.Y+screen.InputHeight, max(area.Height-screen.InputHeight, 0)
	left := leftWidth(width, n.maximized)
	urls := widget.Clamp(n.urls+widget.FrameHeight, defaultURLsHeight, max(room/3, defaultURLsHeight))
	if n.isPicking {
		urls = max(room*9/20, defaultURLsHeight)
	}
	match := room - urls

	switch {
	case n.maximized || room < defaultURLsHeight+2*minPanelHeight:
		l[n.singlePanel()] = widget.Rect{Y: top, Width: width, Height: room}
		return l
	case left < width:
		l[answerPanel] = widget.Rect{X: left, Y: top, Width: width - left, Height: room}
	case n.answerFirst && (n.focus != urlsPanel || room >= defaultAnswerHeight+2*minPanelHeight):
		match, urls = n.heightsAboveAnswer(room)
	default:
		match = widget.Clamp(max(n.matchFull+widget.FrameHeight, defaultMatchHeight), minPanelHeight, room-urls-minPanelHeight)
	}
	if left == width {
		l[answerPanel] = widget.Rect{Y: top + match + urls, Width: width, Height: room - match - urls}
	}
	l[matchPanel] = widget.Rect{Y: top, Width: left, Height: match}
	l[urlsPanel] = widget.Rect{Y: top + match, Width: left, Height: urls}
	return l
}

// heightsAboveAnswer assigns rows in a fixed order, so that the answer never shrinks when the window grows.
// A Match panel of fewer than three rows has no frame.
func (n layoutInput) heightsAboveAnswer(room int) (match, urls int) {
	least, roomy := defaultAnswerHeight, largeAnswerHeight
	if n.shortAnswer > 0 {
		least = min(n.shortAnswer+widget.FrameHeight, defaultAnswerHeight)
		roomy = least
	}
	spare := max(room-least, 0)
	take := func(rows int) int {
		rows = widget.Clamp(rows, 0, spare)
		spare -= rows
		return rows
	}
	match = take(minPanelHeight)
	if spare >= minPanelHeight {
		urls = take(minPanelHeight)
	}
	match += take(widget.FrameHeight + briefMatchLines - match)
	if urls == 0 {
		return match + spare, 0
	}
	take(roomy - least)
	urls += take(n.urls + widget.FrameHeight - urls)
	match += take(n.matchFull + widget.FrameHeight - match)
	return match, urls
}

// singlePanel returns the panel to show when only one fits.
func (n layoutInput) singlePanel() panel {
	switch {
	case n.focus != queryPanel:
		return n.focus
	case n.isPicking:
		return urlsPanel
	case n.answerFirst:
		return answerPanel
	}
	return matchPanel
}
