package explore

import (
	"cmp"
	"context"
	"slices"
	"time"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
)

// fetch is for a query that the user has not yet seen routed.
func (e *Screen) fetch() ask.Ask { return e.send(e.mayAskWhois()) }

// fetchSelected asks the server that the user has in view, whatever it speaks.
func (e *Screen) fetchSelected() ask.Ask { return e.send(true) }

func (e *Screen) send(mayUseWhois bool) ask.Ask {
	e.insisted = true
	e.reroute()
	if e.config.Service.Whois {
		e.selectWhois() // the flag leaves no choice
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

// dispatch starts a visit, unless that would only repeat the last.
func (e *Screen) dispatch(query lookup.Query, how means, doing string) ask.Ask {
	e.box.SelectAll()
	if repeat := e.repeat(how); repeat != "" {
		return ask.Plain(repeat)
	}
	ctx, v := e.begin(report.QueryName(&e.route.Query), doing)
	v.means = how
	r := request{visit: v, query: query, config: e.config, alive: e.ctx}
	work := func() tea.Msg { return r.run(ctx) }
	return ask.All{ask.Run(work), ask.Run(v.listen), ask.Run(e.answer.spinner.Tick), ask.Remember(e.route)}
}

// aMoment is how long an answer is too fresh to be asked for again. It is longer
// than the delay before a held key repeats.
const aMoment = 2 * time.Second

// repeat says why nothing is sent, if the query is under way or was just answered.
func (e *Screen) repeat(how means) string {
	v, now := e.trail.onShow(), e.config.Now()
	if v == nil || v.wasCancelled || !v.asksSame(e.query, &e.route) || v.first != e.urls.selected || v.means != how {
		return ""
	}
	if !v.isBusy() && now.Sub(v.settled) >= aMoment {
		return ""
	}
	v.query = e.query
	if v.isBusy() {
		return "That request is under way."
	}
	v.settled = now
	return "That was asked a moment ago, so nothing was sent."
}

func (e *Screen) begin(name, doing string) (context.Context, *visit) {
	e.trail.cancel()
	ctx, cancel := context.WithCancel(e.ctx)
	e.trail.loading = &visit{
		name: name, query: e.query, route: e.route, first: e.urls.selected,
		cancel: cancel, doing: doing, updates: make(chan visitMsg),
	}
	if from := e.trail.current(); from != nil && e.query.From != nil {
		e.trail.loading.path = append(slices.Clip(from.path), from.crumb())
	}
	return ctx, e.trail.loading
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

// openResult ends a visit with a result that is at hand. A small one is in the next frame.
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
		if e.trail.isBusy() {
			return e.answer.spin(msg)
		}
	case visitMsg:
		return e.update(msg)
	case studiedMsg:
		if msg.visit.content == msg.plain {
			return msg.visit.show(msg.studied)
		}
	case jsonview.Found:
		msg.Deliver()
	case screen.RefreshedMsg:
		// What the DNS said stays on show, unless the registry has changed since.
		if e.route.Query.Key.Registry == msg.Registry && (e.route.Delegation == nil || msg.Manual || msg.Outcome == registries.Updated) {
			e.reroute()
		}
	}
	return nil
}

// update takes news of a request. One that was given up before anything
// arrived is heard out, so that it can end, and otherwise dropped.
func (e *Screen) update(msg visitMsg) ask.Ask {
	v := msg.visit
	if !v.isBusy() {
		return nil
	}
	var asks ask.All
	if msg.isLast {
		v.cancel()
		v.cancel = nil
		v.settled = e.config.Now()
	} else {
		asks = append(asks, ask.Run(v.listen))
	}
	if v == e.trail.stopped && v.query == e.query && msg.isLast && len(msg.content.Result.Answers) > 0 {
		e.trail.loading, e.trail.stopped = v, nil
	}
	if v != e.trail.loading && v.content == nil {
		return asks
	}
	v.progress = msg.progress
	if v == e.trail.onShow() {
		e.urls.record(v.route.Query.Text, msg.progress.Trace)
	}
	if msg.content == nil {
		return asks
	}
	return append(asks, e.arrived(v, msg.content))
}

func (e *Screen) arrived(v *visit, content *pane.Content) ask.Ask {
	if v != e.trail.loading {
		return v.show(content)
	}
	var asks ask.All
	if v.query == e.query && content.Route.Status != "" {
		e.setRoute(content.Route)
	}
	if content.Route.Delegation != nil || v.route.Miss != nil {
		asks = append(asks, ask.Reload(content.Route.Query.Key.Registry))
	}
	if content.Result.Status == model.ResultNoRoute && len(content.Result.Trace) == 0 {
		e.trail.loading = nil
		return append(asks, ask.Warn("No RDAP query was sent: "+report.WhyNotSent(&content.Route, e.isOnWhois())))
	}
	if v.query == e.query && (content.Result.Status == model.ResultNoRoute || content.Result.ParentRecord) {
		e.selectWhois() // RDAP has had its turn
	}
	if content.Check != nil {
		e.urls.recordProbes(v.route.Query.Text, content.Check)
	}
	asks = append(asks, v.show(content))
	e.trail.push(v)
	return asks
}
