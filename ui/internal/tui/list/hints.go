package list

import (
	"fmt"

	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/screen"
)

// Hints implements [screen.Screen].
func (l *Screen) Hints() (hints, always []action.Hint) {
	open := action.As(action.FetchList, "open")
	switch {
	case l.sortMenu != nil:
		return l.sortMenu.hints()
	case l.IsEmpty() && len(l.rows.dropped) > 0:
		return []action.Hint{action.As(action.UndoDrop, "undo"), action.As(action.Cancel, "back")}, screen.PaletteAndQuit()
	case l.IsEmpty():
		return []action.Hint{action.As(action.Cancel, "back")}, screen.PaletteAndQuit()
	case l.search != nil:
		hints = l.searchHints()
	case l.isRunning(), len(l.hostingRuns) > 0:
		hints = []action.Hint{action.As(action.Cancel, "stop"), open}
	case l.enterFetches() && l.rows.fetchStarted:
		hints = []action.Hint{action.As(action.FetchList, fmt.Sprintf("fetch the other %d", l.rows.pending)), action.As(action.OpenRow, "open")}
	case l.enterFetches():
		hints = []action.Hint{action.As(action.FetchList, "fetch all"), action.As(action.DropRow, "drop"), action.As(action.OpenRow, "open")}
	default:
		hints = []action.Hint{open}
	}
	if l.rows.fetchStarted || l.selected() != nil && l.selected().Found != nil { // it came from a mail or log
		hints = append(hints, l.hostingHint()...)
	}
	if l.rows.categories[listrow.Failed] > 0 {
		hints = append(hints, action.As(action.RetryFailed, "retry failed"))
	}
	if l.rows.whoisOffered > 0 {
		hints = append(hints, action.As(action.AskWhois, "ask WHOIS"))
	}
	if l.rows.order.filter != "" && !l.isRunning() && l.search == nil {
		hints = append(hints, action.As(action.Cancel, "clear filter"))
	}
	hints = append(hints, action.As(action.PickSort, "sort"), action.As(action.Filter, "filter"), action.As(action.SaveList, "save"))
	if l.abuseAddress() != "" {
		hints = append(hints, action.As(action.CopyAbuse, "copy abuse"))
	}
	hints = append(hints, action.As(action.SortReverse, "reverse"), action.As(action.Edit, "new query"), action.As(action.Help, "help"))
	return hints, []action.Hint{action.As(action.Palette, "more"), action.As(action.Leave, "quit")}
}
