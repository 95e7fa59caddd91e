package cli

import (
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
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
	waits       map[string]hostWait // by host
	open        map[int]string      // the host that each line in progress needs, by line number
	advanced    time.Time
	estimator   lookup.Estimator
	shown       string
	stopped     bool
}

type hostWait struct {
	until  time.Time
	reason fetch.WaitReason
}

func (p *program) newProgress(input *queries) *progress {
	g := &progress{program: p, waits: map[string]hostWait{}, open: map[int]string{}, advanced: time.Now(), live: p.stderr.isTerminal() && os.Getenv("TERM") != "dumb"}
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
		if width := min(barWidth, room-line.Width()-1); width >= barWidth/4 { // the words matter more than the bar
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
		line = text.New(text.Muted, "waiting for "+g.open[slices.Min(slices.Collect(maps.Keys(g.open)))])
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
func (g *progress) track(line int, address string) {
	g.mu.Lock()
	defer g.mu.Unlock()
	if address == "" {
		delete(g.open, line)
	} else if g.hasBar {
		g.open[line] = report.Host(address)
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
