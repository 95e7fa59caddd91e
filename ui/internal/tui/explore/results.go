package explore

import (
	"fmt"
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/search"
)

// A search is a visit like any other, but it is shown as a table, on a screen of its own. So Back,
// Forward and the breadcrumb pass through the table.

// firstPageMsg delivers the results of a visit's search.
type firstPageMsg struct {
	visit *visit
	page  *search.Page
}

// hasResults reports whether the visit's own answer has results for a table.
func (v *visit) hasResults() bool {
	return v != nil && v.content != nil && v.content.HasResults && v.method != bySearchPage
}

// opensAsTable reports whether a visit that has just arrived goes to the table. The tabs stay shown if
// the user asked for a tab of it, is viewing a large file, or did not search.
func (e *Screen) opensAsTable(v *visit) bool {
	result := &v.content.Result
	isAskedFor := e.config.Tab != "" && len(e.visits.visits) == 1 || v.content.Route.Status == "" && !pane.IsSmall(result)
	isSearch := v.route.Query.Type == model.TypeSearch || v.route.Query.Type == model.TypeURL || v.content.Route.Status == ""
	return isSearch && v.hasResults() && v.query == e.query && v.content.Check == nil && !isAskedFor
}

// showTable opens the table of a visit, if it has results. A large answer is read in the background.
func (e *Screen) showTable(v *visit) ask.Ask {
	switch {
	case !v.hasResults():
		return nil
	case v.results != nil:
		return ask.Results{Search: v.results}
	}
	query, content := v.query, v.content
	read := func() tea.Msg {
		result := content.Result
		result.Saved = result.Saved || content.Route.Status == ""
		return firstPageMsg{v, search.ReadPage(query, content.Route, result, content.Now)}
	}
	if pane.IsSmall(&content.Result) {
		return e.Receive(read())
	}
	return ask.All{ask.Plain("Reading the results…"), ask.Run(read)}
}

func (e *Screen) firstPageRead(v *visit, page *search.Page) ask.Ask {
	if v.results == nil {
		v.results = &search.Search{
			Name: v.label(), Relation: v.relation, Pages: []*search.Page{page}, Path: v.breadcrumb(),
			IsTyped: v.query.From == nil && e.listRow == nil,
		}
		for _, crumb := range slices.Backward(v.path) {
			if earlier := e.visits.find(crumb.ID); earlier != nil && earlier.content.Reading != nil && len(earlier.content.Reading.Records) > 0 {
				v.results.CameFrom = append(v.results.CameFrom, report.ObjectName(&earlier.content.Reading.Records[0].Object))
			}
		}
	}
	if v != e.visits.shown() || v.query != e.query {
		return nil
	}
	return ask.All{ask.Say{}, ask.Results{Search: v.results}}
}

// tableVisit returns the ID of the search whose table Esc returns to: the one that is shown as JSON,
// or the one that the shown answer is a result of.
func (e *Screen) tableVisit() (id int, ok bool) {
	switch v := e.visits.shown(); {
	case v == nil || v.query != e.query:
		return 0, false
	case v.hasResults():
		return v.id, true
	case v.resultOf != nil:
		return v.resultOf.Visit(), true
	}
	return 0, false
}

// escapesToTable is false for a search in the query box, because Esc in its table leads there.
func (e *Screen) escapesToTable() bool {
	_, ok := e.tableVisit()
	return ok && e.focus != queryPanel && (e.visits.shown().results != nil || !e.visits.shown().hasResults())
}

func (e *Screen) backToTable() ask.Ask {
	if id, ok := e.tableVisit(); ok {
		return e.GoTo(id)
	}
	return ask.Plain("This answer has no search results.")
}

// OpenSearchJSON shows a page of a search as it was received.
func (e *Screen) OpenSearchJSON(asked ask.SearchJSON) ask.Ask {
	selected := e.answer.selected
	e.focusOn(answerPanel)
	var opened ask.Ask
	if page := asked.Search.Pages[asked.Page]; asked.Page > 0 {
		name := fmt.Sprint("page ", asked.Page+1)
		opened = e.openFromTable(ask.Row{Query: page.Query, Route: &page.Route, Result: &page.Result, Search: asked.Search, Name: name}, bySearchPage)
	}
	e.tabBeforeJSON, e.answer.selected = &selected, jsonTab
	return opened
}

// openFromTable shows one result of a search, or one of its pages. It sends a request only for a result
// that is little more than a name.
func (e *Screen) openFromTable(row ask.Row, via method) ask.Ask {
	e.visits.cancel()
	e.setQuery(row.Query)
	e.box.SelectAll()
	e.nameInBox(row.Name)
	e.submitted = true
	e.focusOn(answerPanel)
	if row.Result == nil {
		sent := e.fetch()
		if v := e.visits.loading; v != nil {
			v.resultOf, v.title = row.Search, row.Name
		}
		return sent
	}
	if row.Route != nil {
		e.setRoute(*row.Route)
	}
	_, v := e.begin(row.Name, "Opening")
	v.resultOf, v.title, v.method = row.Search, row.Name, via
	fetched := pane.Fetch{Name: v.name, Address: e.route.URL(), Route: e.route, Result: *row.Result, Now: e.config.Now(), IsOneResult: via == bySearchResult}
	return e.openResult(v, fetched, fetched.Result.Trace)
}

// resultsHint offers the table, if there is one to go to.
func (e *Screen) resultsHint() []action.Hint {
	switch _, ok := e.tableVisit(); {
	case !ok || e.visits.isBusy() || e.focus == queryPanel:
		return nil
	case e.escapesToTable():
		return []action.Hint{action.As(action.Cancel, "back to the results")}
	}
	return []action.Hint{action.As(action.ToggleResults, "results as a table")}
}
