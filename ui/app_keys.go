package ui

import (
	"slices"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/text"
)

type keyPress = tea.KeyPressMsg

func (a *app) press(press keyPress) tea.Cmd {
	k := &a.keys
	a.message = text.Line{}
	if !key.Matches(press, k.printLater) {
		a.copied = ""
	}
	switch {
	case key.Matches(press, k.quit):
		return tea.Quit
	case key.Matches(press, k.suspend):
		return a.suspend()
	case a.help != nil:
		a.pressInHelp(press)
	case a.prompt != nil:
		return a.pressInPrompt(press)
	case key.Matches(press, k.help):
		a.help = &helpView{}
	case key.Matches(press, k.registries):
		a.toggleRegistries()
	case key.Matches(press, k.refresh):
		return a.refreshAll(true)
	case key.Matches(press, k.mouse):
		if a.mouse = !a.mouse; a.mouse {
			a.say("The mouse is on.")
		} else {
			a.say("The mouse is off, so the terminal can select text.")
		}
	case a.screen == registriesScreen:
		a.pressInRegistries(press)
	case a.screen == historyScreen:
		a.pressInHistory(press)
	default:
		return a.pressInExplore(press)
	}
	return nil
}

func (a *app) say(message string) { a.message = text.New(text.Plain, message) }

func (a *app) pressInExplore(press keyPress) tea.Cmd {
	k := &a.keys
	switch {
	case key.Matches(press, k.cancel):
		a.escape()
	case key.Matches(press, k.nextPanel):
		a.focusOn((a.focus + 1) % panelCount)
	case key.Matches(press, k.previousPanel):
		a.focusOn((a.focus + panelCount - 1) % panelCount)
	case key.Matches(press, k.zoom):
		a.toggleZoom()
	case key.Matches(press, k.nextTab):
		a.response.tab = (a.response.tab + 1) % tabCount
	case key.Matches(press, k.back):
		a.travel(-1)
	case key.Matches(press, k.forward):
		a.travel(1)
	case key.Matches(press, k.readAs):
		a.cycleType()
	case key.Matches(press, k.suggestion):
		a.takeSuggestion()
	case key.Matches(press, k.history):
		a.openHistory()
	case key.Matches(press, k.clear):
		a.setQuery(lookup.Query{})
		a.focusOn(queryPanel)
	case a.focus == queryPanel:
		return a.pressInBox(press)
	default:
		return a.pressOutsideBox(press)
	}
	return nil
}

func (a *app) pressInBox(press keyPress) tea.Cmd {
	k := &a.keys
	switch {
	case key.Matches(press, k.enter):
		return a.submit()
	case key.Matches(press, k.up, k.down):
		a.choose(k.movement(press, 1, false))
	case key.Matches(press, k.pageUp, k.pageDown) && a.answerFirst():
		a.response.scroll(k.movement(press, a.response.height, false))
	case key.Matches(press, k.pageUp, k.pageDown):
		a.match.scroll(k.movement(press, a.match.height, false))
	case a.box.field.update(press):
		a.edited()
	}
	return nil
}

func (a *app) pressOutsideBox(press keyPress) tea.Cmd {
	k := &a.keys
	switch {
	case key.Matches(press, k.leave):
		return tea.Quit
	case key.Matches(press, k.helpLetter):
		a.help = &helpView{}
	case key.Matches(press, k.zoomLetter):
		a.toggleZoom()
	case key.Matches(press, k.edit):
		a.focusOn(queryPanel)
	case key.Matches(press, k.backLetter):
		a.travel(-1)
	case key.Matches(press, k.forwardLetter):
		a.travel(1)
	case key.Matches(press, k.tabByNumber):
		a.response.tab = tab(slices.Index(k.tabByNumber.Keys(), press.String()))
	case a.focus == responsePanel:
		return a.pressInResponse(press)
	case key.Matches(press, k.enter):
		return a.submit()
	case a.focus == urlsPanel, a.isEmpty():
		a.choose(k.movement(press, 2, true))
	default:
		a.match.scroll(k.movement(press, a.match.height, true))
	}
	return nil
}

// paste is text wherever it arrives, and never keys.
func (a *app) paste(msg tea.PasteMsg) tea.Cmd {
	switch {
	case a.help != nil:
	case a.prompt != nil:
		return a.editPrompt(msg)
	case a.screen == registriesScreen:
		a.registries.edit(msg)
	case a.screen == historyScreen:
		a.picker.edit(msg)
	default:
		if a.focus != queryPanel {
			a.focusOn(queryPanel)
			a.setQuery(lookup.Query{})
		}
		if a.box.field.update(msg) {
			a.edited()
		}
	}
	return nil
}

// choose moves through the examples or the base URLs.
func (a *app) choose(by int) {
	if a.isEmpty() {
		a.match.examples.move(by)
	} else {
		a.urls.selected = clamp(a.urls.selected+by, 0, len(a.route.BaseURLs)-1)
	}
}

func (a *app) submit() tea.Cmd {
	if a.isEmpty() {
		a.setQuery(lookup.Query{Text: a.match.examples.current().query})
		a.focusOn(queryPanel)
		return nil
	}
	return a.fetch()
}

// escape undoes one thing at a time.
func (a *app) escape() {
	switch {
	case a.request != nil:
		a.cancelRequest()
		a.say("Cancelled.")
	case a.focus == responsePanel && a.response.searchStatus() != "":
		a.response.viewer().Search("")
	case a.zoomed:
		a.zoomed = false
	default:
		a.focusOn(queryPanel)
	}
}

func (a *app) focusOn(next panel) {
	a.focus = next
	a.zoomed = a.zoomed && next != queryPanel
}

// toggleZoom, from the query box, enlarges whichever of match and answer is of interest.
func (a *app) toggleZoom() {
	if a.focus == queryPanel && a.answerFirst() {
		a.focus = responsePanel
	} else if a.focus == queryPanel {
		a.focus = matchPanel
	}
	a.zoomed = !a.zoomed
}

// cycleType goes through the other types that the text is valid as, then back to automatic.
func (a *app) cycleType() {
	route := a.config.Service.Route
	automatic := route(lookup.Query{Text: a.query.Text})
	types := model.QueryTypes()
	for _, kind := range types[slices.Index(types, a.query.Type)+1:] {
		next := lookup.Query{Text: a.query.Text, Type: kind}
		if tried := route(next); tried.Problem == nil && tried.Query.Type == kind && (kind != automatic.Query.Type || automatic.Problem != nil) {
			a.setQuery(next)
			return
		}
	}
	a.setQuery(lookup.Query{Text: a.query.Text})
}

func (a *app) takeSuggestion() {
	suggestion := a.route.Suggestion
	if suggestion == nil {
		a.say("There is no suggestion for this query.")
		return
	}
	next := lookup.Query{Text: suggestion.Text}
	if suggestion.Kind == model.SuggestFix {
		next.Type = a.query.Type
	}
	a.setQuery(next)
	a.focusOn(queryPanel)
}

// clamp returns low where the range is empty.
func clamp(n, low, high int) int { return max(min(n, high), low) }
