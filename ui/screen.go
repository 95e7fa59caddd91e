package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// screen is what fills the window between the header and the footer. It owns
// its state, and asks the root for anything else.
type screen interface {
	// SetSize is called after every message, so a screen can lay itself out here.
	SetSize(widget.Rect)
	View(*text.Theme) ([]string, *tea.Cursor)
	// Scopes says whose keys work now. The first that binds a key wins.
	Scopes() []action.Scope
	Do(action.Call) ask.Ask
	// Type takes pasted text, and keys that are no action.
	Type(tea.Msg) ask.Ask
	Click(x, y int) ask.Ask
	Wheel(x, y, by int)
	// Hints returns the footer's hints in order of use, and those that never give way.
	Hints() (hints, always []action.Hint)
}

// receiver takes the results of background work, whether it is on show or not.
type receiver interface {
	Receive(tea.Msg) ask.Ask
}

func paletteAndQuit() []action.Hint {
	return []action.Hint{action.As(action.Palette, "more"), action.As(action.Quit, "quit")}
}
