// Package explore is the main screen: the query box, the Match panel, the base URLs and the answer.
package explore

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/journey"
	"whither/ui/internal/report/relation"
	"whither/ui/internal/servername"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Screen is the query box, the match, the base URLs and the answer.
type Screen struct {
	ctx     context.Context
	config  *screen.Config
	history *screen.QueryHistory

	query lookup.Query
	route model.Route
	// submitted is set once Enter was pressed on this text. Until then, invalid text may only be
	// incomplete.
	submitted bool
	visits    visitHistory

	box     widget.Field
	match   matchView
	picture matchMap
	urls    urlList
	picker  serverPicker
	answer  answerView

	layout    layout
	focus     panel
	maximized bool
	// startedMaximized is set while a saved answer has the whole window without the user having asked for
	// that. The Summary then is still beside the JSON.
	startedMaximized bool

	relation      *report.Relation // set if the query is a step to a parent or to children
	isNamed       bool             // the box shows a name in place of the query's URL
	tabBeforeJSON *int             // set while a search is shown as JSON: the tab that was selected before

	hasList bool          // the box contains several queries
	listRow *lookup.Query // the list row that was opened; while it is set, Esc returns to the list
}

// New returns the screen in its initial state.
func New(ctx context.Context, config *screen.Config, history *screen.QueryHistory) *Screen {
	return &Screen{
		ctx: ctx, config: config, history: history,
		box: widget.NewField(), match: newMatchView(config.Demo), urls: newURLList(), answer: newAnswerView(config.Tab),
	}
}

// Start opens the query or the file that was given on the command line.
func (e *Screen) Start() ask.Ask {
	e.setQuery(e.config.Query)
	switch {
	case e.config.Saved != nil, e.config.Record != nil:
		e.focus, e.maximized, e.startedMaximized = answerPanel, true, true
		return e.openSaved()
	case e.query.Text != "":
		return e.fetch()
	}
	return nil
}

// Open puts a query from another screen, or from a link in an answer, in the query box.
func (e *Screen) Open(asked ask.Query) ask.Ask {
	e.setQuery(asked.Query)
	if e.relation = asked.Relation; e.relation != nil {
		e.nameInBox(e.relation.Name())
	}
	// After following a link the focus stays, unless a miss has to be explained.
	if asked.From == nil || len(e.route.BaseURLs) == 0 {
		e.focusOn(queryPanel)
	}
	if !asked.Fetch {
		return nil
	}
	if why := relation.Announce(asked.Relation); why != "" {
		return ask.All{ask.Plain(why), e.fetch()}
	}
	return e.fetch()
}

// Route returns the route of the query in the box.
func (e *Screen) Route() *model.Route { return &e.route }

// Content returns the answer that is shown, or nil if there is none.
func (e *Screen) Content() *pane.Content {
	if v := e.visits.shown(); v != nil {
		return v.content
	}
	return nil
}

// IsBusy reports whether a request is in progress.
func (e *Screen) IsBusy() bool { return e.visits.isBusy() }

func (e *Screen) setQuery(query lookup.Query) {
	e.startOver(query, false)
	typed := query.Typed()
	if query.Text == "" && query.Server != "" && !e.picker.isOpen {
		typed += " " // the query is typed next
	}
	e.box.Set(typed)
}

// edited routes the text in the box. A link from an answer becomes an ordinary query once it is
// edited.
func (e *Screen) edited() {
	var next lookup.Query
	next.Text, next.Server = servername.Cut(e.box.Value())
	isTypingServer := next.Server != e.query.Server
	if e.query.From == nil && next.Text != "" {
		next.Type = e.query.Type
	}
	e.startOver(next, isTypingServer)
}

// startOver routes a new query, and resets the selections of the previous one.
func (e *Screen) startOver(query lookup.Query, isTypingServer bool) {
	e.query, e.relation, e.isNamed = query, nil, false
	e.reroute()
	e.picker.find(e.config.Service.Servers, query.Server, &e.route.Query, isTypingServer)
	e.submitted, e.urls.selected, e.match.top = false, 0, 0
	if e.mayAskWhois() {
		e.selectWhois()
	}
}

func (e *Screen) reroute() { e.setRoute(e.config.Service.Route(e.query)) }

func (e *Screen) setRoute(route model.Route) {
	e.route = route
	e.urls.selected = min(e.urls.selected, max(len(screen.ServerChoices(&route))-1, 0))
}

