package bootstrap

import (
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Click selects, and does what Enter does on what was selected already.
func (t *Screen) Click(x, y int) ask.Ask {
	at, again := t.layout(), false
	switch tab := widget.TabAt(t.sectionNames(), x-t.area.X-widget.FrameWidth/2); {
	case y == t.area.Y+screen.InputHeight && tab >= 0:
		t.show(section(tab))
	case at.chart.Holds(x, y):
		again = t.clickMap(at.chart.Inside(x, y))
	case at.list.Holds(x, y):
		wasOnMap := t.onMap()
		if wasOnMap {
			t.leaveMap()
		}
		_, row := at.list.Inside(x, y)
		again = t.list.Click(row) && !wasOnMap
	}
	if again {
		return t.Do(action.Call{ID: action.TryEntry})
	}
	return nil
}

func (t *Screen) clickMap(x, y int) (again bool) {
	spot, found := t.pane.picture.At(x, y)
	if !found {
		return false
	}
	again = t.onMap() && spot == t.pane.cursor
	t.pane.moveTo(spot)
	t.showMap()
	return again
}

// Wheel implements [screen.Screen].
func (t *Screen) Wheel(x, y, by int) {
	if t.onMap() && !t.layout().list.Holds(x, y) {
		t.pane.moveDown(by)
		t.followMap()
	} else {
		t.list.Move(by)
	}
}
