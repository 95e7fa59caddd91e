package fetch

import (
	"time"

	"whither/model"
)

// In a list, a host is suspended after this many consecutive timeouts.
const (
	maxConsecutiveTimeouts = 3
	suspendDuration        = time.Minute
)

// release returns a permit, and adjusts the limiter to the reply.
func (h *hostLimiter) release(granted permit, got *reply) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.inFlight--
	switch {
	case got.is(model.FailThrottled):
		h.recordRefusal(granted, got.failure, got.answer.URL)
	case got.is(model.FailTimeout):
		h.recordTimeout(granted)
	case got.isComplete() && granted.generation == h.generation:
		h.timeouts = 0
		h.onSuccess(time.Now())
	}
	if got.failure == nil && got.isComplete() || got.isNotFound() {
		h.answeredURL = got.answer.URL
	}
	wakeUp(h.queue.Front())
}

func (h *hostLimiter) recordRefusal(granted permit, refusal *model.Failure, address string) {
	now := time.Now()
	if granted.generation == h.generation {
		// Repeated refusals of one query do not show that the rate is too high.
		if h.refusals == 0 && address != h.refusedURL {
			h.refusedURL = address
			h.slowDown(granted.interval)
		}
		h.generation++
		h.onRefusal(now, refusal.Wait)
	}
	h.pauseUntil(now.Add(refusal.Wait))
	h.pauseStatus = refusal.Status
	refusal.Wait = max(h.pausedUntil.Sub(now), 0)
	h.wakeAll()
}

func (h *hostLimiter) recordTimeout(granted permit) {
	if granted.generation != h.generation {
		return
	}
	h.generation++
	h.timeouts++
	if h.timeouts >= maxConsecutiveTimeouts {
		h.suspendedUntil = time.Now().Add(suspendDuration)
		h.wakeAll()
	}
}

func (h *hostLimiter) lastAnswered() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.answeredURL
}

// undoBackoff restores the rate after a refusal that was about one object, not about the rate.
func (h *hostLimiter) undoBackoff() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.interval /= 2
	h.refusals, h.backoffSteps = 0, 0
}

func (h *hostLimiter) recordSent() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.lastSent = time.Now()
}
