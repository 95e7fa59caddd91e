package explore

import (
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// Wheel implements [screen.Screen].
func (e *Screen) Wheel(x, y, by int) {
	switch under := e.layout.at(x, y); {
	case under == answerPanel:
		e.answer.scroll(x, by)
	case under == matchPanel && !e.isEmpty():
		e.match.scroll(by)
	case under == urlsPanel && e.picker.isOpen:
		e.picker.move(widget.Clamp(by, -1, 1))
	case under == matchPanel, under == urlsPanel:
		e.choose(widget.Clamp(by, -1, 1))
	}
}

// Click implements [screen.Screen].
func (e *Screen) Click(x, y int) ask.Ask {
	under := e.layout.at(x, y)
	if under == panelCount {
		return nil
	}
	if v, box := e.visits.shown(), e.layout[queryPanel]; v != nil && v.query == e.query && y == box.Y+box.Height-1 {
		column, _ := box.Inside(x, y)
		if crumb, ok := v.breadcrumb().At(column, box.InnerWidth()); ok {
			return e.GoTo(crumb.ID)
		}
	}
	hadFocus := e.focus == under
	e.focusOn(under)
	area := e.layout[under]
	_, row := area.Inside(x, y)
	switch {
	case under == answerPanel:
		return e.answer.click(x, y, hadFocus)
	case row < 0, row >= area.InnerHeight():
	case under == urlsPanel && e.picker.isOpen:
		return e.clickPicker(row)
	case under == urlsPanel && e.urls.click(row):
		return e.fetchSelected()
	case under == matchPanel && e.isEmpty() && e.match.clickExample(row):
		return e.submit()
	}
	return nil
}
