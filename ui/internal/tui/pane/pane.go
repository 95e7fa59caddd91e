// Package pane holds the tabs of an answer. Each owns its state, keys, hints
// and mouse handling. A new tab is a file here and a line in [NewTabs].
package pane

import (
	"strings"

	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// Tab is one way of looking at a fetch.
type Tab interface {
	Title() string
	// Show takes the content, and again whenever more of it is there.
	Show(*Content)
	view
}

// view is a part of the screen that can be moved in.
type view interface {
	SetSize(width, height int)
	View(theme *text.Theme, focused bool) View
	Do(action.ID) ask.Ask
	Click(x, y int, hadFocus bool) ask.Ask
	Scroll(by int)
	Hints() []action.Hint
	IsSearching() bool
	// Answer returns the index of the answer that is on show.
	Answer() int
}

// WarningTab is the tab that has the details of warnings.
type WarningTab interface{ ShowWarning() }

// Place is a value in one of the answers.
type Place struct {
	Answer int
	Path   string
}

// PointingTab is a tab whose cursor can be on something that has a place.
type PointingTab interface{ Place() (Place, bool) }

// PlaceTab is the tab that shows places.
type PlaceTab interface{ GoTo(Place) }

// View is what a tab draws: its lines, and labels for the frame's lower corners.
type View struct {
	Lines       []string
	Left, Right text.Line
}

// NewTabs returns the tabs for one fetch.
func NewTabs() []Tab {
	return []Tab{
		newJSONTab(),
		newSummaryTab(),
		newTraceTab(),
		newChecksTab(),
	}
}

// Titles returns each tab's title.
func Titles(tabs []Tab) []string {
	titles := make([]string, len(tabs))
	for i, tab := range tabs {
		titles[i] = tab.Title()
	}
	return titles
}

// Names returns what --tab calls the tabs.
func Names() []string { return strings.Fields(strings.ToLower(strings.Join(Titles(NewTabs()), " "))) }

func follow(target *report.Target) ask.Ask {
	return ask.Query{Query: lookup.Query{Text: target.Text, Type: target.Type, SameServer: target.Server, From: target.From}, Fetch: true}
}

func searchHints() []action.Hint {
	return []action.Hint{action.As(action.NextMatch, "next"), action.As(action.PreviousMatch, "previous"), action.As(action.Cancel, "end search")}
}

func searchMark(status string) text.Line {
	if status == "" {
		return text.Line{}
	}
	return text.New(text.Warn, "search "+status+"  ")
}
