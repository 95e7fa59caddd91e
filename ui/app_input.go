package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/action"
	"whither/ui/internal/ask"
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

func (a *app) scopes() []action.Scope {
	if a.footer.prompt != nil {
		return []action.Scope{action.Typing, action.Anywhere}
	}
	return append(a.shown().Scopes(), action.Anywhere)
}

func (a *app) press(press tea.KeyPressMsg) ask.Ask {
	a.footer.message = text.Line{}
	call, isAction := action.For(press.String(), a.scopes()...)
	if !isAction {
		return a.typeIn(press)
	}
	return a.do(call)
}

func (a *app) typeIn(msg tea.Msg) ask.Ask {
	if prompt := a.footer.prompt; prompt != nil {
		return prompt.typeIn(msg)
	}
	return a.shown().Type(msg)
}

// do does what is the root's own, and hands the rest to the screen.
func (a *app) do(call action.Call) ask.Ask {
	if call.ID != action.PrintLater {
		a.clipboard.copied = ""
	}
	switch {
	case call.ID == action.Quit:
		return ask.Run(tea.Quit)
	case call.ID == action.Suspend:
		return suspend()
	case a.footer.prompt != nil:
		return a.footer.answerPrompt(call.ID)
	}
	switch call.ID {
	case action.Help:
		a.toggleHelp()
	case action.History:
		a.overlay = newPalette(a.past, a.config.Now())
	case action.Registries:
		a.toggleRegistries()
	case action.Refresh:
		return a.refresher.all(true)
	case action.Mouse:
		return a.toggleMouse()
	default:
		return a.shown().Do(call)
	}
	return nil
}

func (a *app) toggleHelp() {
	if _, isOpen := a.overlay.(*helpScreen); isOpen {
		a.overlay = nil
	} else {
		a.overlay = &helpScreen{}
	}
}

func (a *app) toggleRegistries() {
	if a.shown() == a.registries {
		a.base = a.explore
		return
	}
	a.base, a.overlay = a.registries, nil
	a.registries.SetSize(a.area())
	a.registries.open(&a.explore.route)
}

func (a *app) toggleMouse() ask.Ask {
	a.mouse = !a.mouse
	if a.mouse {
		return ask.Plain("The mouse is on.")
	}
	return ask.Plain("The mouse is off, so the terminal can select text.")
}

func (a *app) click(mouse tea.Mouse) ask.Ask {
	if mouse.Button != tea.MouseLeft || a.footer.prompt != nil {
		return nil
	}
	a.footer.message = text.Line{}
	if mouse.Y > 0 {
		return a.shown().Click(mouse.X, mouse.Y)
	}
	titles, active := a.screenTabs()
	if clicked := widget.TabAt(titles, mouse.X-len(headerName)); clicked >= 0 && clicked != active {
		a.toggleRegistries()
	}
	return nil
}
