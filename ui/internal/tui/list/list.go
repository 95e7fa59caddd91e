// Package list is the screen for bulk lookups: a table with one row for each query.
package list

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Screen is a table of many queries.
type Screen struct {
	ctx    context.Context
	config *screen.Config

	rows        *rowSet
	previous    *rowSet   // the list that was open before rows
	run         *fetchRun // nil while nothing is being fetched
	hostingRuns []*hostingRun
	restart     bool // start another run when the current one ends
	// heldUpdate waits for a background sort, during which no row may change. The run collects further
	// results meanwhile.
	heldUpdate *updateMsg

	search   *searchTable   // set if rows are the results of a search
	searches []*searchTable // the latest ones, including search

	area     widget.Rect
	cursor   widget.List
	layout   panelLayout
	sortMenu *sortMenu // nil unless it is open
}

// New returns the screen in its initial state.
func New(ctx context.Context, config *screen.Config) *Screen {
	return &Screen{ctx: ctx, config: config, rows: newRowSet(config, "", "")}
}

// IsEmpty reports whether there is no list yet.
func (l *Screen) IsEmpty() bool { return len(l.rows.all) == 0 }

// IsBusy reports whether rows are being fetched or sorted in the background.
func (l *Screen) IsBusy() bool {
	return l.run != nil || len(l.hostingRuns) > 0 || l.rows.order.job != nil || l.search.isLoading()
}

// Queries returns the queries of the rows that pass the filter, in the order of the table.
func (l *Screen) Queries() []string {
	var queries []string
	for _, r := range l.rows.order.shown {
		queries = append(queries, r.name)
	}
	return queries
}

// Open starts a new list. It sends no requests.
func (l *Screen) Open(asked ask.List) ask.Ask {
	next := newRowSet(l.config, asked.Name, asked.Type)
	next.addFetched(asked.Fetched)
	next.add(asked.Batch)
	replaced := l.rows
	l.switchTo(next)
	if replaced.fetchStarted {
		return ask.Plain("Opened a new list. Press " + action.Key(action.PreviousList) + " for the previous one.")
	}
	return nil
}

func (l *Screen) switchTo(next *rowSet) {
	l.stop()
	l.rows.order.flush()
	if !l.IsEmpty() {
		l.previous = l.rows
	}
	l.rows, l.sortMenu = next, nil
	l.cursor.Reset(len(next.order.shown))
}

// selected returns the row under the cursor, or nil.
func (l *Screen) selected() *row {
	if shown := l.rows.order.shown; l.cursor.Cursor < len(shown) {
		return shown[l.cursor.Cursor]
	}
	return nil
}

// selectRow moves the cursor to a row, unless the filter hides it.
func (l *Screen) selectRow(r *row) {
	if at, isShown := l.rows.order.find(r); isShown {
		l.cursor.MoveTo(at)
	}
}

// preserveCursor runs change, and keeps the cursor on the same row.
func (l *Screen) preserveCursor(change func()) {
	was, line := l.selected(), l.cursor.Cursor
	change()
	l.cursor.Count = len(l.rows.order.shown)
	if was != nil {
		if at, isShown := l.rows.order.find(was); isShown {
			l.cursor.Top += at - line
			line = at
		}
	}
	l.cursor.MoveTo(line)
}

func (l *Screen) isRunning() bool { return l.run != nil && !l.run.isStopped || l.restart }

func (l *Screen) fetch() ask.Ask {
	l.rows.queueAllPending()
	return l.fetchQueued()
}

// fetchQueued fetches the queued rows. If a run is in progress, it starts after that run ends.
func (l *Screen) fetchQueued() ask.Ask {
	l.rows.fetchStarted, l.rows.wasStopped = true, false
	if l.restart = l.run != nil; l.restart {
		return nil
	}
	l.updateView(l.rows.order.flush)
	var cmd tea.Cmd
	l.run, cmd = startRun(l.ctx, l.rows)
	return ask.All{ask.Run(cmd), ask.Run(l.run.listen)}
}

func (l *Screen) stop() {
	l.restart = false
	l.rows.clearQueue()
	l.stopHosting()
	if l.run != nil {
		l.run.stop()
		l.run.rows.wasStopped = true
	}
}

func (l *Screen) retryFailed() ask.Ask {
	failed := l.rows.categories[listrow.Failed]
	if failed == 0 {
		return ask.Plain("No row has failed.")
	}
	l.preserveCursor(l.rows.queueFailures)
	return ask.All{l.fetchQueued(), ask.Plain(fmt.Sprintf("Retrying %s.", report.Count(failed, "row", "rows")))}
}

// askWhois queries WHOIS for the rows that offer it. It has its own key because WHOIS is not
// encrypted.
func (l *Screen) askWhois() ask.Ask {
	var queued int
	l.preserveCursor(func() { queued = l.rows.queueForWhois() })
	if queued == 0 {
		return ask.Plain("No remaining row can be looked up by WHOIS.")
	}
	return ask.All{l.fetchQueued(), ask.Warn(fmt.Sprintf("Asking WHOIS for %s, unencrypted.", report.Count(queued, "row", "rows")))}
}

// Receive implements [screen.Receiver].
func (l *Screen) Receive(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case updateMsg:
		if msg.run != l.run {
			return nil // it is for another instance of this screen
		}
		if l.rows.order.job != nil {
			l.heldUpdate = &msg
			return nil
		}
		l.preserveCursor(func() { msg.run.apply(msg) })
		if !msg.isLast {
			return ask.Run(msg.run.listen)
		}
		l.run = nil
		if l.restart {
			return l.fetchQueued()
		}
	case pageMsg:
		return l.addPage(msg)
	case hostingMsg:
		return l.receiveHosting(msg)
	case screen.HostingMsg:
		l.applyHosting(msg)
	case *sortJob:
		return l.finishSort(msg)
	case screen.RefreshedMsg:
		l.preserveCursor(func() { l.rows.reroute(msg.Registry, msg.Changed) })
	}
	return nil
}
