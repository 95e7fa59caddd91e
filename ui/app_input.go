package ui

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

func (a *app) scopes() []action.Scope {
	if a.footer.prompt != nil {
		return []action.Scope{action.Typing, action.Anywhere}
	}
	return append(a.active().Scopes(), action.Anywhere)
}

func (a *app) press(press tea.KeyPressMsg) ask.Ask {
	a.footer.message = text.Line{}
	call, isAction := action.For(press.String(), a.scopes()...)
	followsText := a.typedText
	a.typedText = !isAction && press.Text != "" && a.scopes()[0] != action.Typing
	switch {
	case a.clipboard.isPrintKey(press.String()):
		return ask.Print("")
	case !isAction:
		return a.typeIn(press)
	case call.ID == action.Leave && followsText: // the user is probably typing a query in the wrong panel
		return ask.Plain("Press " + press.String() + " again to quit. To type a query, press " + action.Key(action.Edit) + " first.")
	}
	return a.do(call)
}

func (a *app) typeIn(msg tea.Msg) ask.Ask {
	a.clipboard.copied = ""
	if prompt := a.footer.prompt; prompt != nil {
		return prompt.typeIn(msg)
	}
	return a.active().Type(msg)
}

// do runs the global actions, and passes all others to the active screen.
func (a *app) do(call action.Call) ask.Ask {
	if call.ID != action.PrintOnExit {
		a.clipboard.copied = ""
	}
	switch {
	case call.ID == action.Quit, call.ID == action.QuitWithoutSaving:
		return a.quit(call.ID)
	case call.ID == action.Suspend:
		return suspend()
	case a.footer.prompt != nil:
		return a.footer.answerPrompt(call.ID)
	}
	switch call.ID {
	case action.Help:
		a.toggleHelp()
	case action.Palette:
		a.overlay = newPalette("Actions and history", a.paletteActions(), a.history, a.config.Now())
	case action.History:
		a.overlay = newPalette("History", nil, a.history, a.config.Now())
	case action.Registries:
		a.toggle(a.registries)
	case action.List:
		a.toggle(a.list)
	case action.Refresh:
		return a.refresher.RefreshAll()
	case action.Mouse:
		return a.toggleMouse()
	default:
		return a.active().Do(call)
	}
	return nil
}

// paletteActions lists every action once: first those that can be done on the active screen, then those
// that can be done on another, and last those that have nothing to work on. Each has a key that works on
// the active screen, if there is one.
func (a *app) paletteActions() []choice {
	here := append(a.base.Scopes(), action.Anywhere)
	var local, elsewhere, unavailable []choice
	for _, entry := range action.PaletteEntries(pane.Titles(pane.NewTabs())) {
		c := choice{name: entry.Name, synonyms: entry.Synonyms, detail: entry.Key(here), isKey: true, ask: ask.Do(entry.Call)}
		owner := a.ownerOf(entry.Scope)
		if (a.base == a.list || a.base == a.results) && action.Key(entry.ID, here...) != "" {
			owner = a.base
		}
		if owner != a.base {
			c.ask = ask.All{ask.Show(entry.Scope), c.ask}
		}
		switch c.isUnavailable = !a.applies(entry, owner); {
		case c.isUnavailable:
			unavailable = append(unavailable, c)
		case owner == a.base:
			local = append(local, c)
		default:
			elsewhere = append(elsewhere, c)
		}
	}
	return slices.Concat(local, elsewhere, unavailable)
}

// applies reports whether an action would do something now. owner is the screen that would get it.
func (a *app) applies(entry action.PaletteEntry, owner screen.Screen) bool {
	switch entry.ID {
	case action.List:
		return !a.list.IsEmpty()
	case action.SameServer, action.TryEntry, action.CopyEntries:
		return a.base == a.registries // they need its cursor
	default:
		applier, hasState := owner.(screen.Applier)
		return entry.Scope == action.Anywhere || !hasState || applier.Applies(entry)
	}
}

// ownerOf returns the screen that handles the actions of a scope.
func (a *app) ownerOf(scope action.Scope) screen.Screen {
	switch scope {
	case action.Anywhere:
		return a.base
	case action.InRegistries, action.InMap:
		return a.registries
	case action.InList:
		if a.base == a.results {
			return a.results
		}
		return a.list
	case action.InResults:
		if a.base == a.results {
			return a.results
		}
		return a.explore
	default:
		return a.explore
	}
}

// show switches to a screen. The Registries screen opens at the entry that matched the query.
func (a *app) show(next screen.Screen) {
	a.base, a.overlay = next, nil
	next.SetSize(a.area())
	if next == a.registries {
		a.registries.Open(report.BootstrapMatch(a.explore.Route()))
	}
}

func (a *app) toggleHelp() {
	if _, isOpen := a.overlay.(*helpScreen); isOpen {
		a.overlay = nil
	} else {
		a.overlay = &helpScreen{}
	}
}

// toggle switches to a screen or, if that one is active, back to the explore screen.
func (a *app) toggle(other screen.Screen) {
	if a.active() == other {
		a.show(a.explore)
	} else {
		a.show(other)
	}
}

func (a *app) toggleMouse() ask.Ask {
	a.mouse = !a.mouse
	if a.mouse {
		return ask.Plain("The mouse is on.")
	}
	return ask.Plain("The mouse is off, so the terminal can select text.")
}

func (a *app) click(mouse tea.Mouse) ask.Ask {
	if mouse.Button != tea.MouseLeft {
		return nil
	}
	a.clipboard.copied, a.typedText = "", false
	if prompt := a.footer.prompt; prompt != nil {
		if mouse.Y != a.height-1 {
			return nil
		}
		return a.footer.answerPrompt(prompt.hintAt(mouse.X, a.width))
	}
	showsHints := a.footer.message.IsEmpty()
	a.footer.message = text.Line{}
	switch {
	case mouse.Y == a.height-1:
		if id := hintAt(fittingHints(a.active(), a.scopes(), a.width), mouse.X); id != 0 && showsHints {
			return ask.Do{ID: id}
		}
		return nil
	case mouse.Y > 0:
		return a.active().Click(mouse.X, mouse.Y)
	}
	titles, selected := a.screenTabs()
	if clicked := widget.TabAt(titles, mouse.X-len(headerName)); clicked >= 0 && clicked != selected {
		a.show(a.screens()[clicked])
	}
	return nil
}
