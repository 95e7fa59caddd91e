package fetch

import "time"

const (
	minPause   = time.Second
	maxBackoff = time.Minute
	// minKnownPause replaces minPause for a host that is known to recover sooner.
	minKnownPause = 200 * time.Millisecond
	// trustedRetries is how many times in a row Retry-After may be too short before our own backoff also
	// applies.
	trustedRetries = 2
	// Shorter cycles are too often equal by chance to predict a window from.
	minPredictedQuota = 5
)

// cycle is a run of answers, and the refusals that follow it. It ends with the next answer.
type cycle struct {
	answers, refusals int
	// These times count from the first answered request of the cycle.
	firstRefusal time.Duration
	tooSoon      time.Duration // the host is known to refuse until then
	length       time.Duration
	hadOutage    bool // so its length says nothing about the rate
}

func (c *cycle) requests() int { return c.answers + c.refusals }

func (c *cycle) pause() time.Duration { return c.length - c.firstRefusal }

// average returns the time for each answer. There must be one.
func (c *cycle) average() time.Duration { return c.length / time.Duration(c.answers) }

// backoff decides how long to pause after a refusal. The caller provides the time and the locking.
type backoff struct {
	cycle              // the current one
	start    time.Time // of the current cycle
	previous cycle
	spacing  spacing

	steps              int // pauses of our own choice in this cycle
	pausedSince        time.Time
	pausedUntil        time.Time
	distrustRetryAfter bool // the host's Retry-After has been too short
}

// onRefusal starts or extends the pause. requested is the host's Retry-After, or zero.
func (b *backoff) onRefusal(sent, now time.Time, requested time.Duration) {
	if b.start.IsZero() {
		b.start = sent
	}
	if b.refusals == 0 {
		b.pausedSince, b.firstRefusal = now, sent.Sub(b.start)
	}
	b.tooSoon = sent.Sub(b.start) + max(requested-time.Second, 0) // Retry-After is rounded up
	if requested > 0 && b.refusals >= trustedRetries {
		b.distrustRetryAfter = true
	}
	wait := requested
	if requested == 0 || b.distrustRetryAfter {
		wait = max(requested, b.nextPause(now.Sub(b.start)))
	}
	b.refusals++
	b.pauseUntil(now.Add(wait))
}

func (b *backoff) pauseUntil(until time.Time) {
	if until.After(b.pausedUntil) {
		b.pausedUntil = until
	}
}

// nextPause returns the time until the next trial, elapsed after the start of the cycle.
func (b *backoff) nextPause(elapsed time.Duration) time.Duration {
	first := minPause
	if b.spacing.interval > 0 || b.spacing.isUndone() {
		first = max(b.spacing.interval, minKnownPause)
	} else if last := b.previous; last.refusals > 0 && last.answers < longRun {
		first = min(max(last.pause()/2, minKnownPause), minPause)
	}
	if last := b.previous; b.repeatsPrevious() {
		// The quota's window is between the two times of the previous cycle: bisect.
		gap := last.length - last.tooSoon
		if middle := last.length - gap/2; b.refusals == 0 && gap > last.length/10 && middle > elapsed+first {
			return middle - elapsed
		}
		if last.length > elapsed+first {
			return last.length - elapsed
		}
		first = max(first, last.length/10)
	}
	wait := first << min(b.steps, 10)
	b.steps++
	if b.answers > 0 {
		// A long pause can waste part of a window. The larger the quota, the more that costs, and the more
		// trials it is worth.
		share := min(max(15/float64(b.answers), 0.15), 1)
		wait = min(wait, max(scale(elapsed, share), first))
	}
	return min(wait, maxBackoff)
}

// repeatsPrevious reports whether this cycle has about as many answers as the previous one, as it does
// with a quota.
func (b *backoff) repeatsPrevious() bool {
	quota := b.previous.answers
	return b.spacing.interval == 0 && !b.spacing.isUndone() && !b.previous.hadOutage && quota >= minPredictedQuota && 4*b.answers >= 3*quota && 3*b.answers <= 4*quota
}

// onAnswer counts an answer to a request that was sent after the last pause. floor is the interval that
// the user asked for.
func (b *backoff) onAnswer(sent time.Time, floor time.Duration) {
	if b.refusals > 0 {
		b.length = sent.Sub(b.start)
		if b.repeatsPrevious() && b.previous.tooSoon < b.length {
			b.tooSoon = max(b.tooSoon, scale(b.previous.tooSoon, 0.98)) // older refusals count less
		}
		if !b.hadOutage {
			b.spacing.onCycle(b.cycle, b.previous)
		}
		b.previous, b.cycle, b.steps = b.cycle, cycle{}, 0
	}
	if b.answers == 0 {
		b.start = sent
	}
	b.answers++
	b.spacing.onAnswer(b.answers, floor)
}

// maxOpen returns how many requests may be open. Where a refusal is likely, it is one.
func (b *backoff) maxOpen() int {
	left := b.previous.answers - b.answers
	switch {
	case b.refusals > 0:
		return 1
	case b.previous.refusals == 0, b.spacing.interval > 0, b.spacing.isUndone():
		return maxRequestsPerHost
	case left >= 0:
		return max(min(left, maxRequestsPerHost), 1)
	}
	return min(1-left, maxRequestsPerHost)
}

func scale(d time.Duration, factor float64) time.Duration { return time.Duration(float64(d) * factor) }
