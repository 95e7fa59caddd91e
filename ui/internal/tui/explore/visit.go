package explore

import (
	"cmp"
	"context"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/journey"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/search"
	"whither/ui/internal/tui/widget"
)

// visit is one fetch, with the state of its tabs. Going back to it needs no request.
type visit struct {
	id     int // a visit that replaces another keeps its ID
	name   string
	title  string // replaces name on screen, if it is set
	query  lookup.Query
	route  model.Route // as it was when the request began
	first  int         // the index of the selected base URL
	method method

	// path names the visits whose links led here.
	path     widget.Breadcrumb
	relation *report.Relation // set if the visit is a step to a parent or to children
	results  *search.Search   // set once the answer's results were read for the table
	resultOf *search.Search   // set if the visit was opened from the table of a search

	cancel       context.CancelFunc // nil once the request has ended
	wasCancelled bool
	status       string // the status text until the first progress message
	progress     fetch.Progress
	updates      chan visitMsg

	content *pane.Content // nil until something has arrived
	tabs    []pane.Tab
	// endedAt is when the request ended, or when Enter was last ignored for it.
	endedAt time.Time
}

// method is how a visit asks.
type method uint8

const (
	byBaseURL method = iota
	byWhois          // the WHOIS server that the route offers
	byProbes
	byHosting       // a base URL unless its answer is known, and then the name's hosting
	byWhoisFallback // a base URL, and then WHOIS if that is still needed
	bySearchResult  // no request: the answer is one result of a search
	bySearchPage    // no request: the answer is a page that the table fetched
)

// visitMsg reports the progress or the result of a visit's request.
type visitMsg struct {
	visit    *visit
	progress fetch.Progress
	content  *pane.Content // nil if no new answer has arrived
	isLast   bool
}

// factsMsg delivers the facts of a large answer whose JSON is already shown.
type factsMsg struct {
	visit            *visit
	plain, withFacts *pane.Content
}

// isSameQuery ignores differences in how the query was written.
func (v *visit) isSameQuery(query lookup.Query, route *model.Route) bool {
	return v.query == query || route.URL() != "" && route.URL() == v.route.URL()
}

func (v *visit) isBusy() bool { return v != nil && v.cancel != nil }

// journey returns the requests so far. mark is the symbol for the one in progress.
func (v *visit) journey(mark string) journey.Journey {
	route, result := &v.route, model.Result{}
	if v.content != nil {
		route, result = &v.content.Route, v.content.Result
	}
	if !v.isBusy() || v.isFindingHost() {
		return journey.New(route, &result, nil)
	}
	now := &v.progress
	result.Trace = now.Trace
	return journey.New(route, &result, &journey.Pending{Cause: now.Cause, URL: now.URL, Wait: time.Until(now.Until), Mark: mark})
}

// label returns the visit's name on screen. A step to a parent or to children is not named by its URL.
func (v *visit) label() string {
	if v.title == "" && v.relation != nil {
		return v.relation.Name()
	}
	if v.title == "" && v.route.Query.Type == model.TypeSearch && v.query.Text != "" {
		return v.query.Text // "*.com" is clearer than its path
	}
	return cmp.Or(v.title, v.name)
}

// breadcrumb returns the links that were followed, and then this visit.
func (v *visit) breadcrumb() widget.Breadcrumb { return append(slices.Clip(v.path), v.crumb()) }

// crumb returns the visit's step in the breadcrumb. The server of a link is left out.
func (v *visit) crumb() widget.Crumb {
	name := v.label()
	switch {
	case v.title == "" && v.relation != nil:
		name = v.relation.Noun()
	case v.title == "" && v.route.Query.Type == model.TypeURL:
		name = report.PathOf(name)
	}
	name = text.Shorten(name, 40)
	if model.IsWhois(v.route.URL()) {
		name += " (WHOIS)"
	}
	return widget.Crumb{Name: name, ID: v.id}
}

// show passes content to the tabs. If its facts are not read yet, that starts in the background.
func (v *visit) show(content *pane.Content) ask.Ask {
	v.content = content
	if v.tabs == nil {
		v.tabs = pane.NewTabs()
	}
	for _, tab := range v.tabs {
		tab.Show(content)
	}
	if content.Reading != nil {
		return nil
	}
	return ask.Run(func() tea.Msg { return factsMsg{v, content, content.WithFacts()} })
}
