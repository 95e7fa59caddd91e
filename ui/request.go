package ui

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// request is the fetch in flight. Its messages point back at it, so those of
// an older one are known and dropped.
type request struct {
	query    lookup.Query
	route    model.Route
	doing    string // until the first progress
	progress fetch.Progress
	updates  chan fetch.Progress
	cancel   context.CancelFunc
}

type progressMsg struct {
	request  *request
	progress fetch.Progress
}

type fetchedMsg struct {
	request *request
	visit   *visit
}

func (a *app) fetch() tea.Cmd {
	service := a.config.Service
	a.box.insisted = true
	a.reroute()
	unloaded := a.route.Miss != nil && a.route.Miss.Kind == model.MissUnloaded
	doing := "Starting"
	switch {
	case service.NeedsDNS(&a.route):
		doing = "Asking the DNS whether this TLD exists"
	case unloaded:
		doing = "Loading " + a.route.Origin.Registry.File()
	case a.route.Problem != nil:
		a.message = text.New(text.Warn, "Nothing was sent: this is not a query.")
		return nil
	case len(a.route.BaseURLs) == 0:
		a.message = text.New(text.Warn, "Nothing was sent: no server is known.")
		return nil
	}

	ctx, r := a.startRequest(doing)
	first := a.urls.selected
	work := func() tea.Msg {
		defer close(r.updates)
		route := r.route
		if unloaded {
			_, _ = service.Store.Refresh(ctx, route.Origin.Registry, registries.IfHourOld) // the new route tells how it went
			route = service.Route(r.query)
		}
		route, result := service.Fetch(ctx, r.query, route, first, func(progress fetch.Progress) {
			select {
			case r.updates <- progress:
			case <-ctx.Done():
			}
		})
		done := newVisit(r.query, route, result)
		done.selected = first
		return fetchedMsg{r, done}
	}
	// Timers stand still while a laptop sleeps, so expiry is checked here too.
	return tea.Batch(work, r.listen, a.response.spinner.Tick, a.remember(), a.refreshOverdue())
}

func (a *app) startRequest(doing string) (context.Context, *request) {
	a.cancelRequest()
	ctx, cancel := context.WithCancel(a.ctx)
	a.request = &request{query: a.query, route: a.route, doing: doing, updates: make(chan fetch.Progress), cancel: cancel}
	return ctx, a.request
}

func (r *request) listen() tea.Msg {
	if progress, ok := <-r.updates; ok {
		return progressMsg{r, progress}
	}
	return nil
}

func (a *app) cancelRequest() {
	if a.request != nil {
		a.request.cancel()
		a.request = nil
	}
}

func (a *app) progressed(msg progressMsg) tea.Cmd {
	if msg.request != a.request {
		return nil
	}
	a.request.progress = msg.progress
	a.urls.record(a.request.route.Query.Text, msg.progress.Trace)
	return a.request.listen
}

func (a *app) fetched(msg fetchedMsg) tea.Cmd {
	if msg.request != a.request {
		return nil
	}
	a.cancelRequest()
	done := msg.visit
	if done.query == a.query && done.route.Status != "" {
		a.setRoute(done.route)
	}
	if done.result.Status == model.ResultNoRoute {
		a.message = text.New(text.Warn, "No RDAP query was sent: no server is known.")
	} else {
		a.urls.record(done.route.Query.Text, done.result.Trace)
		a.pushVisit(done)
	}
	if done.route.Delegation != nil || msg.request.route.Miss != nil {
		return a.refresh(done.route.Query.Key.Registry, registries.IfExpired) // it may have been revalidated
	}
	return nil
}

// openSaved shows the answers of a file as if they had just been fetched.
func (a *app) openSaved() tea.Cmd {
	_, r := a.startRequest("Opening " + a.config.SavedName)
	result, name := model.Result{Status: model.ResultFound, Answers: a.config.Saved}, a.config.SavedName
	return tea.Batch(a.response.spinner.Tick, func() tea.Msg {
		opened := newVisit(r.query, model.Route{}, result)
		opened.name = name
		return fetchedMsg{r, opened}
	})
}

// follow goes where the cursor points or, where it points nowhere, folds.
func (a *app) follow() tea.Cmd {
	target := a.response.target()
	if target == nil {
		a.response.toggle()
		return nil
	}
	a.setQuery(followed(target))
	if len(a.route.BaseURLs) == 0 {
		// The explanation of the miss must be in view.
		a.focusOn(queryPanel)
	}
	return a.fetch()
}

func followed(target *report.Target) lookup.Query {
	return lookup.Query{Text: target.Text, Type: target.Type, SameServer: target.Server, From: target.From}
}
