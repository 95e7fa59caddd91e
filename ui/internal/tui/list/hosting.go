package list

import (
	"context"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// hostingRun finds the hosting of some rows in the background, beside any fetch of the rows themselves.
type hostingRun struct {
	rows    *rowSet
	cancel  context.CancelFunc
	results chan rowHosting // it has room for every row
	// before has the hosting that each unfinished row had, which it gets back if the run is stopped.
	before map[*row]*model.Hosting
}

type rowHosting struct {
	row     *row
	hosting *model.Hosting
}

// hostingMsg is the progress of a hostingRun since its previous message.
type hostingMsg struct {
	run     *hostingRun
	results []rowHosting
	isLast  bool
}

func (r *row) isFindingHost() bool { return r.hosting != nil && r.hosting.Status == "" }

// hasHosting reports whether the row has a hosting lookup, running or finished, that has not failed.
func (r *row) hasHosting() bool {
	isFailed := func(network model.HostNetwork) bool { return network.Status == model.ResultFailed }
	return r.hosting != nil && r.hosting.Error == "" && !slices.ContainsFunc(r.hosting.Networks, isFailed)
}

func (l *Screen) queryOf(r *row) *model.Query {
	route := l.config.Service.Route(l.rows.query(r))
	return &route.Query
}

// findHosting asks who hosts the selected row.
func (l *Screen) findHosting() ask.Ask {
	switch r := l.selected(); {
	case r == nil:
		return nil
	case lookup.HostName(l.queryOf(r)) == "":
		return ask.Plain(report.NothingToResolve(l.queryOf(r)))
	case r.hasHosting() && !r.isFindingHost() && !r.hasGivenResult():
		return ask.Plain("This row has its hosting already.")
	case r.isFindingHost():
		return ask.Plain("That request is in progress.")
	default:
		return l.startHosting([]*row{r})
	}
}

// findAllHosting asks who hosts each row that passes the filter, unless that is known.
func (l *Screen) findAllHosting() ask.Ask {
	l.updateView(l.rows.order.flush)
	rows := slices.DeleteFunc(slices.Clone(l.rows.order.shown), func(r *row) bool {
		return r.hasHosting() || lookup.HostName(l.queryOf(r)) == ""
	})
	if len(rows) == 0 {
		return ask.Plain("No listed row has a name whose host is unknown.")
	}
	return ask.All{l.startHosting(rows), ask.Plain("Resolving " + report.Count(len(rows), "name", "names") + ".")}
}

// startHosting also fetches those of the rows that have no answer yet, so that both contacts appear.
func (l *Screen) startHosting(rows []*row) ask.Ask {
	ctx, cancel := context.WithCancel(l.ctx)
	run := &hostingRun{rows: l.rows, cancel: cancel, results: make(chan rowHosting, len(rows)), before: map[*row]*model.Hosting{}}
	l.hostingRuns = append(l.hostingRuns, run)
	names, waiting, needsFetch := make([]string, len(rows)), make([]rowHosting, len(rows)), false
	for i, r := range rows {
		names[i], run.before[r] = lookup.HostName(l.queryOf(r)), r.hosting
		waiting[i] = rowHosting{r, &model.Hosting{Resolution: model.Resolution{Name: names[i]}}}
		if r.isPending && (r.run == nil || r.run.isStopped) {
			r.isQueued, needsFetch = true, true
		}
	}
	l.setHosting(l.rows, waiting)
	service, rateLimit := l.config.Service, l.config.Pace
	asks := ask.All{ask.Run(run.listen), ask.Run(func() tea.Msg {
		defer close(run.results)
		service.Hosting(ctx, rateLimit, names, func(i int, hosting *model.Hosting) { run.results <- rowHosting{rows[i], hosting} })
		return nil
	})}
	if needsFetch {
		asks = append(asks, l.fetchQueued())
	}
	return asks
}

// listen collects results for one updateInterval.
func (run *hostingRun) listen() tea.Msg {
	msg, timeout := hostingMsg{run: run}, time.After(updateInterval)
	for {
		select {
		case result, isOpen := <-run.results:
			if msg.isLast = !isOpen; msg.isLast {
				return msg
			}
			msg.results = append(msg.results, result)
		case <-timeout:
			return msg
		}
	}
}

func (l *Screen) receiveHosting(msg hostingMsg) ask.Ask {
	at := slices.Index(l.hostingRuns, msg.run)
	if at < 0 {
		return nil // it was stopped, or is for another instance of this screen
	}
	for _, result := range msg.results {
		delete(msg.run.before, result.row)
		result.row.saved = nil
	}
	l.setHosting(msg.run.rows, msg.results)
	if !msg.isLast {
		return ask.Run(msg.run.listen)
	}
	msg.run.cancel()
	l.hostingRuns = slices.Delete(l.hostingRuns, at, at+1)
	return nil
}

func (l *Screen) stopHosting() {
	for _, run := range l.hostingRuns {
		run.cancel()
		var restored []rowHosting
		for r, hosting := range run.before {
			restored = append(restored, rowHosting{r, hosting})
		}
		l.setHosting(run.rows, restored)
	}
	l.hostingRuns = nil
}

// applyHosting gives a hosting from the Explore screen to the rows with that name.
func (l *Screen) applyHosting(msg screen.HostingMsg) {
	var found []rowHosting
	for _, r := range l.rows.all {
		if r.key.Name == msg.Hosting.Name && lookup.HostName(l.queryOf(r)) == msg.Hosting.Name {
			found, r.saved = append(found, rowHosting{r, msg.Hosting}), nil
		}
	}
	l.setHosting(l.rows, found)
}

func (l *Screen) setHosting(rows *rowSet, results []rowHosting) {
	changed := make([]*row, len(results))
	l.preserveCursor(func() {
		for i, result := range results {
			rows.change(result.row, func() { result.row.hosting = result.hosting })
			changed[i] = result.row
		}
		rows.reorder(changed)
	})
}

// knownHosting returns nil unless the row's hosting has arrived.
func (r *row) knownHosting() *model.Hosting {
	if r == nil || r.isFindingHost() {
		return nil
	}
	return r.hosting
}

// withHosting returns a copy of one of the row's results, with the row's hosting.
func (r *row) withHosting(result *model.Result) *model.Result {
	if result == nil || r.knownHosting() == nil {
		return result
	}
	joined := *result
	joined.Hosting = r.hosting
	return &joined
}

func (l *Screen) hostingHint() []action.Hint {
	switch r := l.selected(); {
	case r == nil || r.isFindingHost():
	case report.HostAbuseEmails(r.hosting) != "":
		return []action.Hint{action.As(action.CopyHostAbuse, "copy host abuse")}
	case !r.hasHosting() && lookup.HostName(l.queryOf(r)) != "":
		return []action.Hint{action.As(action.FindHosting, "host")}
	}
	return nil
}

// abuseRows returns the domain's and the hosts' abuse addresses, if the row has hosting. They go first,
// because a small panel has room for little else.
func (r *row) abuseRows() []report.Row {
	if r.hosting == nil {
		return nil
	}
	var rows []report.Row
	if facts := r.facts(); facts.AbuseEmail != "" {
		abuse := text.New(text.Muted, "domain abuse ").Add(text.Link, facts.AbuseEmail).Add(text.Muted, report.InParens(report.InferredSource(facts.Sources.AbuseEmail)))
		rows = append(rows, report.Row{Value: report.JoinWithDot(abuse, report.Plain(facts.Registrar))})
	}
	for _, line := range summary.HostLines(r.hosting) {
		rows = append(rows, report.Row{Value: line})
	}
	return append(rows, report.NoteRows(report.HostingNotes(r.hosting))...)
}

func (s *rowSet) showsHosting() bool { return s.hosted > 0 }

// hostCell names the row's first host, and counts the others.
func hostCell(r *row, _ time.Time) text.Line {
	return firstHost(r, func(facts *model.Facts) string { return facts.Holder })
}

// hostAbuseCell belongs to the same host as hostCell. Without a host, it says why.
func hostAbuseCell(r *row, _ time.Time) text.Line {
	if r.hosting != nil && len(r.hosting.Hosts()) == 0 {
		return report.NoHost(r.hosting)
	}
	return firstHost(r, func(facts *model.Facts) string { return facts.AbuseEmail })
}

func firstHost(r *row, fact func(*model.Facts) string) text.Line {
	hosts := r.hosting.Hosts()
	if len(hosts) == 0 {
		return text.Line{}
	}
	cell := text.New(text.Plain, fact(&hosts[0][0].Facts))
	if cell.IsEmpty() {
		cell = text.New(text.Muted, "not published")
	}
	if len(hosts) > 1 { // in front, where a narrow column does not cut it off
		return text.Newf(text.Accent, "1/%d ", len(hosts)).Join(cell)
	}
	return cell
}
