package lookup

import (
	"fmt"
	"math"
	"net/http"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
)

// signals are the ways in which real servers report an exhausted quota.
var signals = map[string]func(w http.ResponseWriter, wait time.Duration){
	"429 with Retry-After": func(w http.ResponseWriter, wait time.Duration) {
		refuse(w, 429, "", "Retry-After", fmt.Sprint(math.Ceil(wait.Seconds())))
	},
	"429 with Retry-After 0": func(w http.ResponseWriter, _ time.Duration) { refuse(w, 429, "", "Retry-After", "0") },
	"429 with a page":        func(w http.ResponseWriter, _ time.Duration) { refuse(w, 429, "<html>") },
	"503":                    func(w http.ResponseWriter, _ time.Duration) { refuse(w, 503, "", "Retry-After", "3") },
	"403":                    func(w http.ResponseWriter, _ time.Duration) { refuse(w, 403, "<html>Forbidden") },
	"422":                    func(w http.ResponseWriter, _ time.Duration) { refuse(w, 422, `{"errorCode":422}`) },
	"notice": func(w http.ResponseWriter, _ time.Duration) {
		refuse(w, 200, `{"notices":[{"title":"Rate Limit Notice"}]}`)
	},
	"header": func(w http.ResponseWriter, _ time.Duration) {
		refuse(w, 200, `{"handle":"H"}`, "Nicbr-Rate-Limit-Exceeded", "true")
	},
}

// quota allows size requests in each window. Each of quotaKinds returns how long to wait, or zero.
type quota struct {
	size   int
	window time.Duration

	mu       sync.Mutex
	admitted []time.Time
	refused  int
}

var quotaKinds = map[string]func(*quota, time.Time) time.Duration{
	"sliding": func(q *quota, now time.Time) time.Duration {
		if len(q.admitted) < q.size {
			return 0
		}
		return q.admitted[len(q.admitted)-q.size].Add(q.window).Sub(now)
	},
	"fixed": func(q *quota, now time.Time) time.Duration {
		start := now.Truncate(q.window)
		if len(q.admitted) < q.size || q.admitted[len(q.admitted)-q.size].Before(start) {
			return 0
		}
		return start.Add(q.window).Sub(now)
	},
	"bucket": func(q *quota, now time.Time) time.Duration {
		step := q.window / time.Duration(q.size)
		var full time.Time // when the bucket would be full again
		for _, at := range q.admitted {
			full = slices.MaxFunc([]time.Time{full, at}, time.Time.Compare).Add(step)
		}
		return full.Add(step - q.window).Sub(now)
	},
}

// run fetches a list. It returns the fraction of requests refused, and the time taken relative to the
// minimum.
func (q *quota) run(tb testing.TB, kind, signal string, lines int) (refused, slower float64) {
	f := newFakeServers(tb, func(w http.ResponseWriter, _ *http.Request, name string) {
		time.Sleep(20 * time.Millisecond)
		q.mu.Lock()
		defer q.mu.Unlock()
		if wait := quotaKinds[kind](q, time.Now()); wait > 0 {
			q.refused++
			signals[signal](w, wait)
			return
		}
		q.admitted = append(q.admitted, time.Now())
		answer(w, name)
	})
	if found := count(f.get(names(lines, "n%d.com")...), model.ResultFound); found != lines {
		tb.Errorf("%d of %d lines were found", found, lines)
	}
	least := q.window * time.Duration((lines-1)/q.size)
	return float64(q.refused) / float64(f.requests()), float64(time.Since(f.start)) / float64(least)
}

// This test uses a fake clock, so it does not depend on the machine's speed.
func TestListAdaptsToHiddenQuota(t *testing.T) {
	for kind := range quotaKinds {
		for signal := range signals {
			for _, window := range []time.Duration{3 * time.Second, time.Minute} {
				lines := map[time.Duration]int{3 * time.Second: 40, time.Minute: 200}[window]
				synctest.Test(t, func(t *testing.T) {
					refused, slower := (&quota{size: 10, window: window}).run(t, kind, signal, lines)
					if refused > 0.25 || slower > 2 {
						t.Errorf("%s, 10 in %v, %s: %.0f%% refused, %.2fx", kind, window, signal, refused*100, slower)
					}
				})
			}
		}
	}
}

// BenchmarkQuota runs on the real clock: 60 lines at 20 a second, against 10 in 3 s.
func BenchmarkQuota(b *testing.B) {
	for signal := range signals {
		b.Run(signal, func(b *testing.B) {
			for b.Loop() {
				refused, slower := (&quota{size: 10, window: 3 * time.Second}).run(b, "sliding", signal, 60)
				b.ReportMetric(refused*100, "%refused")
				b.ReportMetric(slower, "x-least")
			}
		})
	}
}
