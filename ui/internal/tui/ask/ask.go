// Package ask defines the requests that a screen or tab makes to the root model. Unlike a tea.Cmd, an
// Ask is handled before the next key is read.
package ask

import (
	tea "charm.land/bubbletea/v2"

	"whither/model"
	released "whither/ui/internal/ask"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/search"
)

// Ask is one of the types below. Nil asks for nothing.
type Ask interface{ isAsk() }

type (
	// All asks for several things, in order.
	All []Ask
	// Say shows a message in the footer until the next key.
	Say text.Line
	// Run starts background work.
	Run tea.Cmd
	// Do runs an action as if its key had been pressed.
	Do action.Call
	// Show switches to the screen that handles a scope.
	Show action.Scope
	// Close leaves the active screen.
	Close struct{}
	// Copy sends Value to the clipboard. What names it in the footer. Whose is the query that it belongs
	// to, and is set if the query box now contains another one.
	Copy struct{ What, Value, Whose string }
	// Print prints what was just copied, or else this, when the user quits.
	Print string
	// Remember adds a route's query to the history.
	Remember model.Route
	// Reload checks a bootstrap file again, because a fetch may have updated it.
	Reload model.Registry
)

// Query puts a query in the box.
type Query struct {
	lookup.Query
	Fetch bool
	// Relation is set if the query is a step to a parent or to children.
	Relation *report.Relation
}

// List opens a table of queries.
type List released.List

// Row opens a row of the list in the explorer.
type Row struct {
	lookup.Query
	// Fetch shows its answer: the one in Route and Result or, if they are nil, a newly fetched one.
	Fetch  bool
	Route  *model.Route
	Result *model.Result
	// Search is set if the row is one of its results. Name is then the row's name, and Route may be nil.
	Search *search.Search
	Name   string
}

// Results shows the table of a search, unless the user has left the Explore screen.
type Results struct{ Search *search.Search }

// SearchJSON shows the page at an index of a search in the explorer.
type SearchJSON struct {
	Search *search.Search
	Page   int
}

// Visit goes to the visit with this ID, from a breadcrumb.
type Visit int

// Prompt reads a line in the footer. Each function may be nil.
type Prompt struct {
	Label, Value string
	Status       func() string
	Changed      func(value string) Ask
	// Accepted keeps the prompt open by returning an error.
	Accepted  func(value string) (Ask, error)
	Cancelled func()
}

// Plain shows a message in the footer.
func Plain(words string) Ask { return Say(text.New(text.Plain, words)) }

// Warn shows a warning in the footer.
func Warn(words string) Ask { return Say(text.New(text.Warn, words)) }

func (All) isAsk()        {}
func (Say) isAsk()        {}
func (Run) isAsk()        {}
func (Do) isAsk()         {}
func (Show) isAsk()       {}
func (Close) isAsk()      {}
func (Copy) isAsk()       {}
func (Print) isAsk()      {}
func (Remember) isAsk()   {}
func (Reload) isAsk()     {}
func (Query) isAsk()      {}
func (List) isAsk()       {}
func (Row) isAsk()        {}
func (Prompt) isAsk()     {}
func (Results) isAsk()    {}
func (SearchJSON) isAsk() {}
func (Visit) isAsk()      {}
