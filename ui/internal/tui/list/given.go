package list

import (
	"cmp"
	"fmt"
	"strings"

	"whither/model"
	released "whither/ui/internal/ask"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/ask"
)

// givenRow is the result that a row came with. It stays in memory even if the cache is full, because it
// may not be possible to fetch it again.
type givenRow struct {
	open    ask.Row
	outcome *listrow.Outcome
	label   string                           // the name of a network, AS or entity among search results
	load    func() (released.Fetched, error) // set if open lacks the answers
}

func (g *givenRow) opened() ask.Ask {
	open := g.open
	if g.load != nil {
		whole, err := g.load()
		if err != nil {
			return ask.Warn("The saved answer cannot be read: " + err.Error())
		}
		open.Route, open.Result = &whole.Route, &whole.Result
	}
	if result := open.Result; result != nil && len(result.Answers) == 0 && len(result.Trace) == 0 {
		return ask.Plain("This row was saved without an answer.")
	}
	return open
}

// hasGivenResult reports whether the row came with a result, and was not fetched again since.
func (r *row) hasGivenResult() bool { return r.given != nil && r.given.outcome == r.outcome }

// isFromFile reports whether the row shows a saved record.
func (r *row) isFromFile() bool {
	return r.hasGivenResult() && r.given.open.Search == nil && r.given.open.Result.Saved
}

// addFetched appends rows that have their results already.
func (s *rowSet) addFetched(fetched []released.Fetched) {
	from := len(s.all)
	for i := range fetched {
		route, result, outcome := &fetched[i].Route, &fetched[i].Result, fetched[i].Outcome
		result.Saved = result.Saved || route.Status == ""
		if outcome == nil {
			outcome = listrow.SavedOutcome(route, result, s.config.Now())
		}
		query := lookup.Query{Text: cmp.Or(report.QueryName(&route.Query), queryFor(&outcome.Facts)), Type: route.Query.Type}
		name := cmp.Or(fetched[i].Name, query.Text, fmt.Sprint("record ", i+1))
		s.addGiven(name, &givenRow{open: ask.Row{Query: query, Fetch: true, Route: route, Result: result}, outcome: outcome, load: fetched[i].Load})
	}
	s.reorder(s.all[from:])
}

// queryFor returns a query that finds the object of an answer.
func queryFor(facts *model.Facts) string {
	switch {
	case len(facts.CIDRs) > 0:
		return facts.CIDRs[0].String()
	case facts.Class == model.ClassDomain, facts.Class == model.ClassNameserver:
		return facts.Name
	}
	return strings.TrimSpace(facts.Handle)
}

// addGiven appends one row. Call reorder after the last one.
func (s *rowSet) addGiven(name string, given *givenRow) {
	s.order.flush()
	s.added++
	r := &row{Item: querylist.Item{Text: given.open.Text}, number: s.added, given: given, outcome: given.outcome}
	if given.open.Result != nil {
		r.hosting = given.open.Result.Hosting
	}
	r.saved = r.outcome // quitting loses nothing that the user fetched
	r.setName(name, s.config.Service.Route(lookup.Query{Text: r.Text, Type: given.open.Type}).Query.Key)
	if result := given.open.Result; result != nil && given.load == nil {
		r.cached = &rowResult{*cmp.Or(given.open.Route, &model.Route{}), *result}
		s.cache.bytes += lookup.ResultSize(result)
	}
	s.all, s.fetchStarted = append(s.all, r), true
	s.count(r, 1)
	s.index(r)
}
