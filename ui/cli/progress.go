package cli

import (
	"cmp"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	redrawEvery = 100 * time.Millisecond
	barWidth    = 24
	// slowAfter is how long the next line of a list may take before its host is named.
	slowAfter        = 2 * time.Second
	minPacingMessage = 10 * time.Second
	eraseLine        = "\r\x1b[K"
)

// progress draws the last line of stderr, if that is a terminal: a progress bar and the time left
// for a list, and a countdown for each host that is waited for.
// It also flushes the output, since the line must be erased first.
type progress struct {
	program   *program
	live      bool
	hasBar    bool
	sharesTTY bool
	ticker    *time.Timer

	mu          sync.Mutex
	done, total int
	waits       map[string]hostWait  // by host
	open        map[lineKey]openLine // the lines that have started and are not yet printed
	started     int
	advanced    time.Time
	estimator   lookup.Estimator
	shown       string
	stopped     bool
}

// lineKey identifies a query. Arguments have no line number, and one line can have several queries.
type lineKey struct {
	number int
	text   string
}

type openLine struct {
	number, order int
	host          string // that it needs now
}

type hostWait struct {
	until  time.Time
	reason fetch.WaitReason
}

func (p *program) newProgress(input *queries) *progress {
	g := &progress{program: p, waits: map[string]hostWait{}, open: map[lineKey]openLine{}, advanced: time.Now(), live: p.stderr.isTerminal() && os.Getenv("TERM") != "dumb"}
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
	now, room := time.Now(), g.program.stderr.width()-1
	line, pausedUntil := g.waiting(now)
	switch {
	case g.hasBar && g.total > 0:
		count := text.Newf(text.Plain, "%d/%d  ", g.done, g.total)
		if left := g.estimator.Remaining(now, pausedUntil, g.done, g.total); left > 0 {
			count = count.Add(text.Muted, report.TimeLeft(left)+"  ")
		}
		line = count.Join(line)
		if width := min(barWidth, room-line.Width()-1); width >= barWidth/4 { // drop the bar before the text
			filled := min(g.done, g.total) * width / g.total
			line = text.Repeat(text.Accent, "█", filled).Join(text.Repeat(text.Faint, "░", width-filled), text.Spaces(1), line)
		}
	case g.hasBar:
		line = text.Newf(text.Plain, "%d done  ", g.done).Join(line)
	}
	return g.program.stderr.theme.Render(line.Truncate(room))
}

// waiting names the hosts that are waited for, and returns the end of the longest pause.
func (g *progress) waiting(now time.Time) (line text.Line, pausedUntil time.Time) {
	for _, host := range slices.Sorted(maps.Keys(g.waits)) {
		if wait := g.waits[host]; wait.until.After(now) {
			line = line.Add(text.Warn, "waiting "+report.Countdown(wait.until.Sub(now))+" for "+host+": "+report.WaitCause(wait.reason)+"  ")
			if wait.until.After(pausedUntil) {
				pausedUntil = wait.until
			}
		}
	}
	if pausedUntil.IsZero() && g.hasBar && len(g.open) > 0 && now.Sub(g.advanced) > slowAfter {
		first := slices.MinFunc(slices.Collect(maps.Values(g.open)), func(a, b openLine) int { return cmp.Or(a.number-b.number, a.order-b.order) })
		line = text.New(text.Muted, "waiting for "+first.host)
	}
	return line, pausedUntil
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
	g.advanced = time.Now()
	if g.done += n; g.sharesTTY || g.program.stderr.hasPending() {
		g.show("")
	}
	return g.program.flush()
}

// track records the host that a line needs now, or that it is finished if address is empty.
func (g *progress) track(item querylist.Item, address string) {
	g.mu.Lock()
	defer g.mu.Unlock()
	key := lineKey{item.Line, item.Text}
	if address == "" {
		delete(g.open, key)
	} else if g.hasBar {
		g.started++
		g.open[key] = openLine{item.Line, cmp.Or(g.open[key].order, g.started), report.Host(address)}
	}
}

// waitFor starts a countdown if a host is paused. Without a terminal, it prints one message for each pause,
// except the short ones that only space the requests.
func (g *progress) waitFor(now fetch.Progress) {
	if now.Until.IsZero() || now.Reason == fetch.WaitRetry {
		return
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	host, wait := report.Host(now.URL), time.Until(now.Until)
	if now.Until.Sub(g.waits[host].until) < time.Second/2 {
		return
	}
	g.waits[host] = hostWait{now.Until, now.Reason}
	if g.live || now.Reason == fetch.WaitPacing && wait < minPacingMessage {
		return
	}
	cause := "rate limited by " + host
	if now.Reason == fetch.WaitOutage {
		cause = host + " is not answering"
	}
	g.program.printMessage(text.Warn, cause+"; waiting "+report.Duration(wait.Round(100*time.Millisecond))+".")
	_ = g.program.stderr.flush()
}

func (g *progress) stop() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.stopped = true
	g.show("")
}
