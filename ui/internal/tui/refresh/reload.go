package refresh

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/watch"
)

// reloadedMsg reports that the local files were read again.
type reloadedMsg struct {
	next tea.Cmd // waits for the next change; nil if err is set
	err  error   // why the files cannot be watched
}

// watch starts to follow the local files, and stops an earlier watch.
func (r *Refresher) watch() ask.Ask {
	if r.stopWatching != nil {
		r.stopWatching()
	}
	var ctx context.Context
	ctx, r.stopWatching = context.WithCancel(r.ctx)
	// Most users have no overrides folder. Waiting for it would mean watching a busy folder above it.
	for _, f := range r.files {
		for _, path := range f.store.Paths(f.registry) {
			if _, err := os.Stat(filepath.Dir(path)); err == nil && !slices.Contains(r.watched, path) {
				r.watched = append(r.watched, path)
			}
		}
	}
	if len(r.watched) == 0 {
		return nil
	}
	paths := slices.Clone(r.watched)
	return ask.Run(func() tea.Msg { return r.reload(ctx, paths) })
}

// reload runs in the background. It starts to watch before it reads, so that no save is missed.
func (r *Refresher) reload(ctx context.Context, paths []string) tea.Msg {
	watcher, err := watch.New(paths)
	for _, f := range r.files {
		f.store.Reload(f.registry)
	}
	if err != nil {
		return reloadedMsg{err: err}
	}
	round, endRound := context.WithCancel(ctx)
	context.AfterFunc(round, watcher.Close) // also if next never runs
	return reloadedMsg{next: func() tea.Msg {
		watcher.Wait(round)
		endRound()
		if ctx.Err() != nil {
			return nil
		}
		return r.reload(ctx, paths)
	}}
}

func (r *Refresher) reloaded(msg reloadedMsg) ask.Ask {
	asks := ask.All{ask.Run(msg.next)}
	var changes []change
	for _, f := range r.files {
		if f.status != nil && len(changesBetween(f, f.status.Layers, f.store.Layers(f.registry))) == 0 {
			continue
		}
		more, forScreens := r.observe(f, true)
		changes, asks = append(changes, more...), append(asks, forScreens...)
	}
	if r.watchErr = msg.err; msg.err != nil {
		asks = append(asks, ask.Warn("Live reload is off, so press "+action.Key(action.Refresh)+" after a save: "+msg.err.Error()))
	}
	if r.manual.pending > 0 { // its result will replace any message
		r.manual.changes = append(r.manual.changes, changes...)
	}
	return append(asks, r.announce(changes))
}
