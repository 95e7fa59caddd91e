package fetch

import (
	"container/list"
	"context"
	"net/url"
	"strings"
	"sync"
	"time"

	"whither/internal/hostname"
	"whither/model"
)

const (
	maxRequestsPerHost = 4
	// maxIdle is how long a host may go without a request before its rate is measured again.
	maxIdle = time.Minute
)

// hostLimiter is the rate limiter of one host, shared by all fetches.
type hostLimiter struct {
	mu sync.Mutex
	backoff
	quota        announcedQuota
	outage       outage
	queue        list.List // of chan struct{}, one for each waiting request
	inFlight     int
	lastSent     time.Time
	lastSeenDown time.Time // when a control request last confirmed an outage
	// generation increases with each pause. Concurrent requests are often refused together, so only the
	// first refusal of a generation counts.
	generation    int
	pauseStatus   int
	answeredURL   string          // the last URL that got an answer or a not-found
	answeredUser  *url.Userinfo   // the credentials that it was sent with
	refusedURL    string          // the last URL whose refusal started a pause
	refusedAgain  int             // how many more pauses in a row it has started
	overloadedURL string          // the last URL that got a plain 503 or a dropped connection
	overloads     responseHistory // those failures
	responses     int
	recoveries    int // responses to the retry of a transient failure
}

// acquireOptions describes a request to the limiter.
type acquireOptions struct {
	interval    time.Duration // the minimum time since the previous request
	hasPriority bool          // it goes to the front of the queue
	hasMirror   bool          // it does not wait for a host that is down
	// shouldWait reports whether to wait for the end of a pause, or else to fail.
	shouldWait func(pause) bool
	list       *List // nil for a single query
}

// pause is a period in which no request is sent to a host.
type pause struct {
	since, until time.Time
	status       int // of the refusal
}

// permit allows one request. It must be returned with [hostLimiter.release].
type permit struct {
	generation     int
	sent           time.Time
	lastSeenDown   time.Time     // the limiter's, when the request was sent
	floor          time.Duration // the interval that the user asked for
	list           *List
	refusals       int  // since the last answer. If there are any, this is the only open request
	isOutageTrial  bool // the single request that tests a host that is down
	followsFailure bool // it is the retry of a transient failure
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
func (h *hostLimiter) acquire(ctx context.Context, options acquireOptions, onPause func(time.Time, WaitReason)) (permit, *model.Failure) {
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
			onPause(announced, next.reason)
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
	reason      WaitReason
}

func (h *hostLimiter) tryAcquire(element *list.Element, options acquireOptions) decision {
	h.mu.Lock()
	defer h.mu.Unlock()
	now := time.Now()
	isDown := options.list != nil && h.outage.isDown()
	if options.list != nil && h.outage.suspendedFor != nil {
		if wait := h.outage.suspendedUntil.Sub(now); wait > 0 && options.list == h.outage.suspendedFor {
			return decision{failure: h.outage.failure(wait)}
		}
		if options.list != h.outage.suspendedFor {
			h.outage, isDown = outage{}, false
		}
	}
	if wait := h.outage.nextTrial.Sub(now); isDown && options.hasMirror && (wait > 0 || h.inFlight > 0) {
		return decision{failure: h.outage.failure(max(wait, 0))}
	} else if isDown && wait > 0 {
		return decision{wait: wait, pausedUntil: h.outage.nextTrial, reason: WaitOutage}
	}
	if wait := h.pausedUntil.Sub(now); wait > 0 {
		if !options.shouldWait(pause{h.pausedSince, h.pausedUntil, h.pauseStatus}) {
			return decision{failure: &model.Failure{Kind: model.FailThrottled, Phase: model.PhaseResponse, Status: h.pauseStatus, Wait: wait}}
		}
		return decision{wait: wait, pausedUntil: h.pausedUntil}
	}
	if h.queue.Front() != element || h.inFlight >= h.maxOpen() || isDown && h.inFlight > 0 {
		return decision{}
	}
	if options.list != nil { // only lists are slowed: a single query has a user waiting for it
		if next, mustWait := h.listDelay(now); mustWait {
			return next
		}
	}
	if wait := h.lastSent.Add(options.interval).Sub(now); wait > 0 {
		return decision{wait: wait}
	}
	if h.refusals == 0 && now.Sub(h.lastSent) > maxIdle+h.spacing.interval {
		h.forgetRate()
	}
	h.inFlight++
	h.lastSent = now
	return decision{granted: true, permit: permit{
		generation: h.generation, sent: now, lastSeenDown: h.lastSeenDown,
		floor: options.interval, list: options.list, refusals: h.refusals, isOutageTrial: isDown,
	}}
}

// listDelay returns the wait for the host's announced quota, or for the spacing of requests.
func (h *hostLimiter) listDelay(now time.Time) (next decision, mustWait bool) {
	at, isBlocked := h.quota.next(h.inFlight)
	if isBlocked {
		return decision{}, true
	}
	if spaced := h.lastSent.Add(h.spacing.interval); h.refusals == 0 && spaced.After(at) {
		at = spaced
	}
	next = decision{wait: at.Sub(now), reason: WaitPacing}
	if next.wait >= minPause/2 {
		next.pausedUntil = at
	}
	return next, next.wait > 0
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
