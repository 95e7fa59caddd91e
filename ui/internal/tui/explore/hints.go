package explore

import (
	"fmt"
	"slices"

	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/screen"
)

// Hints implements [screen.Screen].
func (e *Screen) Hints() (hints, always []action.Hint) {
	always = screen.PaletteAndQuit()
	if e.focus != queryPanel {
		always = []action.Hint{action.As(action.Palette, "more"), action.As(action.Help, "help"), action.As(action.Leave, "quit")}
	} else if e.isEmpty() {
		always = slices.Insert(always, 1, action.As(action.Help, "help"))
	}
	nextPanel := action.As(action.NextPanel, "next panel")
	switch {
	case e.visits.loading != nil:
		hints = []action.Hint{action.As(action.Cancel, "cancel"), nextPanel}
	case e.focus == answerPanel:
		hints = append(e.answerHints(), nextPanel)
	case e.focus == matchPanel && !e.isEmpty():
		hints = []action.Hint{action.Arrows("scroll"), nextPanel, action.As(action.Zoom, "maximize"), action.As(action.Registries, "show entry")}
	case e.picker.isOpen:
		hints = e.picker.hints()
	case e.hasList:
		hints = []action.Hint{action.As(action.Submit, "open the list"), action.As(action.Clear, "clear")}
	case e.isEmpty():
		hints = []action.Hint{
			action.Arrows("choose"), action.As(action.Submit, "use it"), action.As(action.History, "history"),
			action.As(action.Registries, "registries"), nextPanel,
		}
	default:
		hints = append(e.queryHints(), nextPanel, action.As(action.Clear, "clear"), action.As(action.ChangeType, "read as"),
			action.As(action.Registries, "show entry"), action.As(action.History, "history"))
	}
	if e.visits.loading == nil && e.visits.isBusy() {
		hints = slices.Insert(hints, 0, action.As(action.Cancel, "stop waiting"))
	}
	hints = append(e.resultsHint(), hints...)
	if e.listRow != nil && !e.visits.isBusy() && !e.maximized && !e.escapesToTable() {
		hints = slices.Insert(hints, 0, action.As(action.Cancel, "back to the list"))
	}
	return hints, always
}

func (e *Screen) queryHints() []action.Hint {
	var hints []action.Hint
	switch {
	case e.offersSearch():
		hints = append(hints, action.As(action.Submit, "search by name"))
	case e.needsServer():
		hints = append(hints, action.As(action.Submit, "choose a server"))
	case e.route.Suggestion != nil:
		hints = append(hints, action.As(action.Suggestion, "take suggestion"))
	}
	if v := e.visits.shown(); e.isOnWhois() && (v == nil || v.query != e.query || v.method != byWhois) {
		hints = append(hints, action.As(action.Submit, "ask WHOIS"))
	}
	switch {
	case e.answerFirst():
		browse := action.As(action.PreviousPanel, "browse")
		if e.focus == urlsPanel {
			browse.ID = action.NextPanel
		}
		hints = slices.Concat(hints, e.abuseHint(), e.hostingHint(), []action.Hint{browse, action.As(action.NextTab, "view"), action.As(action.Zoom, "maximize"), action.As(action.Pin, "pin")})
		if pinned := e.visits.pinned; pinned != nil && pinned != e.visits.current() && e.visits.at > 0 {
			hints = slices.Insert(hints, 0, action.As(action.Back, "back"))
		}
	case e.isOnWhois():
	case len(e.route.BaseURLs) > 0:
		hints = append(hints, action.As(action.Submit, "fetch"))
	case e.config.Service.NeedsDNS(&e.route):
		hints = append(hints, action.As(action.Submit, "ask the DNS"))
	}
	if e.focus == urlsPanel && len(e.route.BaseURLs) > 0 {
		hints = slices.Insert(hints, min(len(hints), 1), action.As(action.Probe, "probe all"))
	}
	if len(screen.ServerChoices(&e.route)) > 1 {
		hints = append(hints, action.Arrows("choose URL"))
	}
	if e.answerFirst() && (e.focus != queryPanel || e.box.IsIdle()) {
		hints = append(hints, action.As(action.AskServer, "other server"))
	}
	return hints
}

func (e *Screen) abuseHint() []action.Hint {
	if e.answer.tab() == nil {
		return nil
	}
	if reading := e.answer.visit.content.Reading; reading == nil || reading.AbuseEmail == "" {
		return nil
	}
	return []action.Hint{action.As(action.CopyAbuse, "copy abuse")}
}

func (e *Screen) answerHints() []action.Hint {
	tab := e.answer.tab()
	if tab == nil {
		return []action.Hint{action.As(action.Edit, "query")}
	}
	hints := tab.Hints()
	if e.offersFallback() {
		hints = slices.Insert(hints, 0, action.As(action.AskWhois, "ask WHOIS"))
	}
	if e.visits.at > 0 {
		hints = slices.Insert(hints, min(len(hints), 1), action.As(action.Back, "back"))
	}
	hints = append(hints, e.hostingHint()...)
	zoom := action.As(action.Zoom, "maximize")
	if e.maximized {
		zoom.Label = "restore"
	}
	tabs := action.Hint{ID: action.NextTab, Label: "view", Keys: fmt.Sprintf("1-%d", len(e.answer.titles()))}
	if e.answer.selected == summaryTab && e.answer.applies(action.CopySummary) {
		hints = append(hints, action.As(action.CopySummary, "copy all"))
	}
	return append(hints, tabs, zoom, action.As(action.CopyValue, "copy"), action.As(action.Edit, "query"), action.As(action.Save, "save"))
}
