package ui

import (
	"context"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"whither/model"
	"whither/ui/internal/history"
	"whither/ui/internal/jsonview"
	"whither/ui/internal/lookup"
	"whither/ui/internal/text"
)

// screen is what fills the window.
type screen uint8

const (
	exploreScreen screen = iota
	registriesScreen
	historyScreen
)

// panel is one of the four parts of the explore screen, in tab order.
type panel uint8

const (
	queryPanel panel = iota
	matchPanel
	urlsPanel
	responsePanel
	panelCount
)

// app is the root model. It hands sizes and messages down to the panels, and
// owns what they share: the query, its route, and the answers visited.
type app struct {
	ctx    context.Context
	config Config
	keys   keyMap
	theme  *text.Theme

	width, height int
	layout        layout
	screen        screen
	focus         panel
	zoomed        bool
	mouse         bool
	help          *helpView // covers the screen while set
	prompt        *prompt   // takes the keys while set
	message       text.Line // shown in the footer until the next key

	query lookup.Query
	route model.Route

	box        queryBox
	match      matchView
	urls       urlList
	response   responsePane
	registries registriesTab
	picker     historyPicker

	visits    []*visit
	visiting  int
	request   *request
	refresher refresher

	past        []history.Entry // newest first
	copied      string          // by the last key, if that was a copy
	printOnExit []string
}

func newApp(ctx context.Context, config Config) *app {
	a := &app{
		ctx: ctx, config: config, keys: newKeyMap(), theme: text.Terminal(), mouse: true, width: 80, height: 24,
		box: newQueryBox(), match: newMatchView(config.Demo), urls: newURLList(), response: newResponsePane(),
		registries: newRegistriesTab(),
	}
	if config.Colors <= colorprofile.ASCII {
		a.theme = text.Colourless()
	}
	return a
}

func (a *app) Init() tea.Cmd {
	cmds := []tea.Cmd{a.refreshAll(false), a.loadHistory()}
	if a.config.Colors > colorprofile.ANSI {
		cmds = append(cmds, tea.RequestBackgroundColor)
	}
	a.setQuery(a.config.Query)
	if a.config.Saved != nil {
		a.focus, a.zoomed = responsePanel, true
		cmds = append(cmds, a.openSaved())
	} else if a.query.Text != "" {
		cmds = append(cmds, a.fetch())
	}
	a.arrange()
	return tea.Batch(cmds...)
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	cmd := a.handle(msg)
	a.arrange()
	return a, tea.Batch(cmd, a.response.summarize(a.config.Now))
}

func (a *app) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		// A terminal that does not know its size reports zero.
		if msg.Width > 0 && msg.Height > 0 {
			a.width, a.height = msg.Width, msg.Height
		}
	case tea.BackgroundColorMsg:
		if a.config.Colors > colorprofile.ANSI {
			if a.theme = text.Light(); msg.IsDark() {
				a.theme = text.Dark()
			}
		}
	case tea.KeyPressMsg:
		return a.press(msg)
	case tea.PasteMsg:
		return a.paste(msg)
	case tea.MouseClickMsg:
		return a.click(msg.Mouse())
	case tea.MouseWheelMsg:
		a.wheel(msg.Mouse())
	default:
		return a.receive(msg)
	}
	return nil
}

// receive takes the results of background work.
func (a *app) receive(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case spinner.TickMsg:
		if a.request != nil {
			return a.response.spin(msg)
		}
	case progressMsg:
		return a.progressed(msg)
	case fetchedMsg:
		return a.fetched(msg)
	case summaryMsg:
		msg.visit.setSummary(msg.rows)
	case jsonview.Found:
		msg.Deliver()
	case refreshedMsg:
		return a.refreshed(msg)
	case expiredMsg:
		return a.expired(msg)
	case historyMsg:
		a.historyLoaded(msg)
	case noticeMsg:
		a.message = text.Line(msg)
	}
	return nil
}

// noticeMsg is something for the footer to say.
type noticeMsg text.Line

// setQuery puts a query in the box.
func (a *app) setQuery(query lookup.Query) {
	a.box.field.set(query.Text)
	a.startOver(query)
}

// edited follows the text in the box. What was followed from an answer becomes
// an ordinary query once it is changed.
func (a *app) edited() {
	next := lookup.Query{Text: a.box.field.value()}
	if a.query.From == nil && next.Text != "" {
		next.Type = a.query.Type
	}
	a.startOver(next)
}

// startOver routes a new query, and forgets what was chosen for the last.
func (a *app) startOver(query lookup.Query) {
	a.query = query
	a.reroute()
	a.box.insisted, a.urls.selected, a.match.top = false, 0, 0
}

func (a *app) reroute() { a.setRoute(a.config.Service.Route(a.query)) }

func (a *app) setRoute(route model.Route) {
	a.route = route
	a.urls.selected = min(a.urls.selected, max(len(route.BaseURLs)-1, 0))
}

// isEmpty reports whether the box is empty, so that the examples are on offer.
func (a *app) isEmpty() bool { return a.query.Text == "" }

// arrange sizes the panels for what they now hold.
func (a *app) arrange() {
	inner := leftWidth(a.width, a.zoomed) - frameWidth
	a.match.explain(&a.route, inner, a.box.insisted)
	a.urls.describe(&a.route, inner, &a.keys)
	a.response.request, a.response.visit, a.response.focused = a.request, a.currentVisit(), a.focus == responsePanel
	a.layout = arrange(a.width, a.height, needs{
		matchBrief: a.match.briefHeight(), matchFull: a.match.fullHeight(), urls: a.urls.height(),
		shortAnswer: a.response.messageHeight(inner), answerFirst: a.answerFirst(), focus: a.focus, zoomed: a.zoomed,
	})
	a.match.setHeight(a.layout[matchPanel].innerHeight())
	if area := a.layout[responsePanel]; !area.isEmpty() {
		a.response.setSize(area.innerWidth(), area.innerHeight())
	}
}

// answerFirst reports whether the answer needs the room more than the match does.
func (a *app) answerFirst() bool {
	switch a.focus {
	case matchPanel:
		return false
	case responsePanel:
		return true
	default:
		current := a.currentVisit()
		return a.request != nil && a.request.query == a.query && a.route.Miss == nil || current != nil && current.query == a.query
	}
}
