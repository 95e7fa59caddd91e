package explore

import "whither/ui/internal/tui/ask"

// navigate goes back or forward. During a request, or after the query was edited, Back first returns
// to the answer that is shown.
func (e *Screen) navigate(by int) ask.Ask {
	current := e.visits.current()
	if by < 0 && current != nil && (e.visits.loading != nil || current.query != e.query) {
		by = 0
	}
	if reached := e.visits.move(by); reached != nil {
		return e.returnTo(reached)
	}
	none := ask.Plain("There is no answer in that direction.")
	if current != nil && current.results != nil && current.query == e.query && e.visits.loading == nil {
		return ask.All{e.returnTo(current), none}
	}
	return none
}

// GoTo goes to an earlier visit, with no request.
func (e *Screen) GoTo(id int) ask.Ask {
	at := e.visits.index(id)
	if at < 0 {
		return ask.Plain("That answer is no longer in memory.")
	}
	return e.returnTo(e.visits.move(at - e.visits.at))
}

// returnTo shows a visit of the history. A search is shown as its table.
func (e *Screen) returnTo(v *visit) ask.Ask {
	e.restore(v)
	if e.tabBeforeJSON != nil {
		e.answer.selected, e.tabBeforeJSON = *e.tabBeforeJSON, nil
	}
	return e.showTable(v)
}

// restore puts a visit's query and route back.
func (e *Screen) restore(v *visit) {
	e.setQuery(v.query)
	e.box.SelectAll()
	if e.relation = v.relation; v.relation != nil || v.title != "" {
		e.nameInBox(v.label())
	}
	if route := v.content.Route; route.Status != "" {
		e.urls.selected = v.first
		e.setRoute(route)
		e.urls.record(route.Query.Text, v.content.Result.Trace)
	}
}
