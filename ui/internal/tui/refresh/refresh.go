// Package refresh keeps the explorer's bootstrap files up to date in the background. It downloads a
// file when it expires, and reads a local file again when it is saved.
package refresh

import (
	"context"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// noCacheInterval is the time between refreshes when the server forbids caching.
const noCacheInterval = 5 * time.Minute

// Refresher follows the bootstrap files in use, and those of --against.
type Refresher struct {
	ctx     context.Context
	config  *screen.Config
	shown   Shown
	screens []screen.Receiver

	files   []*file
	running int
	manual  manualRefresh
	// isPostponed is set while the user has only viewed a saved file. Nothing is downloaded then, except on request.
	isPostponed bool

	watched      []string
	stopWatching context.CancelFunc
	watchErr     error
}

// Shown returns the route of the query in the box and, if the list screen is active, its rows.
type Shown func() (*model.Route, Rows)

// Rows is an open list.
type Rows interface {
	EachKey(visit func(key model.Key, wasSent bool))
}

// file is one bootstrap file of one set, with its override.
type file struct {
	store     *registries.Store
	registry  model.Registry
	isAgainst bool

	status *registries.Status // what the screens know; nil until it is loaded
	next   time.Time          // when the current timer fires; older timers are ignored
}

// manualRefresh is the progress of the refresh that the user asked for.
type manualRefresh struct {
	pending  int
	changes  []change
	failures []refreshedMsg // downloads that failed
}

type refreshedMsg struct {
	file     *file
	isManual bool
	outcome  registries.Outcome
	err      error
}

type expiredMsg struct {
	file *file
	due  time.Time
}

// New returns a refresher that sends a [screen.RefreshedMsg] to the screens after each refresh.
func New(ctx context.Context, config *screen.Config, shown Shown, screens ...screen.Receiver) *Refresher {
	r := &Refresher{ctx: ctx, config: config, shown: shown, screens: screens}
	for _, registry := range model.Registries() {
		r.files = append(r.files, &file{store: config.Service.Store, registry: registry})
	}
	if config.Against != nil {
		for _, registry := range model.Registries() {
			r.files = append(r.files, &file{store: config.Against.Store, registry: registry, isAgainst: true})
		}
	}
	return r
}

// IsBusy reports whether a refresh is in progress.
func (r *Refresher) IsBusy() bool { return r.running > 0 }

// Start refreshes each file that has expired, and starts to watch the local files.
func (r *Refresher) Start() ask.Ask {
	list := r.config.List
	r.isPostponed = r.config.Record != nil || list != nil && len(list.Fetched) > 0
	return ask.All{r.refresh(registries.IfExpired, everyFile), r.watch()}
}

// RefreshAll refreshes every file, and says what changed. It also watches folders that are new.
func (r *Refresher) RefreshAll() ask.Ask {
	asks := ask.All{ask.Plain("Refreshing the bootstrap files…")}
	if r.manual.pending > 0 {
		return asks
	}
	r.manual = manualRefresh{pending: len(r.files)}
	return append(asks, r.refresh(registries.Always, everyFile), r.watch())
}

// Check looks at one file again, because a fetch may have updated it.
func (r *Refresher) Check(registry model.Registry) ask.Ask {
	return r.refresh(registries.IfExpired, func(f *file) bool { return f.registry == registry && !f.isAgainst })
}

// Overdue starts the refreshes that are late, because timers stop while a laptop sleeps. Call it when
// the user sends a query.
func (r *Refresher) Overdue() ask.Ask {
	if r.isPostponed {
		r.isPostponed = false
		return r.refresh(registries.IfExpired, everyFile)
	}
	return r.refresh(registries.IfExpired, func(f *file) bool { return !f.next.IsZero() && f.next.Before(r.config.Now()) })
}

func everyFile(*file) bool { return true }

func (r *Refresher) refresh(when registries.When, isWanted func(*file) bool) ask.Ask {
	var asks ask.All
	onlyLoads := r.isPostponed && when != registries.Always
	for _, f := range r.files {
		if !isWanted(f) {
			continue
		}
		r.running++
		f.next = time.Time{}
		asks = append(asks, ask.Run(func() tea.Msg {
			if onlyLoads {
				f.store.Status(f.registry)
				return refreshedMsg{file: f, outcome: registries.NotDue}
			}
			outcome, err := f.store.Refresh(r.ctx, f.registry, when)
			return refreshedMsg{file: f, isManual: when == registries.Always, outcome: outcome, err: err}
		}))
	}
	return asks
}

// Receive implements [screen.Receiver].
func (r *Refresher) Receive(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case refreshedMsg:
		r.running--
		changes, asks := r.observe(msg.file, msg.isManual || msg.outcome == registries.Updated)
		asks = append(asks, r.schedule(msg.file))
		if msg.isManual {
			return append(asks, r.countManual(msg, changes))
		}
		// A routine download is not announced, but it may have come across an edited override.
		return append(asks, r.announce(slices.DeleteFunc(changes, func(c change) bool { return !c.file.isLocal(c.layer) })))
	case expiredMsg:
		return r.refresh(registries.IfExpired, func(f *file) bool { return f == msg.file && msg.due.Equal(f.next) })
	case reloadedMsg:
		return r.reloaded(msg)
	}
	return nil
}

// observe takes the current state of a file from its store, and passes it on to the screens. With
// reroute, they route again even if the file looks unchanged.
func (r *Refresher) observe(f *file, reroute bool) ([]change, ask.All) {
	status := f.store.Status(f.registry)
	var changes []change
	if f.status != nil {
		changes = changesBetween(f, f.status.Layers, status.Layers)
	}
	f.status = &status
	if f.isAgainst { // the Match panel reads that set for each frame
		return changes, nil
	}
	var asks ask.All
	for _, s := range r.screens {
		asks = append(asks, s.Receive(screen.RefreshedMsg{Registry: f.registry, Changed: reroute || len(changes) > 0}))
	}
	return changes, asks
}

func (r *Refresher) schedule(f *file) ask.Ask {
	if f.status.Due.IsZero() {
		return nil
	}
	now := r.config.Now()
	wait := f.status.Due.Sub(now)
	if wait <= 0 {
		wait = noCacheInterval
	}
	due := now.Add(wait).Round(0) // use the wall clock, which also advances during sleep
	f.next = due
	return ask.Run(tea.Tick(wait, func(time.Time) tea.Msg { return expiredMsg{f, due} }))
}

// countManual reports the result of a manual refresh once its last file is done.
func (r *Refresher) countManual(msg refreshedMsg, changes []change) ask.Ask {
	r.manual.changes = append(r.manual.changes, changes...)
	if msg.err != nil && msg.outcome != registries.Reread && !r.config.Offline {
		r.manual.failures = append(r.manual.failures, msg)
	}
	if r.manual.pending--; r.manual.pending > 0 {
		return nil
	}
	return ask.Say(r.manualResult())
}
