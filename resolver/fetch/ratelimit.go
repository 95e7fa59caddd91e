package fetch

import (
	"container/list"
	"context"
	"strings"
	"sync"
	"time"

	"whither/internal/hostname"
	"whither/model"
)

const requestsPerHost = 4

// host hands out the turns to ask one server, across all fetches.
type host struct {
	mu sync.Mutex
	pace
	queue    list.List // of chan struct{}, each waking one waiter
	open     int
	lastSent time.Time
	// round counts pauses and timeouts. Requests that were open together fail
	// together, and only the first of them says anything new.
	round       int
	pauseStatus int
	answeredURL string // the last that got an answer or a not-found
	refusedURL  string // the last that slowed the pace
	timeouts    int
	restUntil   time.Time
}

// claim is what a request asks of a host.
type claim struct {
	gap     time.Duration // the least time since the request before
	isFirst bool          // it goes before those that are waiting
	// patient reports whether the pause is to be sat out.
	patient func(pause) bool
	inList  bool
}

// pause is a time in which a host is not asked.
type pause struct {
	since, until time.Time
	status       int // of the refusal
}

// turn is the right to send. It must be ended with [host.leave].
type turn struct {
	round int
	gap   time.Duration
	alone bool // it is the one request that tries the host after a pause
}

func (c *Client) host(address string) *host {
	c.mu.Lock()
	defer c.mu.Unlock()
	name := strings.ToLower(hostname.FromURL(address))
	if model.IsWhois(address) {
		name = model.WhoisBase(name) // another service, with limits of its own
	}
	if c.hosts[name] == nil {
		c.hosts[name] = &host{}
	}
	return c.hosts[name]
}

// enter waits for a turn. waiting is told of each pause that is sat out.
func (h *host) enter(ctx context.Context, want claim, waiting func(until time.Time)) (turn, *model.Failure) {
	wake := make(chan struct{}, 1)
	place := h.join(wake, want.isFirst)
	defer h.quit(place)
	var announced time.Time
	for ctx.Err() == nil {
		next := h.consider(place, want)
		if next.granted || next.failure != nil {
			return next.turn, next.failure
		}
		if next.pausedUntil.After(announced) {
			announced = next.pausedUntil
			waiting(announced)
		}
		var due <-chan time.Time
		if next.wait > 0 {
			due = time.After(next.wait)
		}
		select {
		case <-due:
		case <-wake:
		case <-ctx.Done():
		}
	}
	return turn{}, &model.Failure{Kind: model.FailCancelled}
}

// decision is a turn, a failure, or else how long to wait; with no wait, until woken.
type decision struct {
	granted     bool
	turn        turn
	failure     *model.Failure
	wait        time.Duration
	pausedUntil time.Time
}

func (h *host) consider(place *list.Element, want claim) decision {
	h.mu.Lock()
	defer h.mu.Unlock()
	now := time.Now()
	if want.inList && now.Before(h.restUntil) {
		return decision{failure: &model.Failure{Kind: model.FailResting, Phase: model.PhaseConnect, Wait: h.restUntil.Sub(now)}}
	}
	if wait := h.pausedUntil.Sub(now); wait > 0 {
		if !want.patient(pause{h.since, h.pausedUntil, h.pauseStatus}) {
			return decision{failure: &model.Failure{Kind: model.FailThrottled, Phase: model.PhaseResponse, Status: h.pauseStatus, Wait: wait}}
		}
		return decision{wait: wait, pausedUntil: h.pausedUntil}
	}
	alone := h.strikes > 0
	if h.queue.Front() != place || h.open >= requestsPerHost || alone && h.open > 0 {
		return decision{}
	}
	gap := want.gap
	if want.inList {
		gap = max(gap, h.gap) // someone who waits for one answer is not slowed down
	}
	if wait := h.lastSent.Add(gap).Sub(now); wait > 0 {
		return decision{wait: wait}
	}
	h.open++
	h.lastSent = now
	return decision{granted: true, turn: turn{round: h.round, gap: gap, alone: alone}}
}

func (h *host) join(wake chan struct{}, isFirst bool) *list.Element {
	h.mu.Lock()
	defer h.mu.Unlock()
	if isFirst {
		return h.queue.PushFront(wake)
	}
	return h.queue.PushBack(wake)
}

func (h *host) quit(place *list.Element) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queue.Remove(place)
	wakeUp(h.queue.Front())
}

func (h *host) wakeAll() {
	for place := h.queue.Front(); place != nil; place = place.Next() {
		wakeUp(place)
	}
}

func wakeUp(place *list.Element) {
	if place == nil {
		return
	}
	select {
	case place.Value.(chan struct{}) <- struct{}{}:
	default:
	}
}
