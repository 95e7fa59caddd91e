package fetch

import (
	"math/bits"
	"net/http"
	"slices"
	"strings"
	"time"

	"whither/model"
)

const (
	// A host is down when this many different queries have failed with no response between them.
	queriesForOutage = 3
	// firstContactWait is how long to wait for a host that is down and has never answered.
	firstContactWait = 10 * time.Second
	// maxUnreachable is how many connections in a row may fail before a host that has never answered is
	// suspended.
	maxUnreachable  = 20
	suspendDuration = time.Minute
)

// isTransient reports whether the same request may succeed a moment later.
func (r *reply) isTransient() bool {
	if r.failure == nil {
		return false
	}
	switch r.failure.Kind {
	case model.FailStatus:
		return slices.Contains([]int{http.StatusInternalServerError, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout}, r.code)
	case model.FailNetwork, model.FailTimeout, model.FailCutOff:
		return true
	default:
		return false
	}
}

// isDropped reports whether the host accepted the connection, and then closed or reset it.
func (r *reply) isDropped() bool {
	if !r.is(model.FailNetwork) {
		return false
	}
	return r.failure.Phase == model.PhaseResponse || r.failure.Phase == model.PhaseBody ||
		strings.Contains(r.failure.Detail, "reset") || strings.Contains(r.failure.Detail, "closed")
}

// isUnreachable reports whether no connection could be made.
func (r *reply) isUnreachable() bool { return r.is(model.FailNetwork) && !r.isDropped() }

// isOverload reports whether a reply is a transient failure that some servers also use as a rate limit.
func (r *reply) isOverload() bool {
	return r.isDropped() || r.is(model.FailStatus) && r.code == http.StatusServiceUnavailable
}

// outage tracks the transient failures of a host since its last other response. The caller provides the
// time and the locking.
type outage struct {
	failed      []string // the different URLs, up to queriesForOutage
	unreachable int
	since       time.Time
	last        model.Failure
	trials      int       // that failed
	nextTrial   time.Time // zero unless the host is down

	suspendedUntil time.Time
	suspendedFor   *List // another list gives the host a new chance
}

func (o *outage) isDown() bool { return !o.nextTrial.IsZero() }

// onFailure records a transient failure. limit is how long to wait for the host, and maxPause the longest
// time between two trials.
func (o *outage) onFailure(granted permit, got *reply, now time.Time, limit, maxPause time.Duration) {
	if len(o.failed) == 0 {
		o.since = now
	}
	if len(o.failed) < queriesForOutage && !slices.Contains(o.failed, got.answer.URL) {
		o.failed = append(o.failed, got.answer.URL)
	}
	o.last = *got.failure
	switch left := limit - now.Sub(o.since); {
	case !o.isDown() && len(o.failed) == queriesForOutage:
		o.nextTrial = now.Add(minPause)
	case o.isDown() && granted.isOutageTrial:
		o.trials++
		o.nextTrial = now.Add(min(minPause<<min(o.trials, 10), maxPause, max(left, minPause)))
		if left <= 0 {
			o.suspend(granted.list, now)
		}
	}
}

// onUnreachable records a failed connection to a host that has never answered.
func (o *outage) onUnreachable(list *List, got *reply, now time.Time) {
	o.last = *got.failure
	if o.unreachable++; o.unreachable >= maxUnreachable {
		o.suspend(list, now)
	}
}

func (o *outage) suspend(list *List, now time.Time) {
	o.suspendedFor, o.suspendedUntil = list, now.Add(suspendDuration)
}

// failure returns the failure of a request that is not sent.
func (o *outage) failure(wait time.Duration) *model.Failure {
	failure := &model.Failure{Kind: model.FailResting, Phase: model.PhaseConnect, Wait: wait}
	switch o.last.Kind {
	case model.FailStatus:
		failure.Status = o.last.Status
	case model.FailNetwork:
		failure.Detail = o.last.Detail
	case model.FailCutOff:
		failure.Detail = "an incomplete answer"
	default:
	}
	return failure
}

// responseHistory has one bit for each of a host's last 64 responses. The lowest is the latest.
type responseHistory uint64

func (h *responseHistory) add(isSet bool) {
	*h <<= 1
	if isSet {
		*h |= 1
	}
}

// count returns how many of the last n bits are set.
func (h *responseHistory) count(n int) int { return bits.OnesCount64(uint64(*h) << (64 - n)) }
