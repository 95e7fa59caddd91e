package lookup

import "time"

const (
	// Lines that finish in the first second are left out of the rate if possible. They come from the cache, or
	// from a full quota.
	warmUp = time.Second
	// minSample is how long a list runs before its time is estimated.
	minSample = 2 * time.Second
)

// Estimator predicts how long the rest of a list takes, from its rate so far. The zero value is ready
// for use.
type Estimator struct {
	start, warmAt         time.Time
	doneAtStart, warmDone int
}

// Remaining records the progress at now, and returns the time left. It returns zero if that is not known yet.
// No line will finish before pausedUntil.
func (e *Estimator) Remaining(now, pausedUntil time.Time, done, total int) time.Duration {
	if e.start.IsZero() {
		e.start, e.doneAtStart = now, done
	}
	if e.warmAt.IsZero() && now.Sub(e.start) >= warmUp {
		e.warmAt, e.warmDone = now, done
	}
	since, finished := e.warmAt, done-e.warmDone
	if finished <= 0 {
		since, finished = e.start, done-e.doneAtStart
	}
	if now.Sub(e.start) < minSample || finished <= 0 || done >= total {
		return 0
	}
	pause := max(pausedUntil.Sub(now), 0)
	const year = 365 * 24 * time.Hour
	perLine := float64(now.Sub(since)+pause) / float64(finished)
	return pause + time.Duration(min(perLine*float64(total-done), float64(year)))
}
