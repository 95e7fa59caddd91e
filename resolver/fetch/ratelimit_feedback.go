package fetch

import (
	"time"

	"whither/model"
)

const (
	// A plain 503 or a dropped connection is part of a run if another query got one within this many
	// responses.
	overloadRun = 8
	// A host is flaky once this many retries have succeeded, if they are at least 2% of its responses.
	flakyRecoveries = 4
)

// release returns a permit, and adjusts the limiter to the reply.
func (h *hostLimiter) release(granted permit, got *reply) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.inFlight--
	h.record(granted, got)
	wakeUp(h.queue.Front())
}

func (h *hostLimiter) record(granted permit, got *reply) {
	now := time.Now()
	isRefusal := got.is(model.FailThrottled)
	switch {
	case isRefusal:
		h.outage = outage{}
		h.recordRefusal(granted, got, now)
	case got.isTransient():
		h.recordFailure(granted, got, now)
		return
	case !got.isComplete():
		return
	default:
		h.recordResponse(granted, got)
	}
	if headers, ok := parseQuota(got.header, now); ok && (granted.list == nil || headers.reset <= granted.list.MaxWait) {
		h.quota.update(headers, granted.sent, now, isRefusal)
	} else if !isRefusal {
		h.quota.resetAt = time.Time{}
	}
}

func (h *hostLimiter) recordResponse(granted permit, got *reply) {
	if h.outage.isDown() {
		h.wakeAll()
	}
	h.outage = outage{}
	h.overloads.add(false)
	h.responses++
	if granted.followsFailure {
		h.recoveries++
	}
	if granted.generation == h.generation {
		h.onAnswer(granted.sent, granted.floor)
	} else {
		h.answers++ // it was sent before the pause, so it does not end it
	}
	if got.failure == nil || got.isNotFound() {
		h.answeredURL, h.answeredUser = got.answer.URL, got.answer.User
	}
}

func (h *hostLimiter) recordRefusal(granted permit, got *reply, now time.Time) {
	refusal := got.failure
	if granted.generation == h.generation {
		h.generation++
		if h.refusals == 0 {
			h.notePauseBy(got.answer.URL)
		}
		h.onRefusal(granted.sent, now, refusal.Wait)
	}
	h.pauseUntil(now.Add(refusal.Wait))
	h.pauseStatus = refusal.Status
	refusal.Wait = max(h.pausedUntil.Sub(now), 0)
	h.wakeAll()
}

func (h *hostLimiter) recordFailure(granted permit, got *reply, now time.Time) {
	if got.isOverload() {
		h.overloads.add(true)
		h.overloadedURL = got.answer.URL
	} else if h.answers > 0 && h.refusals == 0 {
		h.answers++ // it may have used the quota
	}
	switch {
	case granted.list == nil:
		return
	case h.answeredURL != "":
		h.outage.onFailure(granted, got, now, granted.list.MaxWait, maxBackoff)
	case got.isUnreachable():
		h.outage.onUnreachable(granted.list, got, now)
	default:
		h.outage.onFailure(granted, got, now, min(firstContactWait, granted.list.MaxWait), 2*minPause)
	}
	h.hadOutage = h.hadOutage || h.outage.isDown()
	if h.outage.isDown() || h.outage.suspendedFor != nil {
		h.wakeAll()
	}
}

// notePauseBy records which query starts a pause. One that keeps doing so, while others are answered,
// says nothing about the rate.
func (h *hostLimiter) notePauseBy(address string) {
	if address != h.refusedURL {
		h.refusedURL, h.refusedAgain = address, 0
	} else if h.refusedAgain++; h.refusedAgain > 1 {
		h.forgetRate()
	}
}

// forgetRate discards what was measured of the host's limit.
func (h *hostLimiter) forgetRate() {
	h.cycle, h.previous, h.spacing, h.start, h.steps = cycle{}, cycle{}, spacing{}, time.Time{}, 0
}

// isOverloadRun reports whether a plain 503 or a dropped connection is a rate limit, and not a single
// failure. If so, it counts it.
func (h *hostLimiter) isOverloadRun(address string) bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	isRun := h.overloads.count(overloadRun) > 0 && address != h.overloadedURL
	isExpected := h.refusals > 0 || h.spacing.interval > 0 || h.repeatsPrevious()
	if !isRun && !isExpected {
		return false
	}
	h.overloads.add(true)
	h.overloadedURL = address
	return true
}

func (h *hostLimiter) isFlaky() bool {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.recoveries >= flakyRecoveries && 50*h.recoveries >= h.responses
}

func (h *hostLimiter) hasAnswered() bool { return h.controlRequest().url != "" }

// controlRequest returns a request that the host has answered.
func (h *hostLimiter) controlRequest() hop {
	h.mu.Lock()
	defer h.mu.Unlock()
	return hop{cause: model.CauseControl, url: h.answeredURL, user: h.answeredUser}
}

// undoBackoff forgets the refusals of this cycle, because they were about one object and not the rate.
func (h *hostLimiter) undoBackoff() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.refusals, h.steps = 0, 0
}

// recordControl records whether a host that seems to be down has answered a control request.
func (h *hostLimiter) recordControl(isAnswered bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if isAnswered {
		h.outage = outage{}
		h.wakeAll()
	} else {
		h.lastSeenDown = time.Now()
	}
}

// renew records that another request is sent under a permit.
func (h *hostLimiter) renew(granted *permit) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.lastSent = time.Now()
	granted.sent = h.lastSent
}
