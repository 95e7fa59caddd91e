package list

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/search"
	"whither/ui/internal/tui/widget"
)

// maxSearchTables limits the tables that keep their cursor, order and filter. An older one is built
// again from its pages.
const maxSearchTables = 8

// searchTable is the table of one search.
type searchTable struct {
	*search.Search
	rows     *rowSet
	cursor   widget.List       // while another table is shown
	pageOf   []int             // for each row, the index of its page
	segments *summary.Segments // nil unless the rows are children of a range
	cancel   context.CancelFunc
}

// pageMsg delivers the next page, or why there is none.
type pageMsg struct {
	table   *searchTable
	page    *search.Page
	problem string
}

// OpenSearch shows the results of a search, as they were if it was shown before. Use a screen of its
// own for searches, so that they do not replace the user's list.
func (l *Screen) OpenSearch(s *search.Search) {
	if l.search != nil {
		l.rows.order.flush()
		l.search.cursor = l.cursor
	}
	at := slices.IndexFunc(l.searches, func(t *searchTable) bool { return t.Search == s })
	if at < 0 {
		l.searches = append(slices.Delete(l.searches, 0, max(len(l.searches)+1-maxSearchTables, 0)), l.newSearchTable(s))
		at = len(l.searches) - 1
	}
	l.search = l.searches[at]
	l.rows, l.cursor = l.search.rows, l.search.cursor
}

// newSearchTable puts the cursor on the object that the user came from, if that is a result.
func (l *Screen) newSearchTable(s *search.Search) *searchTable {
	t := &searchTable{Search: s, rows: newRowSet(l.config, "results", "")}
	if s.Relation != nil && s.Relation.HasManyResults() {
		t.segments = summary.NewSegments(s.Relation.Of)
	}
	for at := range s.Pages {
		t.addRows(at)
	}
	t.cursor.Reset(len(t.rows.all))
	for _, name := range s.CameFrom {
		if at := slices.IndexFunc(t.rows.all, func(r *row) bool { return r.name == name }); at >= 0 {
			t.cursor.Cursor = at
			break
		}
	}
	return t
}

func (t *searchTable) addRows(page int) {
	from := len(t.rows.all)
	for i := range t.Pages[page].Items {
		item := &t.Pages[page].Items[i]
		open := ask.Row{Query: item.Query, Fetch: true, Result: item.Result, Search: t.Search, Name: item.Name}
		t.rows.addGiven(item.Name, &givenRow{open: open, outcome: item.Outcome, label: item.Label})
		t.pageOf = append(t.pageOf, page)
		if t.segments != nil {
			t.segments.Add(item.Name, &item.Range)
		}
	}
	t.rows.reorder(t.rows.all[from:])
}

func (t *searchTable) isLoading() bool { return t != nil && t.cancel != nil }

// doInSearch runs the actions that differ from those of a list.
func (l *Screen) doInSearch(call action.Call) (asked ask.Ask, handled bool) {
	t := l.search
	switch isFiltered := l.rows.order.wanted.filter != ""; {
	case t == nil, call.ID == action.Cancel && isFiltered && !t.isLoading():
		return nil, false
	case call.ID == action.Cancel && t.isLoading():
		t.cancel()
		return nil, true
	case call.ID == action.Cancel && t.IsTyped:
		return ask.Do{ID: action.Edit}, true
	case call.ID == action.Cancel, call.ID == action.Back:
		return ask.All{ask.Close{}, ask.Do{ID: action.Back}}, true
	case call.ID == action.Forward:
		return ask.All{ask.Close{}, ask.Do(call)}, true
	case call.ID == action.NextPage:
		return l.fetchNextPage(), true
	case call.ID == action.ToggleResults:
		return l.showJSON(), true
	case call.ID == action.PreviousList:
		return ask.Do{ID: action.List}, true
	}
	return nil, false
}

// showJSON opens the page that has the selected row.
func (l *Screen) showJSON() ask.Ask {
	page := 0
	if r := l.selected(); r != nil {
		page = l.search.pageOf[r.number-1]
	}
	return ask.SearchJSON{Search: l.search.Search, Page: page}
}

func (l *Screen) fetchNextPage() ask.Ask {
	t, config := l.search, l.config
	query, hasNext := t.Next()
	switch {
	case t.isLoading():
		return nil
	case !hasNext:
		return ask.Plain("The server offers no next page.")
	}
	ctx, cancel := context.WithCancel(l.ctx)
	t.cancel = cancel
	return ask.Run(func() tea.Msg {
		defer cancel()
		route, result := config.Service.Fetch(ctx, query, config.Service.Route(query), 0, func(fetch.Progress) {})
		if result.Status != model.ResultFound {
			return pageMsg{table: t, problem: whyNoPage(&route, &result)}
		}
		return pageMsg{table: t, page: search.ReadPage(query, route, result, config.Now())}
	})
}

func whyNoPage(route *model.Route, result *model.Result) string {
	switch {
	case result.Failure != nil && result.Failure.Kind == model.FailCancelled:
		return "Cancelled."
	case result.Failure != nil:
		cause, _ := report.Failure(result.Failure)
		return "No next page: " + cause
	case result.Status == model.ResultNotFound:
		return "The server has no next page (404 Not Found)."
	}
	return "No next page: " + report.Sentence(route)
}

// addPage appends a page, and moves the cursor to its first row.
func (l *Screen) addPage(msg pageMsg) ask.Ask {
	t := msg.table
	if !slices.Contains(l.searches, t) {
		return nil
	}
	if t.cancel = nil; msg.page == nil {
		return ask.Warn(msg.problem)
	}
	from := len(t.rows.all)
	t.Pages = append(t.Pages, msg.page)
	if t != l.search {
		t.addRows(len(t.Pages) - 1)
		t.cursor.Count = len(t.rows.order.shown)
		return nil
	}
	l.preserveCursor(func() { t.addRows(len(t.Pages) - 1) })
	if from < len(t.rows.all) {
		l.selectRow(t.rows.all[from])
	}
	return ask.Plain("Added " + report.Count(len(msg.page.Items), "result", "results") + ".")
}
