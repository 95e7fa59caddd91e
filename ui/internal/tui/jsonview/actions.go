package jsonview

import "whither/ui/internal/tui/action"

// Do performs a move, fold or search action. It ignores any other action.
func (m *Model) Do(id action.ID) {
	switch id {
	case action.Up, action.Down:
		m.moveTo(m.walk(m.cursor, action.Movement(id, m.height)))
	case action.PageUp, action.PageDown:
		m.Scroll(action.Movement(id, m.height))
	case action.Top:
		m.moveTo(position{})
	case action.Bottom:
		m.moveTo(m.bottom())
	case action.Fold:
		m.foldOrLeave()
	case action.Unfold:
		m.unfoldOrEnter()
	case action.Toggle:
		m.Toggle()
	case action.ToggleLevel:
		m.toggleLevel()
	case action.FoldAll:
		m.foldFrom(1)
		m.moveTo(m.cursor)
	case action.UnfoldAll:
		m.foldFrom(unlimited)
		m.moveTo(m.cursor)
	case action.NextMatch:
		m.showMatch(m.search.current + 1)
	case action.PreviousMatch:
		m.showMatch(m.search.current - 1)
	default:
	}
}