// isEmpty reports whether the box is empty. The examples are shown then.
func (e *Screen) isEmpty() bool { return e.query.Text == "" && e.query.Server == "" }

func (e *Screen) focusOn(next panel) {
	e.focus = next
	e.maximized = e.maximized && next != queryPanel
}

// SetSize lays the panels out for their current content.
func (e *Screen) SetSize(area widget.Rect) {
	wants := layoutInput{
		isPicking: e.picker.isOpen, answerFirst: e.answerFirst(), focus: e.focus, maximized: e.maximized,
		hasAnswer: e.visits.shown() != nil,
	}
	wants.isAnswered = e.hasAnswerForQuery() || e.focus == answerPanel && wants.hasAnswer
	inner := wants.leftWidth(area.Width) - widget.FrameWidth
	e.match.examples.setRecent(e.history.Entries(), e.config.Now())
	e.match.explain(&e.route, inner, e.submitted)
	e.match.addFileNotes(e.config, &e.route)
	e.match.journey = journey.Journey{}
	if v := e.visits.shown(); v != nil && v.query == e.query && !e.isEmpty() {
		e.match.journey = v.journey(e.answer.spinner.View())
	}
	e.urls.describe(&e.route, inner)
	e.previewList(inner)
	e.answer.visit, e.answer.boxQuery = e.visits.shown(), e.query
	wants.matchFull, wants.urls, wants.shortAnswer = e.match.fullHeight(), e.urls.height(), e.answer.messageHeight(inner)
	e.layout = arrange(area, wants)
	e.match.setHeight(matchLines(e.layout[matchPanel]))
	e.match.fill(func(height int) []text.Line { return e.picture.lines(e.config.Service.Store, &e.route, inner, height) })
	e.answer.isWide = area.Width >= threeColumnWidth && wants.isAnswered && (!e.maximized || e.startedMaximized)
	e.answer.setSize(e.layout[answerPanel])
}

// answerFirst reports whether the answer has priority over the Match panel for space.
func (e *Screen) answerFirst() bool {
	if e.focus == matchPanel || e.focus == answerPanel {
		return e.focus == answerPanel
	}
	return e.hasAnswerForQuery()
}

// hasAnswerForQuery reports whether the query in the box has an answer, or is waiting for one.
func (e *Screen) hasAnswerForQuery() bool {
	v := e.visits.shown()
	return v != nil && !e.picker.isOpen && v.query == e.query && (v.content != nil || e.route.Miss == nil)
}

// View implements [screen.Screen].
func (e *Screen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	box, x := e.boxView(theme)
	var cursor *tea.Cursor
	if e.focus == queryPanel {
		cursor = tea.NewCursor(x, e.layout[queryPanel].Y+1)
	}
	left := slices.Concat(
		e.match.view(theme, e.layout[matchPanel], e.focus == matchPanel),
		e.urlsView(theme),
	)
	answer := e.answer.view(theme, e.focus == answerPanel)
	if e.layout[answerPanel].X == 0 {
		return slices.Concat(box, left, answer), cursor
	}
	for i := range left {
		left[i] += answer[i]
	}
	return append(box, left...), cursor
}

func (e *Screen) urlsView(theme *text.Theme) []string {
	if e.picker.isOpen {
		return e.picker.view(theme, e.layout[urlsPanel], e.focus == urlsPanel, &e.route.Query)
	}
	return e.urls.view(theme, e.layout[urlsPanel], e.focus == urlsPanel)
}

// boxView draws the query box, with the kind of query at its right.
func (e *Screen) boxView(theme *text.Theme) (lines []string, cursorX int) {
	reading := text.New(text.Muted, report.QueryKind(&e.route.Query))
	switch {
	case e.query.Type != "" && e.query.From == nil:
		reading = text.New(text.Accent, "as "+report.TypeName(e.query.Type))
	case e.isNamed:
		reading = text.New(text.Muted, "link")
	case e.hasList:
		reading = text.New(text.Muted, "a list")
	}
	border := widget.Frame{TopLeft: widget.Title("Query"), Focused: e.focus == queryPanel}
	if v := e.visits.shown(); v != nil && v.query == e.query {
		border.BottomLeft = v.breadcrumb().Line(e.layout[queryPanel].InnerWidth())
	}
	return e.box.Box(theme, e.layout[queryPanel], border, "a domain name, IP address, AS number or entity handle", reading)
}
