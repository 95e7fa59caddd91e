// Package screen defines what the root model needs from a screen, and has what the screens share.
package screen

import (
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// Screen is what fills the window between the header and the footer. It owns
// its state, and asks the root for anything else.
type Screen interface {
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

// Receiver takes the results of background work, whether it is on show or not.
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
	Manual   bool // the user asked for it
	Outcome  registries.Outcome
	Err      error
	Status   registries.Status
}

// Heights, in lines, of the parts that every screen has.
const (
	HeaderHeight = 1
	FooterHeight = 1
	InputHeight  = 3 // a text field with its frame
)
