package explore

import (
	"cmp"
	"context"
	"slices"
	"time"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
)

// fetch sends a query whose route the user has not seen yet, so it uses WHOIS only if that was allowed
// before.
func (e *Screen) fetch() ask.Ask { return e.send(e.mayAskWhois()) }

// fetchSelected asks the selected server, over WHOIS too, because the user can see the selection.
func (e *Screen) fetchSelected() ask.Ask { return e.send(true) }

func (e *Screen) send(mayUseWhois bool) ask.Ask {
	e.submitted = true
	e.reroute()
	if e.config.Service.Whois {
		e.selectWhois() // --whois always selects it
	}
	query := e.query
	query.Whois = mayUseWhois && e.isOnWhois()
	needsDNS := e.config.Service.NeedsDNS(&e.route)
	switch {
	case query.Whois:
		return e.dispatch(query, byWhois, "Starting")
	case len(e.route.BaseURLs) == 0 && !needsDNS && !lookup.IsUnloaded(&e.route):
		return ask.Warn("Nothing was sent: " + report.WhyNotSent(&e.route, e.isOnWhois()))
	}
	return e.dispatch(query, byBaseURL, report.FirstStep(&e.route, needsDNS))
}

// dispatch starts a visit, unless it repeats the previous one.
func (e *Screen) dispatch(query lookup.Query, via method, status string) ask.Ask {
	e.box.SelectAll()
	if repeat := e.repeat(via); repeat != "" {
		return ask.Plain(repeat)
	}
	ctx, v := e.begin(report.QueryName(&e.route.Query), status)
	v.method = via
	r := request{visit: v, query: query, config: e.config, appCtx: e.ctx}
	return e.startRequest(ctx, &r)
}

// startRequest runs the request of a visit in the background, and adds its query to the history.
func (e *Screen) startRequest(ctx context.Context, r *request) ask.Ask {
	work := func() tea.Msg { return r.run(ctx) }
	return ask.All{ask.Run(work), ask.Run(r.visit.listen), ask.Run(e.answer.spinner.Tick), ask.Remember(e.route)}
}

// repeatInterval is how long Enter is ignored after an answer. It is longer than the delay before a
// held key repeats.
const repeatInterval = 2 * time.Second

const askedAMomentAgo = "That was asked a moment ago, so nothing was sent."

// repeat returns why nothing is sent if the query is in progress or was just answered, or else "".
func (e *Screen) repeat(via method) string {
	v, now := e.visits.shown(), e.config.Now()
	if v == nil || v.wasCancelled || !v.isSameQuery(e.query, &e.route) || v.first != e.urls.selected || v.method != via {
		return ""
	}
	if !v.isBusy() && now.Sub(v.endedAt) >= repeatInterval {
		return ""
	}
	v.query = e.query
	if v.isBusy() {
		return "That request is in progress."
	}
	v.endedAt = now
	return askedAMomentAgo
}

func (e *Screen) begin(name, status string) (context.Context, *visit) {
	e.visits.cancel()
	e.tabBeforeJSON = nil
	ctx, cancel := context.WithCancel(e.ctx)
	e.visits.loading = &visit{
		name: name, query: e.query, route: e.route, first: e.urls.selected,
		id: e.visits.newID(), relation: e.relation,
		cancel: cancel, status: status, updates: make(chan visitMsg),
	}
	if from := e.visits.current(); from != nil && e.query.From != nil {
		e.visits.loading.path = append(slices.Clip(from.path), from.crumb())
	}
	return ctx, e.visits.loading
}

// openSaved shows the answers of a file as if they had just been fetched.
func (e *Screen) openSaved() ask.Ask {
	saved := pane.Fetch{Name: e.config.SavedName, Result: model.Result{Status: model.ResultFound, Answers: e.config.Saved}, Now: e.config.Now()}
	if record := e.config.Record; record != nil {
		saved.Result = record.Result
		saved.Route.Query = *cmp.Or(record.Query, &model.Query{})
	}
	_, v := e.begin(saved.Name, "Opening "+saved.Name)
	return e.openResult(v, saved, nil)
}

