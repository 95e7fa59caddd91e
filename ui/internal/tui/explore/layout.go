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
// shrinks to its first sentence when the answer arrives. In the wide one, it gets the width until
// then. The widths do not depend on the text, so typing never moves a border.

const (
	twoColumnWidth      = 100 // columns
	threeColumnWidth    = 170 // the Summary is beside the JSON
	minPanelHeight      = 1 + widget.FrameHeight
	defaultURLsHeight   = 3 + widget.FrameHeight // fixed where possible, so that typing does not move the borders
	defaultMatchHeight  = 12 + widget.FrameHeight
	briefMatchLines     = 2
	defaultAnswerHeight = 12 // the space that remains at 80x24
	largeAnswerHeight   = 18
)

// The widths of the Match panel in the wide arrangement.
const (
	minMatchWidth  = 52 // beside an answer
	ipv4MatchWidth = 74 // all 32 bits, between the longest address and its verdict
	ipv6MatchWidth = 92 // all eight groups
	// idleAnswerWidth is what an old answer keeps while a query is typed. An empty panel may get less.
	idleAnswerWidth = 32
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
	hasAnswer       bool // to any query
	isAnswered      bool // the answer belongs to the query in the box, or has the focus
	isPicking       bool // the list of servers is open
	focus           panel
	maximized       bool
}

// leftWidth returns the width of the match and the base URLs.
func (n layoutInput) leftWidth(width int) int {
	switch {
	case n.maximized || width < twoColumnWidth:
		return width
	case !n.isAnswered && n.hasAnswer:
		return min(width-idleAnswerWidth, ipv6MatchWidth)
	case !n.isAnswered:
		return widget.Clamp(width-idleAnswerWidth, ipv4MatchWidth, ipv6MatchWidth)
	case width >= threeColumnWidth:
		return widget.Clamp(width*31/100, minMatchWidth, ipv6MatchWidth)
	}
	return widget.Clamp(width*48/100, minMatchWidth, ipv4MatchWidth)
}

func arrange(area widget.Rect, n layoutInput) layout {
	var l layout
	width := area.Width
	l[queryPanel] = widget.Rect{Y: area.Y, Width: width, Height: min(screen.InputHeight, area.Height)}
	top, room := area.Y+screen.InputHeight, max(area.Height-screen.InputHeight, 0)
	left := n.leftWidth(width)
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
