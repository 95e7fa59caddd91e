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

// request is a visit's work in the background. It reads only those fields of
// the visit that never change, and tells it everything by message.
type request struct {
	visit  *visit
	query  lookup.Query
	config *screen.Config
	alive  context.Context // until the explorer ends, which a cancelled request must still report to
	route  model.Route
	sent   *pane.Content // the last that was handed over
}

func (r *request) run(ctx context.Context) tea.Msg {
	service, v := r.config.Service, r.visit
	defer close(v.updates)
	r.route = v.route
	if v.means == byProbes {
		r.probe(ctx)
		return nil
	}
	r.route = service.LoadAndRoute(ctx, r.query, r.route)
	var result model.Result
	r.route, result = service.Fetch(ctx, r.query, r.route, v.first, r.progressed)
	r.send(visitMsg{visit: v, progress: fetch.Progress{Trace: result.Trace}, content: r.contentOf(result, false), isLast: true})
	return nil
}

func (r *request) probe(ctx context.Context) {
	check := r.config.Service.Check(ctx, r.query, r.route, func(now fetch.Progress) {
		now.Trace = nil // each probe has its own, and they run side by side
		r.send(visitMsg{visit: r.visit, progress: now})
	})
	probed := pane.Fetch{Name: r.visit.name, Address: r.route.URL(), Route: check.Route, Result: pane.ResultOf(&check), Now: r.config.Now(), Check: &check}
	r.send(visitMsg{visit: r.visit, content: pane.NewContent(probed, nil), isLast: true})
}

// progressed hands each answer over as soon as it is there.
func (r *request) progressed(now fetch.Progress) {
	msg := visitMsg{visit: r.visit, progress: now}
	if now.Partial != nil && (r.sent == nil || len(now.Partial.Answers) > len(r.sent.Result.Answers)) {
		if r.route.Miss != nil { // it was routed anew after the DNS check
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
	case <-r.alive.Done():
	}
}

func (v *visit) listen() tea.Msg {
	if msg, ok := <-v.updates; ok {
		return msg
	}
	return nil
}
