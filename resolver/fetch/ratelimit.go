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

const maxRequestsPerHost = 4

// hostLimiter is the rate limiter of one host, shared by all fetches.
type hostLimiter struct {
	mu sync.Mutex
	backoff
	queue    list.List // of chan struct{}, one for each waiting request
	inFlight int
	lastSent time.Time
	// generation increases with each pause or timeout. Concurrent requests often fail together, so only
	// the first failure of a generation counts.
	generation     int
	pauseStatus    int
	answeredURL    string // the last URL that got an answer or a not-found
	refusedURL     string // the last URL whose refusal lowered the rate
	timeouts       int
	suspendedUntil time.Time
}

// acquireOptions describes a request to the limiter.
type acquireOptions struct {
	interval    time.Duration // the minimum time since the previous request
	hasPriority bool          // it goes to the front of the queue
	// shouldWait reports whether to wait for the end of a pause, or else to fail.
	shouldWait func(pause) bool
	inList     bool
}

// pause is a period in which no request is sent to a host.
type pause struct {
	since, until time.Time
	status       int // of the refusal
}

// permit allows one request. It must be returned with [hostLimiter.release].
type permit struct {
	generation int
	interval   time.Duration
	isTrial    bool // the single request that tests the host after a pause
}

func (c *Client) limiterFor(address string) *hostLimiter {
	c.mu.Lock()
	defer c.mu.Unlock()
	name := strings.ToLower(hostname.FromURL(address))
	if model.IsWhois(address) {
		name = model.WhoisBase(name) // WHOIS is a separate service with its own limits
	}
	if c.limiters[name] == nil {
		c.limiters[name] = &hostLimiter{}
	}
	return c.limiters[name]
}

// acquire waits for a permit. It calls onPause for each pause that it waits for.
func (h *hostLimiter) acquire(ctx context.Context, options acquireOptions, onPause func(until time.Time)) (permit, *model.Failure) {
	wake := make(chan struct{}, 1)
	element := h.enqueue(wake, options.hasPriority)
	defer h.dequeue(element)
	var announced time.Time
	for ctx.Err() == nil {
		next := h.tryAcquire(element, options)
		if next.granted || next.failure != nil {
			return next.permit, next.failure
		}
		if next.pausedUntil.After(announced) {
			announced = next.pausedUntil
			onPause(announced)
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
	return permit{}, &model.Failure{Kind: model.FailCancelled}
}

// decision is a permit, a failure or a time to wait. If wait is zero, the request waits until it is
// woken.
type decision struct {
	granted     bool
	permit      permit
	failure     *model.Failure
	wait        time.Duration
	pausedUntil time.Time
}

func (h *hostLimiter) tryAcquire(element *list.Element, options acquireOptions) decision {
	h.mu.Lock()
	defer h.mu.Unlock()
	now := time.Now()
	if options.inList && now.Before(h.suspendedUntil) {
		return decision{failure: &model.Failure{Kind: model.FailResting, Phase: model.PhaseConnect, Wait: h.suspendedUntil.Sub(now)}}
	}
	if wait := h.pausedUntil.Sub(now); wait > 0 {
		if !options.shouldWait(pause{h.pausedSince, h.pausedUntil, h.pauseStatus}) {
			return decision{failure: &model.Failure{Kind: model.FailThrottled, Phase: model.PhaseResponse, Status: h.pauseStatus, Wait: wait}}
		}
		return decision{wait: wait, pausedUntil: h.pausedUntil}
	}
	isTrial := h.refusals > 0
	if h.queue.Front() != element || h.inFlight >= maxRequestsPerHost || isTrial && h.inFlight > 0 {
		return decision{}
	}
	interval := options.interval
	if options.inList {
		interval = max(interval, h.interval) // only lists are slowed: a single query has a user waiting for it
	}
	if wait := h.lastSent.Add(interval).Sub(now); wait > 0 {
		return decision{wait: wait}
	}
	h.inFlight++
	h.lastSent = now
	return decision{granted: true, permit: permit{generation: h.generation, interval: interval, isTrial: isTrial}}
}

func (h *hostLimiter) enqueue(wake chan struct{}, hasPriority bool) *list.Element {
	h.mu.Lock()
	defer h.mu.Unlock()
	if hasPriority {
		return h.queue.PushFront(wake)
	}
	return h.queue.PushBack(wake)
}

func (h *hostLimiter) dequeue(element *list.Element) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.queue.Remove(element)
	wakeUp(h.queue.Front())
}

func (h *hostLimiter) wakeAll() {
	for element := h.queue.Front(); element != nil; element = element.Next() {
		wakeUp(element)
	}
}

func wakeUp(element *list.Element) {
	if element == nil {
		return
	}
	select {
	case element.Value.(chan struct{}) <- struct{}{}:
	default:
	}
}
