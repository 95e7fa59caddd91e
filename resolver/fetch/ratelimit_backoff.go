package fetch

import "time"

const (
	minPause   = time.Second
	maxBackoff = time.Minute
	// The bounds of the interval between requests after a host has rate limited us.
	minSlowInterval = 50 * time.Millisecond
	maxInterval     = 30 * time.Second
	// trustedRetries is how many times in a row Retry-After may be too short before our own backoff also
	// applies.
	trustedRetries = 2
	// stableSuccesses is how many successes between two refusals show that the rate was almost right.
	stableSuccesses = 20
)

// backoff adapts the rate and the pauses for a host to its answers and refusals. The caller provides
// the time and the locking.
type backoff struct {
	interval     time.Duration // between requests; zero until the host rate limits us
	successes    int           // answers since the last refusal
	refusals     int           // refusals since the last answer
	backoffSteps int           // backoff steps since the last answer
	pausedSince  time.Time     // the time of the first of those refusals
	pausedUntil  time.Time
	// lastPause is how long the host took to recover the last time. Starting the backoff from there avoids
	// refusals if a quota lasts for minutes.
	lastPause          time.Duration
	distrustRetryAfter bool // the host's Retry-After has been too short
}

// onRefusal starts or extends the pause. requested is the host's Retry-After, or zero.
func (b *backoff) onRefusal(now time.Time, requested time.Duration) {
	if b.refusals == 0 {
		b.pausedSince = now
	}
	if requested > 0 && b.refusals >= trustedRetries && !b.distrustRetryAfter {
		b.distrustRetryAfter, b.backoffSteps = true, 0
	}
	wait := requested
	if requested == 0 || b.distrustRetryAfter {
		wait = max(requested, b.nextBackoff())
	}
	b.backoffSteps++
	b.refusals++
	b.pauseUntil(now.Add(wait))
}

func (b *backoff) pauseUntil(until time.Time) {
	if until.After(b.pausedUntil) {
		b.pausedUntil = until
	}
}

// nextBackoff returns the next pause: first a little less than was needed the last time, then
// exponential steps, up to maxBackoff.
func (b *backoff) nextBackoff() time.Duration {
	wait := max(b.lastPause*4/5, minPause)
	if b.backoffSteps > 0 {
		wait = max(b.lastPause/10, minPause) << min(b.backoffSteps, 10)
	}
	return min(wait, maxBackoff)
}

// slowDown increases the interval. used is the interval before the refused request.
func (b *backoff) slowDown(used time.Duration) {
	longer := used * 2
	if b.successes >= stableSuccesses {
		longer = used * 3 / 2
	}
	b.interval = min(max(longer, minSlowInterval), maxInterval)
	b.successes = 0
}

// onSuccess ends a pause and shortens the interval. It does so slowly at first, because the limit is
// near, and then faster, because the refusal may have been a single event.
func (b *backoff) onSuccess(now time.Time) {
	if b.refusals > 0 {
		b.lastPause = now.Sub(b.pausedSince)
		b.refusals, b.backoffSteps = 0, 0
	}
	b.successes++
	perMille := time.Duration(min(b.successes, 200))
	b.interval -= b.interval * perMille / 1000
}
