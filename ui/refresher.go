package ui

import (
	"errors"
	"time"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// uncachedPause spaces the refreshes of a server that allows no caching at all.
const uncachedPause = 5 * time.Minute

// refresher keeps the registries fresh in the background.
type refresher struct {
	statuses [model.ObjectTags + 1]*registries.Status // nil until loaded
	next     [model.ObjectTags + 1]time.Time          // of the timer that counts
	running  int
	// The refresh that the user asked for.
	awaited, updated int
	failure          error
}

type refreshedMsg struct {
	registry model.Registry
	asked    bool
	outcome  registries.Outcome
	err      error
	status   registries.Status
}

type expiredMsg struct {
	registry model.Registry
	due      time.Time
}

func (a *app) refreshAll(asked bool) tea.Cmd {
	when := registries.IfExpired
	if r := &a.refresher; asked {
		if a.say("Refreshing the registries…"); r.awaited > 0 {
			return nil
		}
		when, r.awaited, r.updated, r.failure = registries.Always, len(model.Registries()), 0, nil
	}
	var cmds []tea.Cmd
	for _, registry := range model.Registries() {
		cmds = append(cmds, a.refresh(registry, when))
	}
	return tea.Batch(cmds...)
}

func (a *app) refresh(registry model.Registry, when registries.When) tea.Cmd {
	if registry == model.NoRegistry {
		return nil
	}
	a.refresher.running++
	a.refresher.next[registry] = time.Time{}
	ctx, store := a.ctx, a.config.Service.Store
	return func() tea.Msg {
		outcome, err := store.Refresh(ctx, registry, when)
		return refreshedMsg{registry, when == registries.Always, outcome, err, store.Status(registry)}
	}
}

func (a *app) refreshed(msg refreshedMsg) tea.Cmd {
	r := &a.refresher
	r.running--
	r.statuses[msg.registry] = &msg.status
	if msg.asked {
		a.countAsked(msg)
	}
	// What the DNS said stays on show, unless the registry has changed since.
	if a.route.Query.Key.Registry == msg.registry && (a.route.Delegation == nil || msg.asked || msg.outcome == registries.Updated) {
		a.reroute()
	}
	if a.screen == registriesScreen {
		a.registries.load(a.config.Service.Store)
	}
	if msg.status.Due.IsZero() {
		return nil
	}
	now := a.config.Now()
	wait := msg.status.Due.Sub(now)
	if wait <= 0 {
		wait = uncachedPause
	}
	due := now.Add(wait).Round(0) // by the wall clock, which runs on during sleep
	r.next[msg.registry] = due
	return tea.Tick(wait, func(time.Time) tea.Msg { return expiredMsg{msg.registry, due} })
}

func (a *app) countAsked(msg refreshedMsg) {
	r := &a.refresher
	if msg.outcome == registries.Updated {
		r.updated++
	}
	if msg.err != nil {
		r.failure = msg.err
	}
	switch r.awaited--; {
	case r.awaited > 0:
	case errors.Is(r.failure, registries.ErrOffline):
		a.say("The local files were read again; --offline forbids downloads.")
	case r.failure != nil:
		a.message = text.New(text.Warn, "The refresh failed: "+r.failure.Error())
	case msg.outcome == registries.Reread:
		a.say("The registries were read again.")
	default:
		a.say("The registries are fresh; " + report.Count(r.updated, "file", "files") + " changed.")
	}
}

func (a *app) expired(msg expiredMsg) tea.Cmd {
	if !msg.due.Equal(a.refresher.next[msg.registry]) {
		return nil
	}
	return a.refresh(msg.registry, registries.IfExpired)
}

func (a *app) refreshOverdue() tea.Cmd {
	var cmds []tea.Cmd
	for _, registry := range model.Registries() {
		if due := a.refresher.next[registry]; !due.IsZero() && due.Before(a.config.Now()) {
			cmds = append(cmds, a.refresh(registry, registries.IfExpired))
		}
	}
	return tea.Batch(cmds...)
}

// summary is the state of the registries in a few words, for the header.
func (r *refresher) summary(offline bool) text.Line {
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
