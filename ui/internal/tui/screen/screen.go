// Package screen defines what the root model needs from a screen, and has what the screens share.
package screen

import (
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// Screen fills the window between the header and the footer. It owns its state, and returns an
// [ask.Ask] for anything that it needs from the root model.
type Screen interface {
	// SetSize is called after every message, so a screen can lay itself out here.
	SetSize(widget.Rect)
	View(*text.Theme) ([]string, *tea.Cursor)
	// Scopes returns the key scopes that are active. The first one that binds a key wins.
	Scopes() []action.Scope
	Do(action.Call) ask.Ask
	// Type receives pasted text, and keys that are not bound to an action.
	Type(tea.Msg) ask.Ask
	Click(x, y int) ask.Ask
	Wheel(x, y, by int)
	// Hints returns the footer's key hints, most useful first, and those that are shown at any width.
	Hints() (hints, always []action.Hint)
}

// Applier is a screen whose actions depend on its state.
type Applier interface {
	// Applies reports whether one of the screen's actions would do something now. The palette lists
	// those first.
	Applies(action.PaletteEntry) bool
}

// Receiver gets the results of background work, even while it is not visible.
type Receiver interface {
	Receive(tea.Msg) ask.Ask
}

// PaletteAndQuit returns the hints that end the footer of every screen.
func PaletteAndQuit() []action.Hint {
	return []action.Hint{action.As(action.Palette, "more"), action.As(action.Quit, "quit")}
}

// RefreshedMsg reports that a bootstrap file was checked for a newer version.
type RefreshedMsg struct {
	Registry model.Registry
	Changed  bool // its content may have changed, or the user asked for the refresh
}

// Heights, in lines, of the parts that every screen has.
const (
	HeaderHeight = 1
	FooterHeight = 1
	InputHeight  = 3 // a text field with its frame
)
