package lookup

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"testing"
	"time"

	"whither/model"
)

// quota is a server's limit of size requests in each window.
type quota struct {
	kind   string // a key of quotaKinds
	size   int
	window time.Duration
	// phase is the share of the first fixed window that has passed at the start.
	phase         float64
	countsRefused bool

	mu      sync.Mutex
	counted []time.Time
	refused int
}

// quotaKinds return how many requests are left at a time, and when that number next increases.
var quotaKinds = map[string]func(q *quota, now time.Time) (left int, reset time.Time){
	"sliding": func(q *quota, now time.Time) (int, time.Time) {
		used := min(q.since(now.Add(1-q.window)), q.size)
		if used == 0 {
			return q.size, now.Add(q.window)
		}
		return q.size - used, q.counted[len(q.counted)-used].Add(q.window)
	},
	"fixed": func(q *quota, now time.Time) (int, time.Time) {
		start := now.Truncate(q.window)
		return q.size - q.since(start), start.Add(q.window)
	},
	// As nginx's limit_req with burst and nodelay.
	"bucket": func(q *quota, now time.Time) (int, time.Time) { return q.bucket(now, q.size) },
	// As nginx's limit_req without burst.
	"no burst": func(q *quota, now time.Time) (int, time.Time) { return q.bucket(now, 1) },
	// As go-chi's httprate: the previous fixed window counts in part, and the reset is the end of this one.
	"counter": func(q *quota, now time.Time) (int, time.Time) {
		start := now.Truncate(q.window)
		current := q.since(start)
		previous := float64(q.since(start.Add(-q.window))-current) * (1 - float64(now.Sub(start))/float64(q.window))
		return q.size - current - int(math.Round(previous)), start.Add(q.window)
	},
}

func (q *quota) since(start time.Time) int {
	first, _ := slices.BinarySearchFunc(q.counted, start, time.Time.Compare)
	return len(q.counted) - first
}

func (q *quota) bucket(now time.Time, capacity int) (int, time.Time) {
	step := q.window / time.Duration(q.size)
	var full time.Time // when the bucket is full again
	for _, at := range q.counted {
		if at.After(full) {
			full = at
		}
		full = full.Add(step)
	}
	missing := int((max(full.Sub(now), 0) + step - 1) / step)
	if missing == 0 {
		return capacity, now.Add(step)
	}
	return capacity - missing, full.Add(-step * time.Duration(min(missing, capacity)-1))
}

// take counts a request, and reports whether it is allowed.
func (q *quota) take(now time.Time) (isAllowed bool, left int, reset time.Time) {
	q.mu.Lock()
	defer q.mu.Unlock()
	left, _ = quotaKinds[q.kind](q, now)
	if isAllowed = left > 0; !isAllowed {
		q.refused++
	}
	if isAllowed || q.countsRefused {
		q.counted = append(q.counted, now)
	}
	left, reset = quotaKinds[q.kind](q, now)
	return isAllowed, max(left, 0), reset
}

// signal is how a server tells of its quota.
type signal struct {
	announce func(h http.Header, size, left int, reset time.Time) // on every response; may be nil
	refuse   func(w http.ResponseWriter, wait time.Duration)
}

func seconds(d time.Duration) string { return fmt.Sprint(int(math.Ceil(d.Seconds()))) }

func refuseWith(status int, body string, header ...string) func(http.ResponseWriter, time.Duration) {
	return func(w http.ResponseWriter, _ time.Duration) { refuse(w, status, body, header...) }
}

func refuseWithRetryAfter(w http.ResponseWriter, wait time.Duration) {
	refuse(w, 429, "", "Retry-After", seconds(wait))
}

