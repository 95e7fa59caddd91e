package ui

import (
	"slices"

	"whither/model"
	"whither/ui/internal/jsonview"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
)

// Back reaches this far. Older answers are dropped to bound memory.
const (
	maxVisits     = 100
	maxVisitBytes = 256 << 20
)

// receivedBytes is how much is shown of a body that is not JSON. Saving keeps all of it.
const receivedBytes = 256 << 10

// labelKeys name a folded RDAP object, best first.
var labelKeys = []string{"roles", "eventAction", "ldhName", "title", "rel", "handle", "name", "type"}

// visit is one fetch with the state of its views, so that going back to it needs no request.
type visit struct {
	name     string
	query    lookup.Query
	route    model.Route
	selected int
	result   model.Result
	notes    []report.Note

	answer  int               // whose JSON is shown
	viewers []*jsonview.Model // one for each answer; none if no JSON came
	// received stands in for the JSON where there is none.
	received, trace *rowsView
	summary         *rowsView // made on first use
	summarizing     bool
}

// newVisit lays the answers out, which takes a while for a large one. It runs in the background.
func newVisit(query lookup.Query, route model.Route, result model.Result) *visit {
	v := &visit{name: report.QueryName(&route.Query), query: query, route: route, result: result}
	v.notes = report.Outcome(&route, &result)
	v.trace = newRowsView(report.Trace(&route, result.Trace))
	received := report.NoteRows(v.notes)
	for _, answer := range result.Answers {
		if answer.JSON != nil {
			v.viewers = append(v.viewers, jsonview.New(jsonview.Parse(answer.JSON), labelKeys))
		} else {
			received = slices.Concat(received, []report.Row{{}}, report.Received(answer.Body, receivedBytes))
		}
	}
	v.received = newRowsView(received)
	return v
}

func (v *visit) setSummary(rows []report.Row) {
	notes := report.NoteRows(v.notes)
	if len(notes) > 0 {
		notes = append(notes, report.Row{})
	}
	v.summary = newRowsView(append(notes, rows...))
}

func (v *visit) size() int {
	size := 0
	for _, answer := range v.result.Answers {
		size += len(answer.Body)
	}
	return size
}

func (a *app) currentVisit() *visit {
	if len(a.visits) == 0 {
		return nil
	}
	return a.visits[a.visiting]
}

// pushVisit forgets what lay forward, as a browser does.
func (a *app) pushVisit(next *visit) {
	visits := append(slices.Clone(a.visits[:min(a.visiting+1, len(a.visits))]), next)
	size := 0
	for i, v := range slices.Backward(visits) {
		if size += v.size(); len(visits)-i > maxVisits || size > maxVisitBytes && len(visits)-i > 2 {
			visits = slices.Clone(visits[i+1:])
			break
		}
	}
	a.visits, a.visiting = visits, len(visits)-1
}

// travel goes back or forward. Going back from a request, or from another
// text in the box, first returns to the answer that is on show.
func (a *app) travel(by int) {
	to := a.visiting + by
	if current := a.currentVisit(); by < 0 && current != nil && (a.request != nil || current.query != a.query) {
		to = a.visiting
	}
	if to < 0 || to >= len(a.visits) {
		a.say("There is no further answer that way.")
		return
	}
	a.cancelRequest()
	a.visiting = to
	current := a.visits[to]
	a.setQuery(current.query)
	if current.route.Status != "" {
		a.urls.selected = current.selected
		a.setRoute(current.route)
		a.urls.record(current.route.Query.Text, current.result.Trace)
	}
}
