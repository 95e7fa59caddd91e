package cli

import (
	"maps"
	"math"
	"os"
	"slices"
	"sync"
	"time"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	redrawEvery = 100 * time.Millisecond
	barWidth    = 24
	eraseLine   = "\r\x1b[K"
)

// progress draws the last line of stderr, if that is a terminal: a progress bar for a list, and a
// countdown for each rate limit wait. It also flushes the output, since the line must be erased first.
type progress struct {
	program   *program
	live      bool
	hasBar    bool
	sharesTTY bool
	ticker    *time.Timer

	mu          sync.Mutex
	done, total int
	waits       map[string]time.Time // the end of each wait, by host
	shown       string
	stopped     bool
}

func (p *program) newProgress(input *queries) *progress {
	g := &progress{program: p, waits: map[string]time.Time{}, live: p.stderr.isTerminal() && os.Getenv("TERM") != "dumb"}
	if !g.live {
		return g
	}
	// A bar would get in the way of a user who is typing the list.
	g.hasBar = input.isMany() && (input.file == nil || !newOutput(input.file).isTerminal())
	g.total, g.sharesTTY = input.count(), p.stdout.isTerminal()
	g.mu.Lock()
	defer g.mu.Unlock()
	g.ticker = time.AfterFunc(redrawEvery, g.tick)
	return g
}

func (g *progress) tick() {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.stopped {
		g.show(g.line())
		g.ticker.Reset(redrawEvery)
	}
}

func (g *progress) line() string {
	var line text.Line
	if g.hasBar && g.total > 0 {
		filled := min(g.done, g.total) * barWidth / g.total
		line = text.Repeat(text.Accent, "█", filled).Join(text.Repeat(text.Faint, "░", barWidth-filled), text.Newf(text.Plain, " %d/%d  ", g.done, g.total))
	} else if g.hasBar {
		line = text.Newf(text.Plain, "%d done  ", g.done)
	}
	for _, host := range slices.Sorted(maps.Keys(g.waits)) {
		if wait := time.Until(g.waits[host]); wait > 0 {
			line = line.Join(text.Newf(text.Warn, "rate limited by %s: waiting %.0f s  ", host, math.Ceil(wait.Seconds())))
		}
	}
	return g.program.stderr.theme.Render(line.Truncate(g.program.stderr.width() - 1))
}

func (g *progress) show(line string) {
	if line != g.shown {
		g.shown = line
		_, _ = g.program.stderr.file.WriteString(eraseLine + line)
	}
}

// advance counts finished queries and writes what has been printed for them.
func (g *progress) advance(n int) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.done += n; g.sharesTTY || g.program.stderr.hasPending() {
		g.show("")
	}
	return g.program.flush()
}

// waitFor starts a countdown. Without a terminal, it prints one message for each wait.
func (g *progress) waitFor(address string, until time.Time) {
	g.mu.Lock()
	defer g.mu.Unlock()
	host := report.Host(address)
	if until.IsZero() || until.Sub(g.waits[host]) < time.Second/2 {
		return
	}
	g.waits[host] = until
	if !g.live {
		g.program.printMessage(text.Warn, "rate limited by "+host+"; waiting "+report.Duration(time.Until(until).Round(100*time.Millisecond))+".")
		_ = g.program.stderr.flush()
	}
}

func (g *progress) stop() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.stopped = true
	g.show("")
}
