package fetch

import "time"

const (
	shortestPause = time.Second
	longestGuess  = time.Minute
	// A host that has throttled is asked at most this often, and at least that often.
	shortestSlowGap = 50 * time.Millisecond
	longestGap      = 30 * time.Second
	// trustedRetries is how often in a row a Retry-After may prove too short
	// before our own back-off counts too.
	trustedRetries = 2
	// longRun is how many answers between refusals show that the pace was nearly right.
	longRun = 20
)

// pace learns how fast a host may be asked from its answers and refusals.
// It has no clock and no lock of its own.
type pace struct {
	gap         time.Duration // between requests; zero until the host throttles
	run         int           // answers since the last refusal
	strikes     int           // refusals since the last answer
	guesses     int           // pauses since then
	since       time.Time     // when the first of those came
	pausedUntil time.Time
	// lastPause is how long it took, the last time, until the host answered
	// again. Guessing from there saves refusals where a quota lasts minutes.
	lastPause time.Duration
	isDoubted bool // its Retry-After has proved too short
}

// refuse starts or lengthens the pause. asked is the host's Retry-After, or zero.
func (p *pace) refuse(now time.Time, asked time.Duration) {
	if p.strikes == 0 {
		p.since = now
	}
	if asked > 0 && p.strikes >= trustedRetries && !p.isDoubted {
		p.isDoubted, p.guesses = true, 0
	}
	wait := asked
	if asked == 0 || p.isDoubted {
		wait = max(asked, p.guess())
	}
	p.guesses++
	p.strikes++
	p.pauseUntil(now.Add(wait))
}

func (p *pace) pauseUntil(until time.Time) {
	if until.After(p.pausedUntil) {
		p.pausedUntil = until
	}
}

// guess returns the next pause: a little less than
// was needed the last time, and then steps that double.
func (p *pace) guess() time.Duration {
	wait := max(p.lastPause*4/5, shortestPause)
	if p.guesses > 0 {
		wait = max(p.lastPause/10, shortestPause) << min(p.guesses, 10)
	}
	return min(wait, longestGuess)
}

// slowDown widens the gap. used is the gap that the refused request had kept.
func (p *pace) slowDown(used time.Duration) {
	wider := used * 2
	if p.run >= longRun {
		wider = used * 3 / 2
	}
	p.gap = min(max(wider, shortestSlowGap), longestGap)
	p.run = 0
}

// answer ends a pause and narrows the gap: gently at first, since the limit is
// near, and ever faster, since the refusal may have been a single event.
func (p *pace) answer(now time.Time) {
	if p.strikes > 0 {
		p.lastPause = now.Sub(p.since)
		p.strikes, p.guesses = 0, 0
	}
	p.run++
	perMille := time.Duration(min(p.run, 200))
	p.gap -= p.gap * perMille / 1000
}
