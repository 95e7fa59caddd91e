package ui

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
	headerHeight = 1
	footerHeight = 1
	boxHeight    = 3
	frameWidth   = 4 // a border and a blank on each side
	frameHeight  = 2

	wideFrom      = 100 // columns
	smallestPanel = 1 + frameHeight
	usualURLs     = 3 + frameHeight // fixed where possible, so that typing does not move the borders
	usualMatch    = 12 + frameHeight
	roomyAnswer   = 16
)

type rect struct{ x, y, width, height int }

func (r rect) isEmpty() bool    { return r.width <= 0 || r.height <= 0 }
func (r rect) innerWidth() int  { return max(r.width-frameWidth, 0) }
func (r rect) innerHeight() int { return max(r.height-frameHeight, 0) }

// layout is where each panel is. A hidden panel is empty.
type layout [panelCount]rect

// at returns the panel that holds a cell, or panelCount.
func (l *layout) at(x, y int) panel {
	for p, r := range l {
		if x >= r.x && x < r.x+r.width && y >= r.y && y < r.y+r.height {
			return panel(p)
		}
	}
	return panelCount
}

// needs is what the panels would like, in lines of content.
type needs struct {
	matchBrief, matchFull, urls int
	shortAnswer                 int // if not zero, all that the response has: a failure's message
	answerFirst                 bool
	focus                       panel
	zoomed                      bool
}

// leftWidth returns the width of the match and the base URLs.
func leftWidth(width int, zoomed bool) int {
	if zoomed || width < wideFrom {
		return width
	}
	return clamp(width*48/100, 52, 92)
}

func arrange(width, height int, n needs) layout {
	var l layout
	room := max(height-headerHeight-footerHeight, 0)
	l[queryPanel] = rect{0, headerHeight, width, min(boxHeight, room)}
	top, room := headerHeight+boxHeight, max(room-boxHeight, 0)
	left := leftWidth(width, n.zoomed)
	urls := clamp(n.urls+frameHeight, usualURLs, max(room/3, usualURLs))
	match := room - urls

	switch {
	case n.zoomed || room < usualURLs+2*smallestPanel:
		l[n.only()] = rect{0, top, width, room}
		return l
	case left < width:
		l[responsePanel] = rect{left, top, width - left, room}
	case n.answerFirst:
		urls = min(urls, max(n.urls+frameHeight, smallestPanel))
		match = clamp(room-urls-n.answerHeight(), n.matchBrief+frameHeight, n.matchFull+frameHeight)
	default:
		match = max(n.matchFull+frameHeight, usualMatch)
	}
	if left == width {
		match = clamp(match, smallestPanel, room-urls-smallestPanel)
		l[responsePanel] = rect{0, top + match + urls, width, room - match - urls}
	}
	l[matchPanel] = rect{0, top, left, match}
	l[urlsPanel] = rect{0, top + match, left, urls}
	return l
}

func (n needs) answerHeight() int {
	if n.shortAnswer > 0 {
		return min(n.shortAnswer+frameHeight, roomyAnswer)
	}
	return roomyAnswer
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
