package list

import (
	"slices"

	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/action"
)

// Applies implements [screen.Applier].
func (l *Screen) Applies(entry action.PaletteEntry) bool {
	switch entry.ID {
	case action.Edit:
		return true
	case action.PreviousList:
		return l.previous != nil
	case action.DropRow:
		return l.selected() != nil && l.search == nil && l.run == nil && len(l.hostingRuns) == 0
	case action.UndoDrop:
		return len(l.rows.dropped) > 0
	case action.RetryFailed:
		return l.rows.categories[listrow.Failed] > 0
	case action.FindHosting:
		return l.selected() != nil && lookup.HostName(l.queryOf(l.selected())) != ""
	case action.FindAllHosting:
		return slices.ContainsFunc(l.rows.order.shown, func(r *row) bool { return r.key.Name != "" && !r.hasHosting() })
	case action.CopyHostAbuse:
		return report.HostAbuseEmails(l.selected().knownHosting()) != ""
	case action.AskWhois:
		return l.rows.whoisOffered > 0
	case action.CopyAbuse, action.PrintOnExit:
		return l.abuseAddress() != ""
	case action.NextPage:
		if l.search == nil {
			return false
		}
		_, hasNext := l.search.Next()
		return hasNext
	default:
		return !l.IsEmpty()
	}
}
