package bootstrap

import (
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Click selects an item. If it is already selected, Click acts like Enter.
func (s *Screen) Click(x, y int) ask.Ask {
	at, again := s.layout(), false
	switch tab := widget.TabAt(s.sectionNames(), x-s.area.X-widget.FrameWidth/2); {
	case y == s.area.Y+screen.InputHeight && tab >= 0:
		s.show(section(tab))
	case at.chart.Contains(x, y):
		again = s.clickMap(at.chart.Inside(x, y))
	case at.list.Contains(x, y):
		wasOnMap := s.onMap()
		if wasOnMap {
			s.leaveMap()
		}
		_, row := at.list.Inside(x, y)
		again = s.list.Click(row) && !wasOnMap
	}
	if again {
		return s.Do(action.Call{ID: action.TryEntry})
	}
	return nil
}

func (s *Screen) clickMap(x, y int) (again bool) {
	spot, found := s.pane.picture.At(x, y)
	if !found {
		return false
	}
	again = s.onMap() && spot == s.pane.cursor
	s.pane.moveTo(spot)
	s.showMap()
	return again
}

// Wheel implements [screen.Screen].
func (s *Screen) Wheel(x, y, by int) {
	if s.onMap() && !s.layout().list.Contains(x, y) {
		s.pane.moveDown(by)
		s.followMap()
	} else {
		s.list.Move(by)
	}
}
