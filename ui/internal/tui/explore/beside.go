package explore

import (
	"whither/model"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/widget"
)

// In a wide window the JSON and the Summary are side by side, in two frames. They are still two tabs:
// the selected one has the cursor and gets the keys.

// The width of the Summary's frame.
const (
	minSummaryWidth = 52
	maxSummaryWidth = 84
)

// isSplit reports whether the Summary is beside the JSON. Without a record, both would show the same
// message.
func (p *answerView) isSplit() bool {
	if !p.isWide || p.tab() == nil || p.selected != jsonTab && p.selected != summaryTab {
		return false
	}
	result := &p.visit.content.Result
	return len(result.Answers) > 0 && result.Failure == nil && result.Status != model.ResultNotFound
}

// frames returns the frame with the tab bar, and the Summary's, which is empty unless the panel is split.
func (p *answerView) frames() (main, beside widget.Rect) {
	main = p.area
	if p.isSplit() {
		beside = p.area
		beside.Width = widget.Clamp(p.area.Width*46/100, minSummaryWidth, maxSummaryWidth)
		main.Width -= beside.Width
		beside.X += main.Width
	}
	return main, beside
}

// mainTab returns the tab in the frame with the tab bar, or nil if there is no answer.
func (p *answerView) mainTab() pane.Tab {
	if p.isSplit() {
		return p.visit.tabs[jsonTab]
	}
	return p.tab()
}

// tabAt returns the index and the frame of the tab that is drawn at a column of the window.
func (p *answerView) tabAt(x int) (int, widget.Rect) {
	switch main, beside := p.frames(); {
	case beside.IsEmpty():
		return p.selected, main
	case x < beside.X:
		return jsonTab, main
	default:
		return summaryTab, beside
	}
}

// addSummary draws the Summary's frame to the right of lines.
func (p *answerView) addSummary(lines []string, theme *text.Theme, area widget.Rect, focused bool) []string {
	tab := p.visit.tabs[summaryTab]
	drawn := tab.View(theme, focused)
	border := widget.Frame{TopLeft: widget.Title(tab.Title()), BottomLeft: drawn.Left, BottomRight: drawn.Right, Focused: focused}
	if p.selected == summaryTab {
		border.TopLeft = widget.TabBar([]string{tab.Title()}, 0)
	}
	for i, line := range border.Draw(theme, area, drawn.Lines) {
		lines[i] += line
	}
	return lines
}

// cycleFocus moves the focus to the next panel or, if by is -1, the previous one. The JSON and the Summary
// count as two while they are side by side.
func (e *Screen) cycleFocus(by int) {
	from, to := jsonTab, summaryTab
	if by < 0 {
		from, to = to, from
	}
	if e.focus == answerPanel && e.answer.isSplit() && e.answer.selected == from {
		e.answer.selected = to
		return
	}
	e.focusOn(panel((int(e.focus+panelCount) + by) % int(panelCount)))
	if e.focus == answerPanel && by > 0 && e.answer.isSplit() {
		e.answer.selected = jsonTab
	}
}
