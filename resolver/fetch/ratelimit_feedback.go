package fetch

import (
	"time"

	"whither/model"
)

// In a list, a host that times out so many times running is left alone for a while.
const (
	timeoutsBeforeRest = 3
	restLength         = time.Minute
)

// leave ends a turn, and learns from its reply.
func (h *host) leave(t turn, got *reply) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.open--
	switch {
	case got.is(model.FailThrottled):
		h.noteRefusal(t, got.failure, got.answer.URL)
	case got.is(model.FailTimeout):
		h.noteTimeout(t)
	case got.isWhole() && t.round == h.round:
		h.timeouts = 0
		h.answer(time.Now())
	}
	if got.failure == nil && got.isWhole() || got.isNotFound() {
		h.answeredURL = got.answer.URL
	}
	wakeUp(h.queue.Front())
}

func (h *host) noteRefusal(t turn, refusal *model.Failure, address string) {
	now := time.Now()
	if t.round == h.round {
		// One query that is refused over and over says nothing of the pace.
		if h.strikes == 0 && address != h.refusedURL {
			h.refusedURL = address
			h.slowDown(t.gap)
		}
		h.round++
		h.refuse(now, refusal.Wait)
	}
	h.pauseUntil(now.Add(refusal.Wait))
	h.pauseStatus = refusal.Status
	refusal.Wait = max(h.pausedUntil.Sub(now), 0)
	h.wakeAll()
}

func (h *host) noteTimeout(t turn) {
	if t.round != h.round {
		return
	}
	h.round++
	h.timeouts++
	if h.timeouts >= timeoutsBeforeRest {
		h.restUntil = time.Now().Add(restLength)
		h.wakeAll()
	}
}

func (h *host) lastAnswered() string {
	h.mu.Lock()
	defer h.mu.Unlock()
	return h.answeredURL
}

// acquit undoes the slowing down for a denial that was about one object.
func (h *host) acquit() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.gap /= 2
	h.strikes, h.guesses = 0, 0
}

func (h *host) noteSent() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.lastSent = time.Now()
}
