package explore

import (
	"whither/model"
	"whither/ui/internal/report/relation"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
)

// nameInBox replaces the URL of a link in the query box with a name. The query stays the same until
// the text is edited.
func (e *Screen) nameInBox(name string) {
	if name != "" && e.query.From != nil && (e.query.Type == model.TypeURL || e.query.Type == model.TypeSearch) {
		e.box.Set(name)
		e.box.SelectAll()
		e.isNamed = true
	}
}

// checkRelation names a visit after the parent that it reached. If the step found nothing, the visit
// is dropped, the previous answer stays, and the returned message says why.
func (e *Screen) checkRelation(v *visit, content *pane.Content) (message ask.Ask) {
	if v.relation == nil || v.method != byBaseURL {
		return nil
	}
	reached, problem := relation.Check(v.relation, &content.Result)
	if reached != "" {
		v.title = reached
		if v.query == e.query {
			e.nameInBox(reached)
		}
	}
	if problem == "" {
		return nil
	}
	e.visits.cancel()
	if current := e.visits.current(); current != nil && v.query == e.query {
		e.restore(current)
	}
	return ask.Warn(problem)
}

// isLoadingStep reports whether a parent, children or a search result is being fetched. Cancelling that
// returns to where the user was.
func (e *Screen) isLoadingStep() bool {
	v := e.visits.loading
	return v != nil && v.query == e.query && (v.relation != nil || v.resultOf != nil) && e.visits.current() != nil
}
