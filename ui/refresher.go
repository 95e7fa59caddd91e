package ui

import (
	"context"
	"errors"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// noCacheInterval is the time between refreshes when the server forbids caching.
const noCacheInterval = 5 * time.Minute

// refresher keeps the bootstrap files up to date in the background.
type refresher struct {
	ctx    context.Context
	config *screen.Config

	statuses [model.ObjectTags + 1]*registries.Status // nil until loaded
	next     [model.ObjectTags + 1]time.Time          // when the current timer fires; older timers are ignored
	running  int
	// The refresh that the user asked for.
	pending, updated int
	failure          error
}

type expiredMsg struct {
	registry model.Registry
	due      time.Time
}

// all refreshes each bootstrap file that has expired or, if the user asked, all of them.
func (r *refresher) all(asked bool) ask.Ask {
	var asks ask.All
	when := registries.IfExpired
	if asked {
		asks = append(asks, ask.Plain("Refreshing the bootstrap files…"))
		if r.pending > 0 {
			return asks
		}
		when, r.pending, r.updated, r.failure = registries.Always, len(model.Registries()), 0, nil
	}
	for _, registry := range model.Registries() {
		asks = append(asks, r.one(registry, when))
	}
	return asks
}

func (r *refresher) one(registry model.Registry, when registries.When) ask.Ask {
	if registry == model.NoRegistry {
		return nil
	}
	r.running++
	r.next[registry] = time.Time{}
	ctx, store := r.ctx, r.config.Service.Store
	return ask.Run(func() tea.Msg {
		outcome, err := store.Refresh(ctx, registry, when)
		return screen.RefreshedMsg{Registry: registry, Manual: when == registries.Always, Outcome: outcome, Err: err, Status: store.Status(registry)}
	})
}

func (r *refresher) Receive(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case screen.RefreshedMsg:
		r.running--
		r.statuses[msg.Registry] = &msg.Status
		return ask.All{r.countManual(msg), r.schedule(msg.Registry, msg.Status.Due)}
	case expiredMsg:
		if msg.due.Equal(r.next[msg.registry]) {
			return r.one(msg.registry, registries.IfExpired)
		}
	}
	return nil
}

func (r *refresher) schedule(registry model.Registry, due time.Time) ask.Ask {
	if due.IsZero() {
		return nil
	}
	now := r.config.Now()
	wait := due.Sub(now)
	if wait <= 0 {
		wait = noCacheInterval
	}
	due = now.Add(wait).Round(0) // use the wall clock, which also advances during sleep
	r.next[registry] = due
	return ask.Run(tea.Tick(wait, func(time.Time) tea.Msg { return expiredMsg{registry, due} }))
}

// countManual reports the result of a manual refresh once its last file is done.
func (r *refresher) countManual(msg screen.RefreshedMsg) ask.Ask {
	if !msg.Manual {
		return nil
	}
	if msg.Outcome == registries.Updated {
		r.updated++
	}
	if msg.Err != nil {
		r.failure = msg.Err
	}
	r.pending--
	switch {
	case r.pending > 0:
		return nil
	case errors.Is(r.failure, registries.ErrOffline):
		return ask.Plain("The local files were read again; --offline forbids downloads.")
	case r.failure != nil:
		return ask.Warn("The refresh failed: " + r.failure.Error())
	case msg.Outcome == registries.Reread:
		return ask.Plain("The bootstrap files were read again.")
	}
	return ask.Plain("The bootstrap files are up to date; " + report.Count(r.updated, "file", "files") + " changed.")
}

// overdue starts the refreshes that are late, because timers stop while a laptop sleeps.
func (r *refresher) overdue() ask.Ask {
	var asks ask.All
	for _, registry := range model.Registries() {
		if due := r.next[registry]; !due.IsZero() && due.Before(r.config.Now()) {
			asks = append(asks, r.one(registry, registries.IfExpired))
		}
	}
	return asks
}

// summary returns the state of the bootstrap files in a few words, for the header.
func (r *refresher) summary() text.Line {
	offline := r.config.Offline
	var unloaded, failed, builtin int
	for _, status := range r.statuses {
		if status == nil {
			continue
		}
		for _, layer := range status.Layers {
			if layer.Err != nil {
				unloaded++
			}
		}
		if status.Failure != nil {
			failed++
		}
		if status.Main.Origin.Source == model.SourceBuiltin {
			builtin++
		}
	}
	line := text.New(text.Muted, "registries: ")
	if offline {
		line = text.New(text.Warn, "offline").Add(text.Muted, " · ").Join(line)
	}
	switch {
	case r.running > 0:
		return line.Add(text.Muted, "checking…")
	case unloaded > 0:
		return line.Add(text.Warn, report.Count(unloaded, "file", "files")+" not loaded")
	case failed > 0 && builtin > 0 && !offline:
		return line.Add(text.Warn, "built-in, download failed")
	case failed > 0 && !offline:
		return line.Add(text.Warn, "cached, refresh failed")
	case builtin > 0:
		return line.Add(text.Muted, "built-in")
	}
	return line.Add(text.Good, "ok")
}
