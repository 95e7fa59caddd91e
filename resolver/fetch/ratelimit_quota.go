package fetch

import "time"

const (
	maxTrackedAnswers = 1000
	// Below this size, a sliding window counter cannot be told from other kinds of quota.
	minGradualSize = 4
)

// announcedQuota follows the quota that a host announces in its headers. The caller provides the time
// and the locking.
type announcedQuota struct {
	remaining int
	resetAt   time.Time // zero if the last response announced nothing
	updated   time.Time
	inWindow  int         // answers that announced this reset
	answered  []time.Time // of the last size answers

	size   int           // the largest quota seen
	window time.Duration // the longest time to a reset seen
	// refilled is how many requests the last reset gave. It is zero before the first.
	refilled int
	// isCredible is set once the host has shown a quota above zero, or has refused. Some hosts always say 0.
	isCredible bool
	// isGradual is set for a sliding window counter. Its reset is the end of a fixed window, but the requests
	// of that window come back one by one during the next.
	isGradual, isNeverGradual bool
	// earlyRefusals counts the refusals after a wait for the reset. Each makes the next wait more careful.
	earlyRefusals int
}

// update records the headers of a response to a request that was sent at sent.
func (q *announcedQuota) update(headers quotaHeaders, sent, now time.Time, isRefusal bool) {
	resetAt := now.Add(headers.reset)
	hasWaited := q.isCredible && !q.resetAt.IsZero() && q.remaining == 0 && sent.After(q.updated)
	q.isCredible = q.isCredible || headers.remaining > 0 || isRefusal
	q.size, q.window = max(q.size, headers.limit, headers.remaining+1), max(q.window, headers.reset)
	switch {
	case !hasWaited:
	case q.isGradual:
		q.isGradual, q.isNeverGradual = !isRefusal, isRefusal
	case !q.isNeverGradual && q.size >= minGradualSize && headers.remaining < q.size/2 && headers.reset > max(q.window*3/4, time.Second):
		q.isGradual = true
	case isRefusal:
		q.earlyRefusals++
	default:
		q.refilled = headers.remaining + 1
	}
	if resetAt.Sub(q.resetAt) > q.window/2 {
		q.inWindow = 0
	} else if !sent.After(q.updated) && headers.remaining < q.remaining+maxRequestsPerHost {
		headers.remaining = min(headers.remaining, q.remaining) // concurrent responses arrive in any order
	}
	q.remaining, q.resetAt, q.updated = headers.remaining, resetAt, now
	if !isRefusal {
		q.inWindow++
		q.answered = append(q.answered, now)
		q.answered = q.answered[max(len(q.answered)-min(q.size, maxTrackedAnswers), 0):]
	}
}

// next returns when the quota allows a request, or the zero time if it does now. If isBlocked is set, the
// open requests may use up the quota, so their responses come first.
func (q *announcedQuota) next(open int) (at time.Time, isBlocked bool) {
	switch {
	case q.resetAt.IsZero() || !q.isCredible || q.remaining > open:
		return time.Time{}, false
	case open > 0 && (q.remaining > 0 || q.refilled < q.size || open >= q.size):
		return time.Time{}, true
	case q.isGradual && q.inWindow < q.size:
		// The previous window's requests expire evenly until the reset.
		return q.updated.Add(q.resetAt.Sub(q.updated) / time.Duration(q.size-q.inWindow)), false
	case q.isGradual:
		return q.resetAt.Add(q.window / time.Duration(q.size)), false
	case q.earlyRefusals > 1: // the host rounds its reset down
		return q.resetAt.Add(time.Second), false
	case q.refilled == 0 && q.size >= minGradualSize: // late enough for a gradual quota to allow one request
		return q.resetAt.Add(scale(q.window, max(1/float64(q.size), 0.1))), false
	}
	// A reset is rounded up to a second. The time of the oldest answer in the window is more precise.
	if q.earlyRefusals == 0 && len(q.answered) == q.size {
		if expiry := q.answered[0].Add(q.window.Truncate(time.Second)); expiry.Before(q.resetAt) && q.resetAt.Sub(expiry) < 2*time.Second {
			return expiry, false
		}
	}
	return q.resetAt, false
}
