package list

import (
	"context"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
)

// newsEvery is how often a run reports, however many rows have arrived.
const newsEvery = 100 * time.Millisecond

// listRun fetches rows in the background. It never looks into a row: it
// collects news, which the screen takes over between two frames.
type listRun struct {
	rows      *listRows
	cancel    context.CancelFunc
	ended     chan struct{}
	isStopped bool
	ticks     int
	pauses    map[string]time.Time // when each ends, by host

	mu   sync.Mutex
	news listNews
}

// listNews is what has happened since the last.
type listNews struct {
	run      *listRun
	asking   []rowProgress
	arrivals []rowArrival
	isLast   bool
}

type rowProgress struct {
	row   *listRow
	host  string
	until time.Time
}

type rowArrival struct {
	row     *listRow
	outcome *listrow.Outcome
	fetched *keptResult
}

// startRun takes on every row that is queued, in the order in which they are sorted.
func startRun(ctx context.Context, rows *listRows) (*listRun, tea.Cmd) {
	ctx, cancel := context.WithCancel(ctx)
	run := &listRun{rows: rows, cancel: cancel, ended: make(chan struct{}), pauses: map[string]time.Time{}}
	var due []*listRow
	var queries []lookup.Query
	unloaded := map[model.Registry]bool{}
	for _, r := range rows.order.sorted {
		if r.isQueued && r.isDue {
			r.run = run
			due, queries = append(due, r), append(queries, rows.query(r))
			unloaded[r.key.Registry] = unloaded[r.key.Registry] || r.isUnloaded
		}
	}
	rows.emptyQueue()
	list := lookup.List[*listRow]{Pace: rows.config.Pace, Progress: run.progressed, Deliver: run.deliver}
	list.Feed = func(_ context.Context, add func(*listRow, lookup.Query) error) error {
		for i, r := range due {
			if err := add(r, queries[i]); err != nil {
				return err
			}
		}
		return nil
	}
	service := rows.config.Service
	return run, func() tea.Msg {
		defer close(run.ended)
		for registry, isMissing := range unloaded {
			if isMissing {
				_, _ = service.Store.Refresh(ctx, registry, registries.IfHourOld) // the routes tell how it went
			}
		}
		_ = list.FetchUnordered(ctx, service) // it can only say that it was stopped
		return nil
	}
}

func (run *listRun) progressed(r *listRow, now fetch.Progress) {
	run.mu.Lock()
	defer run.mu.Unlock()
	run.news.asking = append(run.news.asking, rowProgress{r, report.Host(now.URL), now.Until})
}

func (run *listRun) deliver(r *listRow, route *model.Route, result *model.Result) error {
	arrival := rowArrival{r, listrow.NewOutcome(route, result), &keptResult{*route, *result}}
	run.mu.Lock()
	defer run.mu.Unlock()
	run.news.arrivals = append(run.news.arrivals, arrival)
	return nil
}

func (run *listRun) listen() tea.Msg {
	isLast := false
	select {
	case <-run.ended:
		isLast = true
	case <-time.After(newsEvery):
	}
	run.mu.Lock()
	defer run.mu.Unlock()
	news := run.news
	news.run, news.isLast, run.news = run, isLast, listNews{}
	return news
}

// apply brings the rows up to date.
func (run *listRun) apply(news listNews) {
	rows := run.rows
	run.ticks++
	for _, progress := range news.asking {
		progress.row.asks = progress.host
		if progress.until.After(run.pauses[progress.host]) {
			run.pauses[progress.host] = progress.until
		}
	}
	changed := make([]*listRow, len(news.arrivals))
	for i, arrival := range news.arrivals {
		r, referral := arrival.row, arrival.fetched.result.Referral
		rows.change(r, func() {
			rows.setRoute(r, &arrival.fetched.route)
			r.outcome, r.run, r.asks = arrival.outcome, nil, ""
			r.isDue = referral != nil && referral.Kind == model.FailCancelled
		})
		rows.bodies.keep(r, arrival.fetched)
		changed[i] = r
	}
	rows.settle(changed)
	if news.isLast {
		run.cancel()
		for _, r := range rows.all {
			if r.run == run {
				r.run, r.asks = nil, ""
			}
		}
	}
}

func (run *listRun) stop() {
	run.isStopped = true
	run.cancel()
}

// wait returns how much longer a host is paused.
func (run *listRun) wait(host string) time.Duration { return time.Until(run.pauses[host]) }
