package lookup

import (
	"context"
	"os"
	"sync"
	"time"

	"golang.org/x/sync/singleflight"
)

const (
	// dnsRetryAfter is how long a DNS timeout is remembered.
	dnsRetryAfter = time.Minute
	// maxDNSTimeouts is how many TLDs must time out in a row before the resolver counts as down. One is
	// not enough, because the TLD's own servers may be at fault.
	maxDNSTimeouts = 2
)

// dnsCache remembers the results of delegation checks.
type dnsCache struct {
	calls singleflight.Group

	mu       sync.Mutex
	results  map[string]dnsResult // by TLD
	timeouts int                  // since the resolver last answered
	last     dnsResult
}

// dnsResult is an answer, or a timeout that counts until retryAt.
type dnsResult struct {
	delegated bool
	err       error
	retryAt   time.Time
}

func (r dnsResult) isCurrent() bool { return r.err == nil || time.Now().Before(r.retryAt) }

func (c *dnsCache) get(tld string) (dnsResult, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if known, ok := c.results[tld]; ok && known.isCurrent() {
		return known, true
	}
	return c.last, c.timeouts >= maxDNSTimeouts && c.last.isCurrent()
}

// put does not store errors other than timeouts, because asking again costs no time.
func (c *dnsCache) put(tld string, delegated bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.last = dnsResult{delegated, err, time.Now().Add(dnsRetryAfter)}
	if os.IsTimeout(err) {
		c.timeouts++
	} else if c.timeouts = 0; err != nil {
		return
	}
	if c.results == nil {
		c.results = map[string]dnsResult{}
	}
	c.results[tld] = c.last
}

// delegated queries the DNS once for each TLD, however many names of a list end in it. While the
// resolver is down, it fails without a query.
func (s *Service) delegated(ctx context.Context, tld string) (bool, error) {
	result, err, _ := s.dns.calls.Do(tld, func() (any, error) {
		if known, ok := s.dns.get(tld); ok {
			return known.delegated, known.err
		}
		delegated, err := s.Delegated(ctx, tld)
		if s.Logger != nil {
			s.Logger.Debug("dns delegation", "tld", tld, "delegated", delegated, "error", err)
		}
		if ctx.Err() == nil {
			s.dns.put(tld, delegated, err)
		}
		return delegated, err
	})
	return result == true, err
}
