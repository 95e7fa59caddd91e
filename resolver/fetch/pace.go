package fetch

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"whither/model"
)

const requestsPerHost = 4

// host paces the requests to one server, across all fetches.
type host struct {
	slots   chan struct{}
	limiter *rate.Limiter

	mu           sync.Mutex
	blockedUntil time.Time
}

func (c *Client) host(address string) *host {
	c.mu.Lock()
	defer c.mu.Unlock()
	name := strings.ToLower(hostOf(address))
	if c.hosts[name] == nil {
		limit := rate.Inf
		if c.options.Rate > 0 {
			limit = rate.Limit(c.options.Rate)
		}
		c.hosts[name] = &host{slots: make(chan struct{}, requestsPerHost), limiter: rate.NewLimiter(limit, 1)}
	}
	return c.hosts[name]
}

func (h *host) enter(ctx context.Context) bool {
	select {
	case h.slots <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (h *host) leave() { <-h.slots }

func (h *host) backOff(wait time.Duration) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if until := time.Now().Add(wait); until.After(h.blockedUntil) {
		h.blockedUntil = until
	}
}

func (h *host) blockedFor() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	return time.Until(h.blockedUntil)
}

// awaitTurn returns when a request may go out. Time spent backing off is
// taken from patience, and a wait that exceeds it fails at once.
func (h *host) awaitTurn(ctx context.Context, patience *time.Duration, waiting func(until time.Time)) *model.Failure {
	for {
		if wait := h.blockedFor(); wait > *patience {
			return &model.Failure{Kind: model.FailThrottled, Phase: model.PhaseResponse, Wait: wait}
		} else if wait > 0 {
			*patience -= wait
			waiting(time.Now().Add(wait))
			select {
			case <-time.After(wait):
			case <-ctx.Done():
			}
		}
		if h.limiter.Wait(ctx) != nil {
			return &model.Failure{Kind: model.FailCancelled}
		}
		// Another request may have been refused meanwhile.
		if h.blockedFor() <= 0 {
			return nil
		}
	}
}

// retryAfter reads the header as seconds or as a date (RFC 9110 section 10.2.3).
func retryAfter(header http.Header, now time.Time, otherwise time.Duration) time.Duration {
	value := strings.TrimSpace(header.Get("Retry-After"))
	if n, err := strconv.ParseUint(value, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return time.Duration(n) * time.Second
	}
	until, err := http.ParseTime(value)
	if err != nil {
		return otherwise
	}
	// The server's own clock cancels any skew against ours.
	if date, err := http.ParseTime(header.Get("Date")); err == nil {
		now = date
	}
	return max(until.Sub(now), 0)
}
