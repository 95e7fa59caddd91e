package explore

import (
	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/screen"
)

// Applies implements [screen.Applier].
func (e *Screen) Applies(entry action.PaletteEntry) bool {
	switch entry.ID {
	case action.Submit:
		return len(screen.ServerChoices(&e.route)) > 0 || e.hasList || e.offersSearch() || e.needsServer() || e.config.Service.NeedsDNS(&e.route)
	case action.Edit, action.Clear, action.ChangeType, action.AskServer:
		return !e.isEmpty()
	case action.Suggestion:
		return e.route.Suggestion != nil
	case action.Probe:
		return len(e.route.BaseURLs) > 0 && !e.hasList && !model.IsWhois(e.route.URL())
	case action.FindHosting:
		return !e.hasList && (lookup.HostName(&e.route.Query) != "" || e.isEmpty() && e.savedHostName() != "")
	case action.FindAllHosting:
		return false
	case action.AskWhois:
		return lookup.OfferedWhois(&e.route) != "" || e.offersFallback()
	case action.Back:
		current := e.visits.current()
		return e.visits.at > 0 || current != nil && (current.query != e.query || e.visits.loading != nil) || e.listRow != nil && *e.listRow == e.query
	case action.Forward:
		return e.visits.at+1 < len(e.visits.visits)
	case action.Unpin:
		return e.visits.pinned != nil
	case action.ToggleResults:
		_, hasTable := e.tableVisit()
		return hasTable
	case action.NextPage:
		return false
	case action.NextPanel, action.PreviousPanel, action.Zoom:
		return true
	default:
		return e.answer.applies(entry.ID)
	}
}

// applies reports whether an action has something to work on in the answer and its selected tab.
func (p *answerView) applies(id action.ID) bool {
	if p.tab() == nil {
		return false
	}
	switch id {
	case action.CopyPath, action.ToggleLevel, action.FoldAll, action.UnfoldAll, action.HelpLine:
		return p.selected == jsonTab && p.visit.content.IsJSON(p.tab().Answer())
	case action.OtherAnswer:
		return p.selected == jsonTab && p.visit.content.Applies(id)
	default:
		return p.visit.content.Applies(id)
	}
}
