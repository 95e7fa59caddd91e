// Package list is the screen for bulk lookups: a table with one row for each query.
package list

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// Screen is a table of many queries.
type Screen struct {
	ctx    context.Context
	config *screen.Config

	rows    *listRows
	earlier *listRows // the list that rows took the place of
	run     *listRun  // nil while nothing is being fetched
	goesOn  bool      // another run is to start when this one has ended

	area   widget.Rect
	cursor widget.List
	layout listLayout
}

// New returns the screen in its initial state.
func New(ctx context.Context, config *screen.Config) *Screen {
	return &Screen{ctx: ctx, config: config, rows: newListRows(config, "", "")}
}

// IsEmpty reports whether there is no list yet.
func (l *Screen) IsEmpty() bool { return len(l.rows.all) == 0 }

// IsBusy reports whether rows are being fetched or sorted in the background.
func (l *Screen) IsBusy() bool { return l.run != nil || l.rows.order.work != nil }

// Queries returns the queries of the rows that pass the filter, in the order of the table.
func (l *Screen) Queries() []string {
	var queries []string
	for _, r := range l.rows.order.shown {
		queries = append(queries, r.name)
	}
	return queries
}

// Open starts a new list, and sends nothing.
func (l *Screen) Open(asked ask.List) ask.Ask {
	next := newListRows(l.config, asked.Name, asked.Type)
	next.add(asked.Batch)
	replaced := l.rows
	l.switchTo(next)
	if replaced.hasAsked {
		return ask.Plain("This is a new list. P goes back to the previous one.")
	}
	return nil
}

func (l *Screen) switchTo(next *listRows) {
	l.stop()
	l.rows.order.catchUp()
	if !l.IsEmpty() {
		l.earlier = l.rows
	}
	l.rows = next
	l.cursor.Reset(len(next.order.shown))
}

// selected returns the row under the cursor, or nil.
func (l *Screen) selected() *listRow {
	if shown := l.rows.order.shown; l.cursor.Cursor < len(shown) {
		return shown[l.cursor.Cursor]
	}
	return nil
}

// keepingPlace leaves the cursor on its row while the rows change.
func (l *Screen) keepingPlace(change func()) {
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

func (l *Screen) isRunning() bool { return l.run != nil && !l.run.isStopped || l.goesOn }

func (l *Screen) fetch() ask.Ask {
	l.rows.queueAllDue()
	return l.fetchQueued()
}

// fetchQueued starts once the run that is under way has ended.
func (l *Screen) fetchQueued() ask.Ask {
	l.rows.hasAsked = true
	if l.goesOn = l.run != nil; l.goesOn {
		return nil
	}
	l.showArranged(l.rows.order.catchUp)
	var work tea.Cmd
	l.run, work = startRun(l.ctx, l.rows)
	return ask.All{ask.Run(work), ask.Run(l.run.listen)}
}

func (l *Screen) stop() {
	l.goesOn = false
	l.rows.emptyQueue()
	if l.run != nil {
		l.run.stop()
	}
}

func (l *Screen) askFailedAgain() ask.Ask {
	failed := l.rows.standings[listrow.Failed]
	if failed == 0 {
		return ask.Plain("No row has failed.")
	}
	l.keepingPlace(l.rows.queueFailures)
	return ask.All{l.fetchQueued(), ask.Plain(fmt.Sprintf("Asking again for %s.", report.Count(failed, "row", "rows")))}
}

// askWhois takes a key of its own, since WHOIS is not encrypted.
func (l *Screen) askWhois() ask.Ask {
	offered := l.rows.whoisOffered
	if offered == 0 {
		return ask.Plain("No row is left that WHOIS could answer.")
	}
	l.keepingPlace(l.rows.queueForWhois)
	return ask.All{l.fetchQueued(), ask.Warn(fmt.Sprintf("Asking WHOIS for %s, unencrypted.", report.Count(offered, "row", "rows")))}
}

// Receive implements [screen.Receiver].
func (l *Screen) Receive(msg tea.Msg) ask.Ask {
	switch msg := msg.(type) {
	case listNews:
		l.keepingPlace(func() { msg.run.apply(msg) })
		if !msg.isLast {
			return ask.Run(msg.run.listen)
		}
		l.run = nil
		if l.goesOn {
			return l.fetchQueued()
		}
	case *rearranging:
		return l.arranged(msg)
	case screen.RefreshedMsg:
		l.keepingPlace(func() { l.rows.reroute(msg.Registry, msg.Manual || msg.Outcome == registries.Updated) })
	}
	return nil
}
