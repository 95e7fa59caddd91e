package explore

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
)

// findHosting asks who hosts the name in the box. The name's own answer is fetched only if it is not
// shown already.
func (e *Screen) findHosting() ask.Ask {
	shown := e.visits.shown()
	if e.isEmpty() && e.savedHostName() != "" {
		e.setQuery(lookup.Query{Text: e.savedHostName()})
		shown.query, shown.route = e.query, e.route
	}
	isShown := shown != nil && shown.query == e.query
	switch {
	case e.hasList:
		return ask.Plain("Open the list first, and choose a row.")
	case lookup.HostName(&e.route.Query) == "":
		return ask.Plain(report.NothingToResolve(&e.route.Query))
	case isShown && shown.method == byHosting && (shown.isBusy() || e.config.Now().Sub(shown.endedAt) < repeatInterval && !shown.wasCancelled):
		return ask.Plain(askedAMomentAgo)
	}
	r := request{query: e.query, config: e.config, appCtx: e.ctx}
	r.query.Whois = e.mayAskWhois() && e.isOnWhois()
	if isShown && shown.content != nil && !shown.isBusy() && !shown.wasCancelled && shown.content.Check == nil {
		r.sent, r.known = shown.content, &shown.content.Fetch
	}
	e.submitted = true
	e.box.SelectAll()
	e.answer.showHosting()
	ctx, v := e.begin(report.QueryName(&e.route.Query), "Starting")
	v.method, r.visit = byHosting, v
	return e.startRequest(ctx, &r)
}

// savedHostName returns the name of the saved record that is shown, or "". Its query is not in the box.
func (e *Screen) savedHostName() string {
	if content := e.Content(); content != nil && content.Route.Status == "" {
		return lookup.HostName(&content.Route.Query)
	}
	return ""
}

// showHosting selects the first tab, unless the selected one shows the hosting too.
func (p *answerView) showHosting() {
	if name := pane.Names()[p.selected]; name != "summary" && name != "trace" {
		p.selected = jsonTab
	}
}

// addHosting shows the name's own result at once, and again when its hosting is known.
func (r *request) addHosting(ctx context.Context, made pane.Fetch) {
	name := lookup.HostName(&r.visit.route.Query)
	send := func(hosting *model.Hosting, isLast bool) {
		made.Result.Hosting = hosting
		r.sent = pane.NewContent(made, r.sent)
		r.send(visitMsg{visit: r.visit, progress: fetch.Progress{Trace: made.Result.Trace}, content: r.sent, isLast: isLast})
	}
	send(&model.Hosting{Resolution: model.Resolution{Name: name}}, false)
	r.config.Service.Hosting(ctx, nil, []string{name}, func(_ int, hosting *model.Hosting) { send(hosting, true) })
}

// isFindingHost reports whether the visit has its own result, and waits only for the hosting.
func (v *visit) isFindingHost() bool {
	return v.isBusy() && v.content != nil && v.content.Result.Hosting != nil
}

// shareHosting passes a finished hosting lookup to the list screens.
func shareHosting(msg visitMsg) ask.Ask {
	if !msg.isLast || msg.visit.method != byHosting || msg.visit.wasCancelled || msg.content.Result.Hosting == nil {
		return nil
	}
	return ask.Run(func() tea.Msg { return screen.HostingMsg{Hosting: msg.content.Result.Hosting} })
}

// hostingHint offers to find the host of the answer's name, or to copy the host's abuse address.
func (e *Screen) hostingHint() []action.Hint {
	switch v := e.visits.shown(); {
	case v == nil || v.content == nil || v.isBusy():
	case report.HostAbuseEmails(v.content.Result.Hosting) != "":
		return []action.Hint{action.As(action.CopyHostAbuse, "copy host abuse")}
	case lookup.HostName(&e.route.Query) != "":
		return []action.Hint{action.As(action.FindHosting, "host")}
	}
	return nil
}