var hiddenSignals = map[string]signal{
	"429":                    {refuse: refuseWith(429, "<html>")},
	"429 with Retry-After":   {refuse: refuseWithRetryAfter},
	"429 with Retry-After 0": {refuse: refuseWith(429, "", "Retry-After", "0")},
	"plain 503":              {refuse: refuseWith(503, "<html>Service Temporarily Unavailable")},
	"503 with Retry-After":   {refuse: refuseWith(503, "", "Retry-After", "3")},
	"403":                    {refuse: refuseWith(403, "<html>Forbidden")},
	"422":                    {refuse: refuseWith(422, `{"errorCode":422}`)},
	"notice":                 {refuse: refuseWith(200, `{"notices":[{"title":"Rate Limit Notice"}]}`)},
	"header":                 {refuse: refuseWith(200, `{"handle":"H"}`, "Nicbr-Rate-Limit-Exceeded", "true")},
}

var announcedSignals = map[string]signal{
	"X-RateLimit": {refuse: refuseWithRetryAfter, announce: func(h http.Header, size, left int, reset time.Time) {
		h.Set("X-RateLimit-Limit", fmt.Sprint(size))
		h.Set("X-RateLimit-Remaining", fmt.Sprint(left))
		h.Set("X-RateLimit-Reset", fmt.Sprint(reset.Add(time.Second-1).Unix()))
	}},
	"RateLimit-Reset": {refuse: refuseWith(429, ""), announce: func(h http.Header, _, left int, reset time.Time) {
		h.Set("RateLimit-Remaining", fmt.Sprint(left))
		h.Set("RateLimit-Reset", seconds(time.Until(reset)))
	}},
	"RateLimit": {refuse: refuseWithRetryAfter, announce: func(h http.Header, _, left int, reset time.Time) {
		h.Set("RateLimit", fmt.Sprintf(`"default";r=%d;t=%s`, left, seconds(time.Until(reset))))
	}},
}

// quotaRun is a list of lines against a quota. It must run on a fake clock.
type quotaRun struct {
	*quota
	signal  signal
	lines   int
	rate    float64
	latency time.Duration // the mean round trip; each varies by a fifth
}

// run returns the share of requests that were refused, and the time taken relative to the least possible.
func (r quotaRun) run(tb testing.TB) (refused, slower float64) {
	time.Sleep(time.Until(time.Now().Truncate(r.window).Add(r.window + time.Duration(r.phase*float64(r.window)))))
	var mu sync.Mutex
	random := rand.New(rand.NewPCG(uint64(r.size), uint64(r.window)))
	travel := func() {
		mu.Lock()
		share := 0.4 + 0.2*random.Float64()
		mu.Unlock()
		time.Sleep(time.Duration(share * float64(r.latency)))
	}
	f := newFakeServers(tb, func(w http.ResponseWriter, _ *http.Request, name string) {
		travel()
		defer travel()
		isAllowed, left, reset := r.take(time.Now())
		if r.signal.announce != nil {
			r.signal.announce(w.Header(), r.size, left, reset)
		}
		if isAllowed {
			answer(w, name)
		} else {
			r.signal.refuse(w, time.Until(reset))
		}
	})
	f.rateLimit.Rate = r.rate
	if found := count(f.get(names(r.lines, "n%d.com")...), model.ResultFound); found != r.lines {
		tb.Errorf("%d of %d lines were found", found, r.lines)
	}
	return float64(r.refused) / float64(f.requests()), float64(time.Since(f.start)) / float64(r.leastTime(f.start))
}

// leastTime returns the time that a client needs if it knows the quota, and sends each request as early
// as the quota, the user's rate and the limit of 4 open requests allow.
func (r quotaRun) leastTime(start time.Time) time.Duration {
	ideal := &quota{kind: r.kind, size: r.size, window: r.window}
	interval := r.latency / 4
	if r.rate > 0 {
		interval = max(interval, time.Duration(float64(time.Second)/r.rate))
	}
	now := start.Add(-interval)
	for range r.lines {
		now = now.Add(interval)
		for left, reset := quotaKinds[r.kind](ideal, now); left <= 0; left, reset = quotaKinds[r.kind](ideal, now) {
			if r.kind == "counter" { // its reset does not say when a request is allowed
				reset = now.Add(r.window / time.Duration(20*r.size))
			}
			now = reset
		}
		ideal.counted = append(ideal.counted, now)
	}
	return now.Sub(start) + r.latency
}
