package list

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// Scopes implements [screen.Screen].
func (l *Screen) Scopes() []action.Scope {
	if l.sortMenu != nil {
		return []action.Scope{action.Typing}
	}
	if l.search != nil {
		return []action.Scope{action.InResults, action.InList, action.Moving}
	}
	return []action.Scope{action.InList, action.Moving}
}

// Do implements [screen.Screen].
func (l *Screen) Do(call action.Call) ask.Ask {
	if l.sortMenu != nil {
		if asked, handled := l.doInSortMenu(call.ID); handled {
			return asked
		}
	}
	if asked, handled := l.doInSearch(call); handled {
		return asked
	}
	wanted := l.rows.order.wanted
	switch call.ID {
	case action.Leave:
		return ask.Do{ID: action.Quit}
	case action.Cancel:
		return l.escape()
	case action.Edit:
		return ask.All{ask.Close{}, ask.Do{ID: action.Edit}}
	case action.FetchList:
		return l.enter()
	case action.OpenRow:
		return l.openRow()
	case action.RetryFailed:
		return l.retryFailed()
	case action.AskWhois:
		return l.askWhois()
	case action.PickSort:
		l.openSortMenu()
	case action.SortReverse:
		return l.sortBy(wanted.column, !wanted.descending)
	case action.Filter:
		return l.promptFilter()
	case action.SaveList:
		l.updateView(l.rows.order.flush)
		return l.save()
	case action.FindHosting:
		return l.findHosting()
	case action.FindAllHosting:
		return l.findAllHosting()
	case action.CopyHostAbuse:
		return screen.CopyHostAbuse(l.selected().knownHosting())
	case action.CopyAbuse:
		return l.copyAbuse()
	case action.PrintOnExit:
		return l.printAbuse()
	case action.DropRow:
		return l.dropRow()
	case action.UndoDrop:
		return l.undoDrop()
	case action.PreviousList:
		if l.previous == nil {
			return ask.Plain("There is no previous list.")
		}
		l.switchTo(l.previous)
	default:
		l.cursor.Move(action.Movement(call.ID, l.cursor.Height))
	}
	return nil
}

// enterFetches reports whether Enter starts a fetch. Otherwise it opens the selected row.
func (l *Screen) enterFetches() bool { return l.rows.pending > 0 && !l.isRunning() }

func (l *Screen) enter() ask.Ask {
	if l.enterFetches() {
		return l.fetch()
	}
	if r := l.selected(); r != nil && r.outcome == nil {
		return ask.Plain("That row has no answer yet.") // for example, when Enter auto-repeats
	}
	return l.openRow()
}

// openRow opens the selected row in the explorer. A fetched row is fetched again only if its result is
// not cached. Any other row opens at its match.
func (l *Screen) openRow() ask.Ask {
	r := l.selected()
	if r == nil {
		return nil
	}
	if r.hasGivenResult() {
		return r.given.opened()
	}
	opened := ask.Row{Query: l.rows.query(r), Fetch: r.wasSent()}
	if r.wasSent() && r.cached != nil {
		opened.Route, opened.Result = &r.cached.route, r.withHosting(&r.cached.result)
	}
	return opened
}

// escape stops the fetch, or else clears the filter, or else goes to the query box.
func (l *Screen) escape() ask.Ask {
	switch {
	case l.isRunning(), len(l.hostingRuns) > 0:
		l.stop()
	case l.rows.order.wanted.filter != "":
		return l.filterBy("")
	default:
		return ask.Do{ID: action.Edit}
	}
	return nil
}

func (l *Screen) sortBy(column int, descending bool) ask.Ask {
	return l.setView(viewOptions{column, descending, l.rows.order.wanted.filter})
}

func (l *Screen) filterBy(filter string) ask.Ask {
	wanted := l.rows.order.wanted
	wanted.filter = filter
	return l.setView(wanted)
}

func (l *Screen) promptFilter() ask.Ask {
	order := &l.rows.order
	before := order.wanted.filter
	return ask.Prompt{
		Label: "Filter: ", Value: before,
		Status:  func() string { return fmt.Sprintf("%d of %d", len(order.shown), len(order.sorted)) },
		Changed: l.filterBy,
		Cancelled: func() {
			order.wanted.filter = before
			l.updateView(order.flush)
		},
	}
}

func (l *Screen) abuseAddress() string {
	if r := l.selected(); r != nil {
		return r.facts().AbuseEmail
	}
	return ""
}

const noAbuseAddress = "This row has no abuse address."

func (l *Screen) copyAbuse() ask.Ask {
	if address := l.abuseAddress(); address != "" {
		return ask.Copy{What: address, Value: address}
	}
	return ask.Plain(noAbuseAddress)
}

func (l *Screen) printAbuse() ask.Ask {
	if address := l.abuseAddress(); address != "" {
		return ask.Print(address)
	}
	return ask.Plain(noAbuseAddress)
}

// Type adds pasted queries to the list.
func (l *Screen) Type(msg tea.Msg) ask.Ask {
	if l.sortMenu != nil {
		return l.typeInSortMenu(msg)
	}
	paste, isPaste := msg.(tea.PasteMsg)
	if isPaste && l.search != nil {
		return ask.Plain("Nothing can be added to search results. Press " + action.Key(action.Edit) + ", and paste again.")
	}
	if !isPaste {
		return ask.Plain("That key does nothing here. Press / to filter, or " + action.Key(action.Edit) + " to type a query.")
	}
	batch := screen.SplitQueries(l.config, paste.Content, l.rows.kind)
	l.preserveCursor(func() { l.rows.add(batch) })
	return ask.Plain("Added " + report.Count(len(batch.Items), "row", "rows") + ".")
}

// Wheel implements [screen.Screen].
func (l *Screen) Wheel(_, _, by int) { l.cursor.Scroll(by) }

// Click sorts by a heading, selects a row, or opens the row if it is already selected.
func (l *Screen) Click(x, y int) ask.Ask {
	if l.sortMenu != nil {
		return l.clickSortMenu(x, y)
	}
	if asked, handled := l.clickSearch(x, y); handled {
		return asked
	}
	if !l.layout.rows.Contains(x, y) {
		return nil
	}
	x, line := l.layout.rows.Inside(x, y)
	switch column := l.layout.table.ColumnAt(x - pointerWidth); {
	case line < 0 && l.enterFetches():
		return l.fetch()
	case line == 0 && column >= 0:
		return l.pickSort(column)
	case l.cursor.Click(line - 1):
		return l.openRow()
	}
	return nil
}
