package ui

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// listScreen is a table of many queries.
type listScreen struct {
	ctx    context.Context
	config *Config

	rows    *listRows
	earlier *listRows // the list that rows took the place of
	run     *listRun  // nil while nothing is being fetched
	goesOn  bool      // another run is to start when this one has ended

	area   widget.Rect
	cursor widget.List
	layout listLayout
}

func newListScreen(ctx context.Context, config *Config) *listScreen {
	return &listScreen{ctx: ctx, config: config, rows: newListRows(config, "", "")}
}

func (l *listScreen) isEmpty() bool { return len(l.rows.all) == 0 }

// open starts a new list, and sends nothing.
func (l *listScreen) open(asked ask.List) ask.Ask {
	next := newListRows(l.config, asked.Name, asked.Type)
	next.add(asked.Batch)
	replaced := l.rows
	l.switchTo(next)
	if replaced.hasAsked {
		return ask.Plain("This is a new list. P goes back to the previous one.")
	}
	return nil
}

func (l *listScreen) switchTo(next *listRows) {
	l.stop()
	l.rows.order.catchUp()
	if !l.isEmpty() {
		l.earlier = l.rows
	}
	l.rows = next
	l.cursor.Reset(len(next.order.shown))
}

// selected returns the row under the cursor, or nil.
func (l *listScreen) selected() *listRow {
	if shown := l.rows.order.shown; l.cursor.Cursor < len(shown) {
		return shown[l.cursor.Cursor]
	}
	return nil
}

// keepingPlace leaves the cursor on its row while the rows change.
func (l *listScreen) keepingPlace(change func()) {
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

func (l *listScreen) isRunning() bool { return l.run != nil && !l.run.isStopped || l.goesOn }

func (l *listScreen) fetch() ask.Ask {
	l.rows.queueAllDue()
	return l.fetchQueued()
}

// fetchQueued starts once the run that is under way has ended.
func (l *listScreen) fetchQueued() ask.Ask {
	l.rows.hasAsked = true
	if l.goesOn = l.run != nil; l.goesOn {
		return nil
	}
	l.showArranged(l.rows.order.catchUp)
	var work tea.Cmd
	l.run, work = startRun(l.ctx, l.rows)
	return ask.All{ask.Run(work), ask.Run(l.run.listen)}
}

func (l *listScreen) stop() {
	l.goesOn = false
	l.rows.emptyQueue()
	if l.run != nil {
		l.run.stop()
	}
}

func (l *listScreen) askFailedAgain() ask.Ask {
	failed := l.rows.standings[report.StandsFailed]
	if failed == 0 {
		return ask.Plain("No row has failed.")
	}
	l.keepingPlace(l.rows.queueFailures)
	return ask.All{l.fetchQueued(), ask.Plain(fmt.Sprintf("Asking again for %s.", report.Count(failed, "row", "rows")))}
}

// askWhois takes a key of its own, since WHOIS is not encrypted.
func (l *listScreen) askWhois() ask.Ask {
	offered := l.rows.whoisOffered
	if offered == 0 {
		return ask.Plain("No row is left that WHOIS could answer.")
	}
	l.keepingPlace(l.rows.queueForWhois)
	return ask.All{l.fetchQueued(), ask.Warn(fmt.Sprintf("Asking WHOIS for %s, unencrypted.", report.Count(offered, "row", "rows")))}
}

func (l *listScreen) Receive(msg tea.Msg) ask.Ask {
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
	case refreshedMsg:
		l.keepingPlace(func() { l.rows.reroute(msg.registry, msg.asked || msg.outcome == registries.Updated) })
	}
	return nil
}
