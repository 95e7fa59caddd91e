package explore

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
)

// comparisonMsg delivers a comparison to the tab that asked for it.
type comparisonMsg struct {
	tab        *pane.CompareTab
	comparison *pane.Comparison
}

// compareTab returns the Compare tab among tabs, and its index.
func compareTab(tabs []pane.Tab) (*pane.CompareTab, int) {
	for i, tab := range tabs {
		if found, ok := tab.(*pane.CompareTab); ok {
			return found, i
		}
	}
	return nil, -1
}

// updateComparison starts a comparison in the background if the answer or the pin has changed.
func (e *Screen) updateComparison() ask.Ask {
	v := e.visits.current()
	if v == nil {
		return nil
	}
	sides := pane.Sides{Shown: v.content}
	if pinned := e.visits.pinned; pinned != nil {
		sides.Pinned = pinned.content
	}
	tab, _ := compareTab(v.tabs)
	if !tab.SetSides(sides) {
		return nil
	}
	return ask.Run(func() tea.Msg { return comparisonMsg{tab, sides.Compare()} })
}

// pin pins the answer that is shown, or removes the pin if that answer has it. It selects the Compare
// tab, so that the next answer opens on its differences.
func (e *Screen) pin() ask.Ask {
	v := e.visits.shown()
	switch {
	case v == nil || v.content == nil:
		return ask.Plain("There is no answer to pin yet.")
	case v == e.visits.pinned:
		return e.unpin()
	}
	e.visits.pinned = v
	_, e.answer.selected = compareTab(v.tabs)
	return ask.Plain("Pinned. Now fetch another answer.")
}

func (e *Screen) unpin() ask.Ask {
	if e.visits.pinned == nil {
		return ask.Plain("Nothing is pinned. " + action.Key(action.Pin) + " pins the answer that is shown.")
	}
	e.visits.pinned = nil
	return ask.Plain("Removed the pin.")
}
