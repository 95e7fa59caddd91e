package lookup

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
)

// The tests in this file use a fake clock, so they do not depend on the machine's speed.

type quotaSize struct {
	size   int
	window time.Duration
}

var quotaSizes = []quotaSize{
	{5, 10 * time.Second}, {10, 3 * time.Second}, {10, time.Minute}, {20, 10 * time.Second},
	{30, time.Minute}, {60, time.Minute}, {100, time.Minute}, {100, 5 * time.Minute},
}

// runQuota runs 300 lines at the default rate. The seed picks the latency and the start in the window.
func runQuota(t *testing.T, limit *quota, signal signal, seed int) (refused, slower float64) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	limit.phase = random.Float64()
	latency := time.Duration(20+random.IntN(200)) * time.Millisecond
	synctest.Test(t, func(t *testing.T) { refused, slower = quotaRun{limit, signal, 300, 5, latency}.run(t) })
	return refused, slower
}

// TestQuotaTargets is also the benchmark of the rate limiter: with -v it prints its figures. A fake clock
// is not available to a Benchmark function.
func TestQuotaTargets(t *testing.T) {
	hidden, announced := []string{"429", "429 with Retry-After", "plain 503"}, slices.Sorted(maps.Keys(announcedSignals))
	signals := maps.Clone(hiddenSignals)
	maps.Copy(signals, announcedSignals)
	for _, c := range []struct {
		name, kind            string
		signals               []string
		countsRefused         bool
		maxSlower, maxRefused float64
	}{
		{"hidden", "fixed", hidden, false, 1.25, 0.10},
		{"hidden", "sliding", hidden, false, 1.25, 0.10},
		{"hidden", "bucket", hidden, false, 1.25, 0.10},
		{"hidden", "no burst", hidden, false, 1.35, 0.10},
		{"hidden, counts refusals", "fixed", hidden, true, 1.25, 0.10},
		{"hidden, counts refusals", "sliding", hidden, true, 1.65, 0.13},
		{"announced", "fixed", announced, false, 1.15, 0.02},
		{"announced", "sliding", announced, false, 1.15, 0.02},
		{"announced", "bucket", announced, false, 1.15, 0.02},
		{"announced", "counter", announced, false, 1.3, 0.02},
	} {
		t.Run(c.name+"/"+c.kind, func(t *testing.T) {
			t.Parallel()
			var allRefused, allSlower []float64
			for _, size := range quotaSizes {
				for _, name := range c.signals {
					limit := &quota{kind: c.kind, size: size.size, window: size.window, countsRefused: c.countsRefused}
					refused, slower := runQuota(t, limit, signals[name], len(allSlower))
					if refused > c.maxRefused || slower > c.maxSlower {
						t.Errorf("%d in %v, %s: %.2fx, %.1f%% refused", size.size, size.window, name, slower, refused*100)
					}
					allRefused, allSlower = append(allRefused, refused*100), append(allSlower, slower)
				}
			}
			slices.Sort(allRefused)
			slices.Sort(allSlower)
			median, last := len(allSlower)/2, len(allSlower)-1
			t.Logf("median %.2fx, worst %.2fx; refused: median %.1f%%, worst %.1f%%", allSlower[median], allSlower[last], allRefused[median], allRefused[last])
		})
	}
}

func TestListAdaptsToEachSignal(t *testing.T) {
	for name, signal := range hiddenSignals {
		if refused, slower := runQuota(t, &quota{kind: "sliding", size: 10, window: 20 * time.Second}, signal, 1); refused > 0.1 || slower > 1.25 {
			t.Errorf("%s: %.2fx, %.1f%% refused", name, slower, refused*100)
		}
	}
}

func TestRefusalsAtAnyRateDoNotSlowTheList(t *testing.T) {
	for _, retryAfter := range []int{0, 1, 5} {
		for seed := range 5 {
			var mu sync.Mutex
			random, requests, refused := rand.New(rand.NewPCG(uint64(seed), 0)), 0, 0
			t.Run(fmt.Sprint(retryAfter, " s, seed ", seed), func(t *testing.T) {
				onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
					mu.Lock()
					defer mu.Unlock()
					requests++
					if seed == 0 && requests%10 != 0 || seed > 0 && random.IntN(10) != 0 {
						answer(w, name)
						return
					}
					if refused++; retryAfter > 0 {
						w.Header().Set("Retry-After", fmt.Sprint(retryAfter))
					}
					refuse(w, 429, "")
				}, func(t *testing.T, f *fakeServers) {
					f.rateLimit.Rate = 5
					found, took := count(f.get(names(500, "n%d.com")...), model.ResultFound), time.Since(f.start)
					unslowed := 100*time.Second + time.Duration(refused*max(retryAfter, 1))*time.Second
					if found != 500 || took > unslowed*3/2 {
						t.Errorf("Retry-After %d, seed %d: %d found in %v; the rate and the pauses take %v", retryAfter, seed, found, took, unslowed)
					}
				})
			})
		}
	}
}

func TestNonsensicalQuotaHeadersAreIgnored(t *testing.T) {
	const later = "60"
	for name, c := range map[string]struct{ first, remaining, reset string }{
		"reset in the past":    {"5", "0", "900000000"},
		"reset in years":       {"5", "0", "4000000000"},
		"reset after max-wait": {"5", "0", "3600"},
		"negative reset":       {"5", "0", "-30"},
		"reset is no number":   {"5", "0", "NaN"},
		"negative remaining":   {"5", "-1", later},
		"always zero":          {"0", "0", later},
	} {
		var requests atomic.Int32
		onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
			w.Header().Set("X-RateLimit-Remaining", c.remaining)
			if requests.Add(1) == 1 {
				w.Header().Set("X-RateLimit-Remaining", c.first)
			}
			w.Header().Set("X-RateLimit-Reset", c.reset)
			answer(w, name)
		}, func(t *testing.T, f *fakeServers) {
			if found := count(f.get(names(41, "n%d.com")...), model.ResultFound); found != 41 || time.Since(f.start) != 2*time.Second {
				t.Errorf("%s: %d found in %v", name, found, time.Since(f.start))
			}
		})
	}
}

func TestResetThatIsRoundedDownIsLearned(t *testing.T) {
	roundedDown := signal{refuse: refuseWith(429, ""), announce: func(h http.Header, _, left int, reset time.Time) {
		h.Set("RateLimit", fmt.Sprintf("limit=10, remaining=%d, reset=%d", left, time.Until(reset)/time.Second))
	}}
	if refused, slower := runQuota(t, &quota{kind: "fixed", size: 10, window: 10 * time.Second}, roundedDown, 1); refused > 0.02 || slower > 1.15 {
		t.Errorf("%.2fx, %.1f%% refused", slower, refused*100)
	}
}
