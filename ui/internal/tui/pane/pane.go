// Package pane has the tabs of the answer panel. Each tab owns its state, keys, hints and mouse
// handling. To add one, write a file here and add a line to [NewTabs].
package pane

import (
	"strings"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/search"
)

// Tab is one view of a fetch's result.
type Tab interface {
	// Title is one word until Show is called. In lower case, that is the tab's name for --tab.
	Title() string
	// Description says what the tab shows, in the panel that has no answer yet.
	Description() string
	// Show is called with the content, and again whenever more of it has arrived.
	Show(*Content)
	view
}

// view is a scrollable area with a cursor. A tab that shows rows gets it by embedding [rowsView].
type view interface {
	SetSize(width, height int)
	View(theme *text.Theme, focused bool) View
	Do(action.ID) ask.Ask
	Click(x, y int, hadFocus bool) ask.Ask
	Scroll(by int)
	Hints() []action.Hint
	IsSearching() bool
	// Answer returns the index of the answer that is shown.
	Answer() int
}

// WarningTab is the tab that has the details of warnings.
type WarningTab interface{ ShowWarning() }

// Place is a value in one of the answers.
type Place struct {
	Answer int
	Path   string
}

// PointingTab is a tab whose cursor can refer to a value in the JSON.
type PointingTab interface{ Place() (Place, bool) }

// PlaceTab is the tab that can go to a value in the JSON.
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
		newCompareTab(),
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

// Names returns the values of --tab.
func Names() []string { return strings.Fields(strings.ToLower(strings.Join(Titles(NewTabs()), " "))) }

func follow(target *report.Target) ask.Ask {
	return ask.Query{Query: search.QueryOf(target), Fetch: true, Relation: target.Relation}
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
