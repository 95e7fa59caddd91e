package explore

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
)

// request is the background work of a visit. It reads only the visit's constant fields, and reports by
// sending messages.
type request struct {
	visit  *visit
	query  lookup.Query
	config *screen.Config
	appCtx context.Context // ends with the explorer; a cancelled request still has to report
	route  model.Route
	sent   *pane.Content // the content of the last message
	known  *pane.Fetch   // if set, only its hosting is needed
}

func (r *request) run(ctx context.Context) tea.Msg {
	service, v := r.config.Service, r.visit
	defer close(v.updates)
	r.route = v.route
	if v.method == byProbes {
		r.probe(ctx)
		return nil
	}
	if r.known != nil {
		r.addHosting(ctx, *r.known)
		return nil
	}
	r.route = service.LoadAndRoute(ctx, r.query, r.route)
	var result model.Result
	r.route, result = service.Fetch(ctx, r.query, r.route, v.first, r.onProgress)
	if v.method == byHosting && ctx.Err() == nil {
		r.addHosting(ctx, r.contentOf(result, false).Fetch)
		return nil
	}
	r.send(visitMsg{visit: v, progress: fetch.Progress{Trace: result.Trace}, content: r.contentOf(result, false), isLast: true})
	return nil
}

func (r *request) probe(ctx context.Context) {
	check := r.config.Service.Check(ctx, r.query, r.route, func(now fetch.Progress) {
		now.Trace = nil // each probe has its own trace, and they run concurrently
		r.send(visitMsg{visit: r.visit, progress: now})
	})
	probed := pane.Fetch{Name: r.visit.name, Address: r.route.URL(), Route: check.Route, Result: pane.ResultOf(&check), Now: r.config.Now(), Check: &check}
	r.send(visitMsg{visit: r.visit, content: pane.NewContent(probed, nil), isLast: true})
}

// onProgress sends each answer as soon as it arrives.
func (r *request) onProgress(now fetch.Progress) {
	msg := visitMsg{visit: r.visit, progress: now}
	if now.Partial != nil && (r.sent == nil || len(now.Partial.Answers) > len(r.sent.Result.Answers)) {
		if r.route.Miss != nil { // the query was routed again after the DNS check
			r.route = r.config.Service.Route(r.query)
		}
		msg.content = r.contentOf(*now.Partial, true)
	}
	r.send(msg)
}

func (r *request) contentOf(result model.Result, isPending bool) *pane.Content {
	made := pane.Fetch{Name: r.visit.name, Route: r.route, Result: result, Now: r.config.Now(), IsPending: isPending}
	if bases := screen.ServerChoices(&r.route); r.visit.first < len(bases) {
		made.Address = r.route.Query.URL(bases[r.visit.first])
	}
	r.sent = pane.NewContent(made, r.sent)
	return r.sent
}

func (r *request) send(msg visitMsg) {
	select {
	case r.visit.updates <- msg:
	case <-r.appCtx.Done():
	}
}

func (v *visit) listen() tea.Msg {
	if msg, ok := <-v.updates; ok {
		return msg
	}
	return nil
}