// openResult shows a result that needs no request. A small one appears in the next frame.
func (e *Screen) openResult(v *visit, fetched pane.Fetch, journey []model.Exchange) ask.Ask {
	open := func() tea.Msg {
		return visitMsg{visit: v, progress: fetch.Progress{Trace: journey}, content: pane.NewContent(fetched, nil), isLast: true}
	}
	if pane.IsSmall(&fetched.Result) {
		return e.Receive(open())
	}
	return ask.All{ask.Run(open), ask.Run(e.answer.spinner.Tick)}
}

// Receive implements [screen.Receiver].
func (e *Screen) Receive(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case spinner.TickMsg:
		if e.visits.isBusy() {
			return e.answer.spin(msg)
		}
	case visitMsg:
		return ask.All{e.update(msg), shareHosting(msg), e.updateComparison()}
	case factsMsg:
		if msg.visit.content == msg.plain {
			return ask.All{msg.visit.show(msg.withFacts), e.updateComparison()}
		}
	case comparisonMsg:
		msg.tab.ShowComparison(msg.comparison)
	case firstPageMsg:
		return e.firstPageRead(msg.visit, msg.page)
	case jsonview.SearchResultMsg:
		msg.Apply()
	case screen.RefreshedMsg:
		if e.route.Named != nil { // any file can change what the name means
			e.rerouteNamed()
		}
		// Keep the result of the DNS check, unless the bootstrap file has changed.
		if e.route.Query.Key.Registry == msg.Registry && (e.route.Delegation == nil || msg.Changed) {
			e.reroute()
		}
	}
	return nil
}

// update handles a message from a request. If the request was cancelled before anything arrived, its
// messages are still read, so that its goroutine can end, but they are not shown.
func (e *Screen) update(msg visitMsg) ask.Ask {
	v := msg.visit
	if !v.isBusy() {
		return nil
	}
	var asks ask.All
	if msg.isLast {
		v.cancel()
		v.cancel = nil
		v.endedAt = e.config.Now()
	} else {
		asks = append(asks, ask.Run(v.listen))
	}
	if v == e.visits.stopped && v.query == e.query && msg.isLast && len(msg.content.Result.Answers) > 0 {
		e.visits.loading, e.visits.stopped = v, nil
	}
	if v != e.visits.loading && v.content == nil {
		return asks
	}
	v.progress = msg.progress
	if v == e.visits.shown() {
		e.urls.record(v.route.Query.Text, msg.progress.Trace)
	}
	if msg.content == nil {
		return asks
	}
	return append(asks, e.arrived(v, msg.content))
}

func (e *Screen) arrived(v *visit, content *pane.Content) ask.Ask {
	if v != e.visits.loading {
		return v.show(content)
	}
	if problem := e.checkRelation(v, content); problem != nil {
		return problem
	}
	var asks ask.All
	if v.query == e.query && content.Route.Status != "" {
		e.setRoute(content.Route)
	}
	if content.Route.Delegation != nil || v.route.Miss != nil {
		asks = append(asks, ask.Reload(content.Route.Query.Key.Registry))
	}
	if content.Result.Status == model.ResultNoRoute && len(content.Result.Trace) == 0 && content.Result.Hosting == nil {
		e.visits.loading = nil
		return append(asks, ask.Warn("No RDAP query was sent: "+report.WhyNotSent(&content.Route, e.isOnWhois())))
	}
	if v.query == e.query && (content.Result.Status == model.ResultNoRoute || content.Result.ParentRecord) {
		e.selectWhois() // RDAP had no answer, so the next Enter asks WHOIS
	}
	if content.Check != nil {
		e.urls.recordProbes(v.route.Query.Text, content.Check)
	}
	asks = append(asks, v.show(content))
	e.visits.push(v)
	if e.opensAsTable(v) {
		asks = append(asks, e.showTable(v))
	}
	return asks
}
