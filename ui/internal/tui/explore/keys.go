package explore

import (
	"strings"

	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Scopes implements [screen.Screen].
func (e *Screen) Scopes() []action.Scope {
	switch e.focus {
	case queryPanel:
		if e.box.IsIdle() {
			return []action.Scope{action.IdleBox, action.InExplore, action.Typing}
		}
		return []action.Scope{action.InExplore, action.Typing}
	case answerPanel:
		return []action.Scope{action.NotTyping, action.InExplore, action.InAnswer, action.Moving}
	default:
		return []action.Scope{action.NotTyping, action.InExplore, action.Moving, action.Typing}
	}
}

// Do implements [screen.Screen].
func (e *Screen) Do(call action.Call) ask.Ask {
	if asked, handled := e.doInPicker(call); handled {
		return asked
	}
	switch call.ID {
	case action.AskServer:
		e.withServer("@")
	case action.Leave:
		return ask.Do{ID: action.Quit}
	case action.Cancel:
		return e.escape()
	case action.Submit:
		return e.submit()
	case action.NextPanel:
		e.cycleFocus(1)
	case action.PreviousPanel:
		e.cycleFocus(-1)
	case action.Edit:
		e.listRow = nil
		e.focusOn(queryPanel)
		e.box.SelectAll()
	case action.Clear:
		e.listRow = nil
		return ask.Query{}
	case action.Zoom:
		e.toggleMaximized()
	case action.ToggleResults, action.NextPage:
		return e.backToTable()
	case action.Back:
		if e.tabBeforeJSON != nil && e.escapesToTable() {
			return e.backToTable()
		}
		if e.listRow != nil && *e.listRow == e.query {
			return e.backToList()
		}
		return ask.All{e.navigate(-1), e.updateComparison()}
	case action.Forward:
		return ask.All{e.navigate(1), e.updateComparison()}
	case action.Pin:
		return ask.All{e.pin(), e.updateComparison()}
	case action.Unpin:
		return ask.All{e.unpin(), e.updateComparison()}
	case action.Probe:
		return e.probe()
	case action.FindHosting:
		return e.findHosting()
	case action.AskWhois:
		return e.askWhois()
	case action.ChangeType:
		e.cycleType()
	case action.Suggestion:
		return e.takeSuggestion()
	case action.Up, action.Down, action.PageUp, action.PageDown, action.Top, action.Bottom:
		return e.move(call)
	case action.NextTab, action.ShowTab, action.CopyAbuse, action.CopyHostAbuse, action.CopyHolder, action.CopyExpiry, action.CopySummary, action.Save:
		return e.answer.do(call)
	default:
		if e.answer.tab() != nil {
			e.focusOn(answerPanel) // these actions use the cursor, so it must be visible
		}
		return e.answer.do(call)
	}
	return nil
}

func (e *Screen) move(call action.Call) ask.Ask {
	isPage := call.ID == action.PageUp || call.ID == action.PageDown
	switch {
	case e.focus == answerPanel, e.focus == queryPanel && isPage && e.answerFirst():
		return e.answer.do(call)
	case e.focus == queryPanel && !isPage, e.focus == urlsPanel, e.isEmpty():
		e.choose(action.Movement(call.ID, 2))
	default:
		e.match.scroll(action.Movement(call.ID, e.match.height))
	}
	return nil
}

// Type sends pasted text to the box from any panel.
func (e *Screen) Type(msg tea.Msg) ask.Ask {
	paste, isPaste := msg.(tea.PasteMsg)
	if list, isList := e.pastedList(paste.Content); isList && len(list.Items) == 0 {
		return ask.Warn(report.Capitalize(strings.Join(list.Notes, "; ")) + ".")
	} else if isList {
		return list
	}
	if isPaste && e.focus != queryPanel {
		e.focusOn(queryPanel)
		e.setQuery(lookup.Query{})
	}
	if e.focus != queryPanel {
		return ask.Plain("That key does nothing here. To type a query, press " + action.Key(action.Edit) + " first.")
	}
	if press, isKey := msg.(tea.KeyPressMsg); isKey && press.Text == " " && e.box.IsReplacedBy(msg) && e.query.Text != "" {
		e.box.Set(e.query.Text) // no query starts with a space, so " @server" is about to follow
	}
	if e.box.IsReplacedBy(msg) {
		e.query.Type = "" // it was chosen for the previous query
	}
	if e.box.Update(msg) {
		e.listRow = nil
		e.edited()
	}
	return nil
}

// choose moves through the examples or the base URLs.
func (e *Screen) choose(by int) {
	if e.isEmpty() {
		e.match.examples.move(by)
	} else {
		e.urls.selected = widget.Clamp(e.urls.selected+by, 0, len(screen.ServerChoices(&e.route))-1)
	}
}

func (e *Screen) submit() ask.Ask {
	if e.isEmpty() {
		offered := e.match.examples.current()
		if offered.List != "" {
			list, _ := e.listIn(offered.List, "")
			return list
		}
		return ask.Query{Query: offered.Query, Fetch: offered.isRecent}
	}
	if list, isList := e.typedList(); isList {
		return list
	}
	switch {
	case e.offersSearch():
		return e.takeSuggestion()
	case e.needsServer():
		e.withServer("@")
		return nil
	}
	return e.fetchSelected()
}

// escape cancels one thing for each press.
func (e *Screen) escape() ask.Ask {
	switch {
	case e.focus == answerPanel && e.answer.isSearching():
		return e.answer.do(action.Call{ID: action.Cancel})
	case e.isLoadingStep():
		return ask.All{e.navigate(-1), ask.Plain("Cancelled.")}
	case e.visits.isBusy():
		e.visits.stop()
		return ask.Plain("Cancelled.")
	case e.escapesToTable():
		return e.backToTable()
	case e.maximized:
		e.maximized = false
	case e.listRow != nil:
		return e.backToList()
	default:
		e.focusOn(queryPanel)
	}
	return nil
}

// toggleMaximized enlarges the focused panel. From the query box, it picks the Match panel or the answer.
func (e *Screen) toggleMaximized() {
	if e.focus == queryPanel && e.answerFirst() {
		e.focus = answerPanel
	} else if e.focus == queryPanel {
		e.focus = matchPanel
	}
	e.maximized, e.startedMaximized = !e.maximized, false
}

// cycleType selects the next query type for which the text is valid, and after the last one, automatic
// detection.
func (e *Screen) cycleType() {
	route := e.config.Service.Route
	detected := lookup.Query{Text: e.query.Text, Server: e.query.Server}
	automatic := route(detected)
	types := model.QueryTypes()
	for _, kind := range types[slices.Index(types, e.query.Type)+1:] {
		next := lookup.Query{Text: e.query.Text, Type: kind, Server: e.query.Server}
		tried := route(next)
		if tried.Problem == nil && tried.Query.Type == kind && (kind != automatic.Query.Type || automatic.Problem != nil) {
			e.setQuery(next)
			return
		}
	}
	e.setQuery(detected)
}

func (e *Screen) takeSuggestion() ask.Ask {
	suggestion := e.route.Suggestion
	if suggestion == nil {
		return ask.Plain("There is no suggestion for this query.")
	}
	next := lookup.Query{Text: suggestion.Text, Server: e.query.Server}
	if e.offersSearch() && next.Server == "" && e.config.Service.Server == "" {
		next.Server = "@"
	}
	if suggestion.Kind == model.SuggestFix {
		next.Type = e.query.Type
	}
	return ask.Query{Query: next}
}
