package ui

import (
	"context"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/bootstrap"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/list"
	"whither/ui/internal/tui/refresh"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// app is the root model. It passes input to the active screen and background results to every screen,
// and it handles what the screens ask for.
type app struct {
	config        *screen.Config
	theme         *text.Theme
	width, height int
	mouse         bool
	typedText     bool // the last key typed a character that no panel accepts
	cacheWarned   bool // the user has seen that the answer cache cannot be written

	explore    *explore.Screen
	registries *bootstrap.Screen
	list       *list.Screen
	results    *list.Screen  // for searches, so that they do not replace the user's list
	base       screen.Screen // the selected screen: one of the above
	overlay    screen.Screen // the help or the palette, shown over base; or nil

	footer    footer
	clipboard clipboard
	history   *screen.QueryHistory
	refresher *refresh.Refresher
}

func newApp(ctx context.Context, config Config) *app {
	text.MeasureClusters(false) // as the renderer does, until the terminal reports mode 2027
	a := &app{config: (*screen.Config)(&config), theme: text.Terminal(), mouse: true, width: 80, height: 24}
	if config.Colors <= colorprofile.ASCII {
		a.theme = text.Colourless()
	}
	a.history = screen.NewQueryHistory(a.config)
	a.explore = explore.New(ctx, a.config, a.history)
	a.registries = bootstrap.New(a.config)
	a.list = list.New(ctx, a.config)
	a.results = list.New(ctx, a.config)
	a.refresher = refresh.New(ctx, a.config, a.shown, a.explore, a.registries, a.list)
	a.base = a.explore
	return a
}

func (a *app) Init() tea.Cmd {
	asks := ask.All{a.refresher.Start(), a.history.Load(), a.explore.Start()}
	if a.config.List != nil {
		asks = append(asks, ask.List(*a.config.List))
	}
	if a.config.Colors > colorprofile.ANSI {
		asks = append(asks, ask.Run(tea.RequestBackgroundColor))
	}
	return a.afterUpdate(asks)
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	logMsg(a.config.Log, msg)
	shown := a.footer.message
	cmd := a.afterUpdate(a.dispatch(msg))
	a.warnAboutCache(msg, shown)
	return a, cmd
}

func (a *app) afterUpdate(asked ask.Ask) tea.Cmd {
	cmd := a.handle(asked)
	a.active().SetSize(a.area())
	return cmd
}

func (a *app) active() screen.Screen {
	if a.overlay != nil {
		return a.overlay
	}
	return a.base
}

// shown implements [refresh.Shown].
func (a *app) shown() (*model.Route, refresh.Rows) {
	if a.base == a.list {
		return a.explore.Route(), a.list
	}
	return a.explore.Route(), nil
}

func (a *app) area() widget.Rect {
	return widget.Rect{Y: screen.HeaderHeight, Width: a.width, Height: max(a.height-screen.HeaderHeight-screen.FooterHeight, 0)}
}

func (a *app) dispatch(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		// A terminal that does not know its size reports zero.
		if msg.Width > 0 && msg.Height > 0 {
			a.width, a.height = msg.Width, msg.Height
		}
	case tea.BackgroundColorMsg:
		if a.config.Colors > colorprofile.ANSI {
			a.theme = themeFor(msg)
		}
	case tea.ModeReportMsg:
		// On these replies, Bubble Tea turns the mode on and its renderer changes its width method.
		if msg.Mode == ansi.ModeUnicodeCore && (msg.Value.IsSet() || msg.Value == ansi.ModeReset) {
			text.MeasureClusters(true)
		}
	case tea.KeyPressMsg:
		return a.press(msg)
	case tea.PasteMsg:
		return a.typeIn(msg) // pasted text never triggers an action
	case tea.MouseClickMsg:
		return a.click(msg.Mouse())
	case tea.MouseWheelMsg:
		a.active().Wheel(msg.X, msg.Y, wheelLines[msg.Button])
	default:
		var asks ask.All
		for _, r := range []screen.Receiver{a.refresher, a.history, a.explore, a.registries, a.list, a.results} {
			asks = append(asks, r.Receive(msg))
		}
		return asks
	}
	return nil
}

var wheelLines = map[tea.MouseButton]int{tea.MouseWheelUp: -3, tea.MouseWheelDown: 3}

func themeFor(background tea.BackgroundColorMsg) *text.Theme {
	if background.IsDark() {
		return text.Dark()
	}
	return text.Light()
}

func (a *app) handle(asked ask.Ask) tea.Cmd {
	switch asked := asked.(type) {
	case ask.All:
		cmds := make([]tea.Cmd, len(asked))
		for i, each := range asked {
			cmds[i] = a.handle(each)
		}
		return tea.Batch(cmds...)
	case ask.Run:
		return tea.Cmd(asked)
	case ask.Say:
		a.footer.message = text.Line(asked)
	case ask.Prompt:
		a.footer.prompt = newPrompt(asked)
	case ask.Close:
		a.close()
	case ask.Show:
		a.show(a.ownerOf(action.Scope(asked)))
	case ask.Do:
		return a.handle(a.do(action.Call(asked)))
	case ask.Copy:
		return a.handle(a.clipboard.copy(asked))
	case ask.Print:
		return a.handle(a.clipboard.printLater(string(asked)))
	case ask.Query:
		a.base, a.overlay = a.explore, nil
		return a.handle(a.explore.Open(asked))
	case ask.List:
		said := a.list.Open(asked)
		a.show(a.list)
		return a.handle(said)
	case ask.Row:
		a.show(a.explore)
		return a.handle(a.explore.OpenRow(asked))
	case ask.Results:
		if a.base == a.explore && a.footer.prompt == nil {
			a.results.OpenSearch(asked.Search)
			a.base = a.results
		}
	case ask.SearchJSON:
		a.show(a.explore)
		return a.handle(a.explore.OpenSearchJSON(asked))
	case ask.Visit:
		a.show(a.explore)
		return a.handle(a.explore.GoTo(int(asked)))
	case ask.Remember:
		return a.handle(ask.All{a.history.Add(model.Route(asked)), a.refresher.Overdue()})
	case ask.Reload:
		return a.handle(a.refresher.Check(model.Registry(asked)))
	}
	return nil
}

func (a *app) close() {
	if a.overlay == nil {
		a.base = a.explore
	}
	a.overlay = nil
}

// warnAboutCache says once that the answer cache cannot be written. shown is the footer's message
// before msg was handled. Other messages replace the warning, and it returns until a key or a click
// dismisses it.
func (a *app) warnAboutCache(msg tea.Msg, shown text.Line) {
	if a.cacheWarned || a.config.Service.Client == nil {
		return
	}
	err := a.config.Service.Client.CacheError()
	if err == nil {
		return
	}
	warning := text.New(text.Warn, report.CacheFailed(err))
	switch msg.(type) {
	case tea.KeyPressMsg, tea.MouseClickMsg:
		a.cacheWarned = shown.String() == warning.String()
	}
	if !a.cacheWarned && a.footer.message.IsEmpty() && a.footer.prompt == nil {
		a.footer.message = warning
	}
}
