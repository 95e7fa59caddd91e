package ui

import (
	"context"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/bootstrap"
	"whither/ui/internal/tui/explore"
	"whither/ui/internal/tui/list"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// app is the root model. It routes input to the screen on show, results to
// whoever waits for them, and asks to what is shared.
type app struct {
	config        *screen.Config
	theme         *text.Theme
	width, height int
	mouse         bool
	tookText      bool // the last key was a character with no action

	explore    *explore.Screen
	registries *bootstrap.Screen
	list       *list.Screen
	base       screen.Screen // one of the above
	overlay    screen.Screen // the help or the palette, which covers it while set

	footer    footer
	clipboard clipboard
	past      *screen.QueryHistory
	refresher *refresher
}

func newApp(ctx context.Context, config Config) *app {
	a := &app{config: (*screen.Config)(&config), theme: text.Terminal(), mouse: true, width: 80, height: 24}
	if config.Colors <= colorprofile.ASCII {
		a.theme = text.Colourless()
	}
	a.past = screen.NewQueryHistory(a.config)
	a.refresher = &refresher{ctx: ctx, config: a.config}
	a.explore = explore.New(ctx, a.config, a.past)
	a.registries = bootstrap.New(a.config)
	a.list = list.New(ctx, a.config)
	a.base = a.explore
	return a
}

func (a *app) Init() tea.Cmd {
	asks := ask.All{a.refresher.all(false), a.past.Load(), a.explore.Start()}
	if a.config.List != nil {
		asks = append(asks, *a.config.List)
	}
	if a.config.Colors > colorprofile.ANSI {
		asks = append(asks, ask.Run(tea.RequestBackgroundColor))
	}
	return a.settle(asks)
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	logMsg(a.config.Log, msg)
	return a, a.settle(a.route(msg))
}

func (a *app) settle(asked ask.Ask) tea.Cmd {
	cmd := a.serve(asked)
	a.shown().SetSize(a.area())
	return cmd
}

func (a *app) shown() screen.Screen {
	if a.overlay != nil {
		return a.overlay
	}
	return a.base
}

func (a *app) area() widget.Rect {
	return widget.Rect{Y: screen.HeaderHeight, Width: a.width, Height: max(a.height-screen.HeaderHeight-screen.FooterHeight, 0)}
}

func (a *app) route(msg tea.Msg) ask.Ask {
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
	case tea.KeyPressMsg:
		return a.press(msg)
	case tea.PasteMsg:
		return a.typeIn(msg) // pasted text is never keys
	case tea.MouseClickMsg:
		return a.click(msg.Mouse())
	case tea.MouseWheelMsg:
		a.shown().Wheel(msg.X, msg.Y, wheelLines[msg.Button])
	default:
		var asks ask.All
		for _, r := range []screen.Receiver{a.refresher, a.past, a.explore, a.registries, a.list} {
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

func (a *app) serve(asked ask.Ask) tea.Cmd {
	switch asked := asked.(type) {
	case ask.All:
		cmds := make([]tea.Cmd, len(asked))
		for i, each := range asked {
			cmds[i] = a.serve(each)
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
		return a.serve(a.do(action.Call(asked)))
	case ask.Copy:
		return a.serve(a.clipboard.copy(asked))
	case ask.Print:
		return a.serve(a.clipboard.printLater(string(asked)))
	case ask.Query:
		a.base, a.overlay = a.explore, nil
		return a.serve(a.explore.Open(asked))
	case ask.List:
		said := a.list.Open(asked)
		a.show(a.list)
		return a.serve(said)
	case ask.Row:
		a.show(a.explore)
		return a.serve(a.explore.OpenRow(asked))
	case ask.Remember:
		return a.serve(ask.All{a.past.Add(model.Route(asked)), a.refresher.overdue()})
	case ask.Reload:
		return a.serve(a.refresher.one(model.Registry(asked), registries.IfExpired))
	}
	return nil
}

func (a *app) close() {
	if a.overlay == nil {
		a.base = a.explore
	}
	a.overlay = nil
}
