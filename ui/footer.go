package ui

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/key"

	"whither/ui/internal/text"
)

// footer returns the last line, and the cursor's column in it or -1.
func (a *app) footer() (text.Line, int) {
	switch {
	case a.prompt != nil:
		return a.prompt.view(a.width, a.response.searchStatus())
	case !a.message.IsEmpty():
		return text.Spaces(1).Join(a.message), -1
	case a.help != nil:
		return hintLine([]key.Binding{arrows("scroll"), as(a.keys.cancel, "close"), a.keys.quit}), -1
	}
	// The hints are in order of use, and the least useful give way. Help and quit stay.
	always := []key.Binding{a.keys.help, a.keys.quit}
	if a.screen == exploreScreen && a.focus != queryPanel {
		always = []key.Binding{a.keys.helpLetter, a.keys.leave}
	}
	for hints := a.hints(); ; hints = hints[:len(hints)-1] {
		if line := hintLine(slices.Concat(hints, always)); line.Width() <= a.width || len(hints) == 0 {
			return line, -1
		}
	}
}

func hintLine(hints []key.Binding) text.Line {
	var line text.Line
	separator := " "
	for _, hint := range hints {
		label, _, _ := strings.Cut(hint.Help().Key, " ")
		line = line.Add(text.Faint, separator).Add(text.Strong, label).Add(text.Muted, " "+hint.Help().Desc)
		separator = " · "
	}
	return line
}

func arrows(action string) key.Binding { return bind("↑↓", action) }

func (a *app) hints() []key.Binding {
	k := &a.keys
	switch {
	case a.screen == registriesScreen:
		return []key.Binding{as(k.tryEntry, "query"), as(k.nextRegistry, "next"), as(k.sameServer, "same server"), as(k.refresh, "refresh"), as(k.cancel, "back")}
	case a.screen == historyScreen:
		return []key.Binding{as(k.enter, "use"), arrows("choose"), as(k.cancel, "close")}
	case a.request != nil:
		return []key.Binding{as(k.cancel, "cancel"), k.nextPanel}
	case a.focus == responsePanel:
		return a.responseHints()
	case a.focus == matchPanel && !a.isEmpty():
		return []key.Binding{arrows("scroll"), k.nextPanel, as(k.zoomLetter, "enlarge"), as(k.registries, "show entry")}
	case a.isEmpty():
		return []key.Binding{arrows("choose example"), as(k.enter, "use it"), as(k.history, "history"), as(k.registries, "registries"), k.nextPanel}
	}
	return a.queryHints()
}

func (a *app) queryHints() []key.Binding {
	k := &a.keys
	var hints []key.Binding
	if a.route.Suggestion != nil {
		hints = append(hints, as(k.suggestion, "take suggestion"))
	}
	switch {
	case a.answerFirst():
		browse := as(k.previousPanel, "browse answer")
		if a.focus == urlsPanel {
			browse = as(k.nextPanel, "browse answer")
		}
		hints = append(hints, browse, as(k.nextTab, "switch view"), as(k.zoom, "enlarge"), k.enter)
	case len(a.route.BaseURLs) > 0:
		hints = append(hints, k.enter)
	case a.config.Service.NeedsDNS(&a.route):
		hints = append(hints, as(k.enter, "ask the DNS"))
	}
	if len(a.route.BaseURLs) > 1 {
		hints = append(hints, arrows("choose URL"))
	}
	return append(hints, k.nextPanel, k.clear, as(k.readAs, "read as"), as(k.registries, "show entry"), as(k.history, "history"))
}

func (a *app) responseHints() []key.Binding {
	k := &a.keys
	var hints []key.Binding
	if a.response.target() != nil {
		hints = append(hints, as(k.follow, "follow"))
	}
	if a.visiting > 0 {
		hints = append(hints, as(k.backLetter, "back"))
	}
	switch {
	case a.response.visit == nil:
		return []key.Binding{k.nextPanel, k.edit}
	case a.response.searchStatus() != "":
		hints = append(hints, as(k.viewer.NextMatch, "next"), as(k.viewer.PreviousMatch, "previous"), as(k.cancel, "end search"))
	case a.response.viewer() != nil:
		hints = append(hints, as(k.viewer.Toggle, "fold"), as(k.search, "search"))
	case a.response.tab == summaryTab:
		hints = append(hints, as(k.viewer.NextMatch, "next link"))
	}
	zoom := as(k.zoomLetter, "enlarge")
	if a.zoomed {
		zoom = as(k.zoomLetter, "shrink")
	}
	return append(hints, bind("1-3", "view"), zoom, as(k.copyValue, "copy"), as(k.save, "save"), k.nextPanel)
}
