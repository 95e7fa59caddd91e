package explore

import (
	"context"
	"strings"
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
)

// visit is one fetch, from its request on, with the state of its tabs. Going
// back to it needs no request.
type visit struct {
	name  string
	query lookup.Query
	route model.Route // as it was when the request began
	first int         // the base URL that was chosen
	means means

	// path names the visits whose links led here.
	path []string

	cancel       context.CancelFunc // nil once the request has ended
	wasCancelled bool
	doing        string // until the first progress
	progress     fetch.Progress
	updates      chan visitMsg

	content *pane.Content // nil until something has arrived
	tabs    []pane.Tab
	// settled is when the request ended, or when Enter was last ignored for it.
	settled time.Time
}

// means is how a visit asks.
type means uint8

const (
	byBaseURL means = iota
	byWhois         // the server that the route offers
	byProbes
)

// visitMsg is news of a visit's request.
type visitMsg struct {
	visit    *visit
	progress fetch.Progress
	content  *pane.Content // nil if there is no more of it than before
	isLast   bool
}

// studiedMsg brings the facts of a large answer, which is on show already.
type studiedMsg struct {
	visit          *visit
	plain, studied *pane.Content
}

// asksSame overlooks how the query was spelt.
func (v *visit) asksSame(query lookup.Query, route *model.Route) bool {
	return v.query == query || route.URL() != "" && route.URL() == v.route.URL()
}

func (v *visit) isBusy() bool { return v != nil && v.cancel != nil }

// journey is the way that the request has come. mark stands for the hop that is under way.
func (v *visit) journey(mark string) journey.Journey {
	route, result := &v.route, model.Result{}
	if v.content != nil {
		route, result = &v.content.Route, v.content.Result
	}
	if !v.isBusy() {
		return journey.New(route, &result, nil)
	}
	now := &v.progress
	result.Trace = now.Trace
	return journey.New(route, &result, &journey.Pending{Cause: now.Cause, URL: now.URL, Wait: time.Until(now.Until), Mark: mark})
}

// breadcrumb shows the links that were followed.
func (v *visit) breadcrumb(width int) text.Line {
	if len(v.path) == 0 {
		return text.Line{}
	}
	return text.New(text.Muted, strings.Join(v.path, " › ")+" › ").Add(text.Plain, v.crumb()).Tail(width)
}

// crumb leaves out the server of a link.
func (v *visit) crumb() string {
	name := v.name
	if v.route.Query.Type == model.TypeURL {
		name = report.PathOf(name)
	}
	name = text.Shorten(name, 40)
	if model.IsWhois(v.route.URL()) {
		name += " (WHOIS)"
	}
	return name
}

// show hands content to the tabs, and has it studied if it is not yet.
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
	return ask.Run(func() tea.Msg { return studiedMsg{v, content, content.WithFacts()} })
}
