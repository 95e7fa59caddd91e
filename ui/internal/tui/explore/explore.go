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
	"whither/ui/internal/text"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Screen is the query box, the match, the base URLs and the answer.
type Screen struct {
	ctx    context.Context
	config *screen.Config
	past   *screen.QueryHistory

	query lookup.Query
	route model.Route
	// insisted is set once Enter was pressed on this text. Until then, what is
	// wrong with it may only be unfinished.
	insisted bool
	trail    trail

	box     widget.Field
	match   matchView
	picture matchMap
	urls    urlList
	answer  answerPanel

	layout layout
	focus  panel
	zoomed bool

	holdsList bool          // the box holds several queries
	listRow   *lookup.Query // the row that was opened, while Esc leads back to it
}

// New returns the screen in its initial state.
func New(ctx context.Context, config *screen.Config, past *screen.QueryHistory) *Screen {
	return &Screen{
		ctx: ctx, config: config, past: past,
		box: widget.NewField(), match: newMatchView(config.Demo), urls: newURLList(), answer: newAnswerPanel(config.Tab),
	}
}

// Start opens what the command line named.
func (e *Screen) Start() ask.Ask {
	e.setQuery(e.config.Query)
	switch {
	case e.config.Saved != nil:
		e.focus, e.zoomed = responsePanel, true
		return e.openSaved()
	case e.query.Text != "":
		return e.fetch()
	}
	return nil
}

// Open puts a query from another screen or from an answer in the box.
func (e *Screen) Open(asked ask.Query) ask.Ask {
	e.setQuery(asked.Query)
	// After following a link the focus stays, unless a miss has to be explained.
	if asked.From == nil || len(e.route.BaseURLs) == 0 {
		e.focusOn(queryPanel)
	}
	if !asked.Fetch {
		return nil
	}
	return e.fetch()
}

// Route returns the route of the query in the box.
func (e *Screen) Route() *model.Route { return &e.route }

// Content returns the answer that is shown, or nil if there is none.
func (e *Screen) Content() *pane.Content {
	if v := e.trail.onShow(); v != nil {
		return v.content
	}
	return nil
}

// IsBusy reports whether a request is in progress.
func (e *Screen) IsBusy() bool { return e.trail.isBusy() }

func (e *Screen) setQuery(query lookup.Query) {
	e.box.Set(query.Text)
	e.startOver(query)
}

// edited follows the text in the box. What was followed from an answer becomes
// an ordinary query once it is changed.
func (e *Screen) edited() {
	next := lookup.Query{Text: e.box.Value()}
	if e.query.From == nil && next.Text != "" {
		next.Type = e.query.Type
	}
	e.startOver(next)
}

// startOver routes a new query, and forgets what was chosen for the last.
func (e *Screen) startOver(query lookup.Query) {
	e.query = query
	e.reroute()
	e.insisted, e.urls.selected, e.match.top = false, 0, 0
	if e.mayAskWhois() {
		e.selectWhois()
	}
}

func (e *Screen) reroute() { e.setRoute(e.config.Service.Route(e.query)) }

func (e *Screen) setRoute(route model.Route) {
	e.route = route
	e.urls.selected = min(e.urls.selected, max(len(screen.ServerChoices(&route))-1, 0))
}

// isEmpty reports whether the box is empty, so that the examples are on offer.
func (e *Screen) isEmpty() bool { return e.query.Text == "" }

func (e *Screen) focusOn(next panel) {
	e.focus = next
	e.zoomed = e.zoomed && next != queryPanel
}

// SetSize sizes the panels for what they now hold.
func (e *Screen) SetSize(area widget.Rect) {
	inner := leftWidth(area.Width, e.zoomed) - widget.FrameWidth
	e.match.examples.setRecent(e.past.Entries(), e.config.Now())
	e.match.explain(&e.route, inner, e.insisted)
	e.match.journey = journey.Journey{}
	if v := e.trail.onShow(); v != nil && v.query == e.query && !e.isEmpty() {
		e.match.journey = v.journey(e.answer.spinner.View())
	}
	e.urls.describe(&e.route, inner)
	e.previewList(inner)
	e.answer.visit, e.answer.boxed = e.trail.onShow(), e.query
	e.layout = arrange(area, needs{
		matchFull: e.match.fullHeight(), urls: e.urls.height(),
		shortAnswer: e.answer.messageHeight(inner), answerFirst: e.answerFirst(), focus: e.focus, zoomed: e.zoomed,
	})
	e.match.setHeight(matchLines(e.layout[matchPanel]))
	e.match.fill(e.picture.lines(e.config.Service.Store, &e.route, inner, e.match.spare()))
	e.answer.setSize(e.layout[responsePanel])
}

// answerFirst reports whether the answer needs the room more than the match does.
func (e *Screen) answerFirst() bool {
	if e.focus == matchPanel || e.focus == responsePanel {
		return e.focus == responsePanel
	}
	v := e.trail.onShow()
	return v != nil && v.query == e.query && (v.content != nil || e.route.Miss == nil)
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
		e.urls.view(theme, e.layout[urlsPanel], e.focus == urlsPanel),
	)
	answer := e.answer.view(theme, e.focus == responsePanel)
	if e.layout[responsePanel].X == 0 {
		return slices.Concat(box, left, answer), cursor
	}
	for i := range left {
		left[i] += answer[i]
	}
	return append(box, left...), cursor
}

// boxView draws the query box, which says how the text is read.
func (e *Screen) boxView(theme *text.Theme) (lines []string, cursorX int) {
	reading := text.New(text.Muted, report.QueryKind(&e.route.Query))
	if e.query.Type != "" && e.query.From == nil {
		reading = text.New(text.Accent, "as "+report.TypeName(e.query.Type))
	} else if e.holdsList {
		reading = text.New(text.Muted, "a list")
	}
	border := widget.Frame{TopLeft: widget.Title("Query"), Focused: e.focus == queryPanel}
	if v := e.trail.onShow(); v != nil && v.query == e.query {
		border.BottomLeft = v.breadcrumb(e.layout[queryPanel].InnerWidth())
	}
	return e.box.Box(theme, e.layout[queryPanel], border, "a domain name, IP address, AS number or entity handle", reading)
}
