package list

import (
	"context"
	"sync"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
)

// updateInterval is how often a run updates the screen, however many results have arrived.
const updateInterval = 100 * time.Millisecond

// fetchRun fetches rows in the background. Its goroutines never read or write a row: they collect an
// updateMsg, which the screen applies between two frames.
type fetchRun struct {
	rows       *rowSet
	cancel     context.CancelFunc
	ended      chan struct{}
	isStopped  bool
	ticks      int
	pauses     map[string]pause // by host
	estimators map[*serverStats]*lookup.Estimator
	timeLeft   time.Duration // zero if it is not known

	mu     sync.Mutex
	update updateMsg
}

// updateMsg is the progress of a run since its previous update.
type updateMsg struct {
	run      *fetchRun
	progress []rowProgress
	results  []finishedRow
	isLast   bool
}

type rowProgress struct {
	row  *row
	host string
	pause
}

// pause is a time in which nothing is sent to a host.
type pause struct {
	until  time.Time
	reason fetch.WaitReason
}

type finishedRow struct {
	row     *row
	outcome *listrow.Outcome
	fetched *rowResult
}

// startRun returns a run for the queued rows, in their sort order, and the command that fetches them.
func startRun(ctx context.Context, rows *rowSet) (*fetchRun, tea.Cmd) {
	ctx, cancel := context.WithCancel(ctx)
	run := &fetchRun{rows: rows, cancel: cancel, ended: make(chan struct{}), pauses: map[string]pause{}, estimators: map[*serverStats]*lookup.Estimator{}}
	var pending []*row
	var queries []lookup.Query
	unloaded := map[model.Registry]lookup.Query{} // one query for each bootstrap file that is missing
	for _, r := range rows.order.sorted {
		if r.isQueued && r.isPending {
			r.run = run
			pending, queries = append(pending, r), append(queries, rows.query(r))
			if r.isUnloaded {
				unloaded[r.key.Registry] = rows.query(r)
			}
		}
	}
	rows.clearQueue()
	list := lookup.List[*row]{RateLimit: rows.config.Pace, Progress: run.onProgress, Deliver: run.deliver}
	list.Feed = func(_ context.Context, add func(*row, lookup.Query) error) error {
		for i, r := range pending {
			if err := add(r, queries[i]); err != nil {
				return err
			}
		}
		return nil
	}
	service := rows.config.Service
	return run, func() tea.Msg {
		defer close(run.ended)
		for _, query := range unloaded {
			service.LoadAndRoute(ctx, query, service.Route(query)) // the list routes each row again
		}
		_ = list.FetchUnordered(ctx, service) // the only possible error is cancellation
		return nil
	}
}

func (run *fetchRun) onProgress(r *row, now fetch.Progress) {
	run.mu.Lock()
	defer run.mu.Unlock()
	run.update.progress = append(run.update.progress, rowProgress{r, report.Host(now.URL), pause{now.Until, now.Reason}})
}

func (run *fetchRun) deliver(r *row, route *model.Route, result *model.Result) error {
	finished := finishedRow{r, listrow.NewOutcome(route, result, run.rows.config.Now()), &rowResult{*route, *result}}
	run.mu.Lock()
	defer run.mu.Unlock()
	run.update.results = append(run.update.results, finished)
	return nil
}

func (run *fetchRun) listen() tea.Msg {
	isLast := false
	select {
	case <-run.ended:
		isLast = true
	case <-time.After(updateInterval):
	}
	run.mu.Lock()
	defer run.mu.Unlock()
	update := run.update
	update.run, update.isLast, run.update = run, isLast, updateMsg{}
	return update
}

// apply copies an update into the rows.
func (run *fetchRun) apply(update updateMsg) {
	rows := run.rows
	run.ticks++
	for _, progress := range update.progress {
		progress.row.activeHost = progress.host
		if progress.reason != fetch.WaitRetry && progress.until.After(run.pauses[progress.host].until) {
			run.pauses[progress.host] = progress.pause
		}
	}
	changed := make([]*row, len(update.results))
	for i, finished := range update.results {
		r, referral := finished.row, finished.fetched.result.Referral
		rows.change(r, func() {
			rows.setRoute(r, &finished.fetched.route)
			r.outcome, r.run, r.activeHost = finished.outcome, nil, ""
			r.isPending = referral != nil && referral.Kind == model.FailCancelled
		})
		rows.cache.put(r, finished.fetched)
		changed[i] = r
	}
	rows.reorder(changed)
	run.estimate(time.Now())
	if update.isLast {
		run.cancel()
		for _, r := range rows.all {
			if r.run == run {
				r.run, r.activeHost = nil, ""
			}
		}
	}
}

func (run *fetchRun) stop() {
	run.isStopped = true
	run.cancel()
}

// estimate sets the time left to that of the slowest host.
func (run *fetchRun) estimate(now time.Time) {
	run.timeLeft = 0
	for _, server := range run.rows.servers {
		if run.estimators[server] == nil {
			run.estimators[server] = &lookup.Estimator{}
		}
		left := run.estimators[server].Remaining(now, run.pauses[server.host].until, server.done, server.rows)
		run.timeLeft = max(run.timeLeft, left)
	}
}

// waiting returns the countdown for a host, or an empty line if it is not paused.
func (run *fetchRun) waiting(host string) text.Line {
	if wait := time.Until(run.pauses[host].until); wait > 0 {
		return listrow.Waiting(wait, run.pauses[host].reason)
	}
	return text.Line{}
}

// longestPaused returns the host whose pause ends last, or "" if none is paused.
func (run *fetchRun) longestPaused() (host string) {
	latest := time.Now()
	for name, pause := range run.pauses {
		if pause.until.After(latest) {
			host, latest = name, pause.until
		}
	}
	return host
}
