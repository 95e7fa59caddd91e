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
)

// updateInterval is how often a run updates the screen, however many results have arrived.
const updateInterval = 100 * time.Millisecond

// fetchRun fetches rows in the background. Its goroutines never read or write a row: they collect an
// updateMsg, which the screen applies between two frames.
type fetchRun struct {
	rows        *rowSet
	cancel      context.CancelFunc
	ended       chan struct{}
	isStopped   bool
	ticks       int
	pausedUntil map[string]time.Time // when the rate limit pause of each host ends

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
	row   *row
	host  string
	until time.Time
}

type finishedRow struct {
	row     *row
	outcome *listrow.Outcome
	fetched *rowResult
}

// startRun returns a run for the queued rows, in their sort order, and the command that fetches them.
func startRun(ctx context.Context, rows *rowSet) (*fetchRun, tea.Cmd) {
	ctx, cancel := context.WithCancel(ctx)
	run := &fetchRun{rows: rows, cancel: cancel, ended: make(chan struct{}), pausedUntil: map[string]time.Time{}}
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
	run.update.progress = append(run.update.progress, rowProgress{r, report.Host(now.URL), now.Until})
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
		if progress.until.After(run.pausedUntil[progress.host]) {
			run.pausedUntil[progress.host] = progress.until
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

// wait returns how much longer a host is paused.
func (run *fetchRun) wait(host string) time.Duration { return time.Until(run.pausedUntil[host]) }
