package lookup

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/resolver/fetch"
)

func failWith(status int) handler {
	return func(w http.ResponseWriter, _ *http.Request, _ string) { refuse(w, status, "<html>") }
}

// faults are the transient failures of a server.
var faults = map[string]handler{
	"500": failWith(500), "502": failWith(502), "503": failWith(503), "504": failWith(504),
	"drop": func(http.ResponseWriter, *http.Request, string) { panic(http.ErrAbortHandler) },
	"cut off": func(w http.ResponseWriter, _ *http.Request, _ string) {
		refuse(w, 200, `{"ldhName":`, "Content-Length", "99")
	},
	"hang": func(_ http.ResponseWriter, r *http.Request, _ string) { <-r.Context().Done() },
}

func sleepUntil(ctx context.Context, until time.Time) {
	select {
	case <-time.After(time.Until(until)):
	case <-ctx.Done():
	}
}

// flakyServer mixes faults at random. Names that start with "free" are not registered.
type flakyServer struct {
	faultRate float64
	limit     *quota // nil if there is none

	mu           sync.Mutex
	random       *rand.Rand
	stalledUntil time.Time
}

func (s *flakyServer) serve(w http.ResponseWriter, r *http.Request, name string) {
	s.mu.Lock()
	if s.random.IntN(200) == 0 {
		s.stalledUntil = time.Now().Add(5 * time.Second)
	}
	var fault handler
	if s.random.Float64() < s.faultRate {
		fault = faults[[]string{"500", "502", "503", "504", "drop", "cut off", "hang"}[s.random.IntN(7)]]
	}
	latency, stalledUntil := time.Duration(5+s.random.IntN(100))*time.Millisecond, s.stalledUntil
	s.mu.Unlock()
	if s.limit != nil {
		if isAllowed, _, _ := s.limit.take(time.Now()); !isAllowed {
			fault = faults["503"]
		}
	}
	sleepUntil(r.Context(), stalledUntil)
	sleepUntil(r.Context(), time.Now().Add(latency))
	switch {
	case fault != nil:
		fault(w, r, name)
	case strings.HasPrefix(name, "free"):
		refuse(w, 404, "")
	default:
		answer(w, name)
	}
}

func (f *fakeServers) eachUnordered(queries []string, visit func(int, *model.Result)) {
	seen := map[int]bool{}
	err := List[int]{RateLimit: &f.rateLimit, Feed: feedOf(queries), Deliver: func(i int, _ *model.Route, result *model.Result) error {
		if seen[i] {
			return fmt.Errorf("line %d came twice", i)
		}
		seen[i] = true
		visit(i, result)
		return nil
	}}.FetchUnordered(f.tb.Context(), f.Service)
	if err != nil || len(seen) != len(queries) {
		f.tb.Fatalf("%d of %d lines: %v", len(seen), len(queries), err)
	}
}

func isRightAnswer(name string, result *model.Result) bool {
	if strings.HasPrefix(name, "free") {
		return result.Status == model.ResultNotFound
	}
	return result.Status == model.ResultFound && strings.Contains(string(result.Answers[0].JSON), `"`+name+`"`)
}

func TestEveryLineSurvivesRandomFaults(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		queries := make([]string, 500)
		for i := range queries {
			queries[i] = fmt.Sprintf([]string{"n%d.com", "n%d.com", "n%d.com", "free%d.com"}[random.IntN(4)], random.IntN(2000))
		}
		rate, isOrdered := []float64{0, 5, 20}[random.IntN(3)], random.IntN(3) > 0
		server := &flakyServer{random: random, faultRate: 0.15 * random.Float64()}
		if kind := []string{"", "", "bucket", "no burst", "sliding"}[random.IntN(5)]; kind != "" {
			server.limit = &quota{kind: kind, size: 5 + random.IntN(40), window: 10 * time.Second}
		}
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			onFakeClock(t, server.serve, func(t *testing.T, f *fakeServers) {
				f.setTimeout(time.Second)
				f.rateLimit.Rate = rate
				each := f.each // it checks that each line comes once, in order
				if !isOrdered {
					each = f.eachUnordered
				}
				each(queries, func(i int, result *model.Result) {
					if !isRightAnswer(queries[i], result) {
						t.Errorf("seed %d: %s is %s after %d requests: %+v", seed, queries[i], result.Status, len(result.Trace), result.Failure)
					}
				})
				least := 25 * time.Second
				if rate == 5 {
					least = 100 * time.Second
				}
				if server.limit != nil {
					least = max(least, 500*server.limit.window/time.Duration(server.limit.size))
				}
				if took := time.Since(f.start); took > 3*least+time.Minute {
					t.Errorf("seed %d took %v, and %v without faults", seed, took, least)
				}
			})
		})
	}
}

func TestServerThatNeverWorksFailsFast(t *testing.T) {
	for name, fault := range faults {
		onFakeClock(t, fault, func(t *testing.T, f *fakeServers) {
			f.setTimeout(2 * time.Second)
			results := f.get(names(500, "n%d.com")...)
			for i, result := range results {
				if result.Status != model.ResultFailed || len(result.Trace) > 4 {
					t.Fatalf("%s: line %d is %s after %d requests", name, i, result.Status, len(result.Trace))
				}
			}
			// The first timeout, 10 s of waiting, and one more pause and timeout.
			if results[499].Failure.Kind != model.FailResting || f.requests() > 15 || time.Since(f.start) > 16*time.Second {
				t.Errorf("%s: %d requests in %v; last %+v", name, f.requests(), time.Since(f.start), results[499].Failure)
			}
		})
	}
}

func TestUnreachableServerIsSkippedUntilTheNextList(t *testing.T) {
	onFakeClock(t, nil, func(t *testing.T, f *fakeServers) {
		var dials atomic.Int32
		f.Client = fetch.New(fetch.Options{Dial: func(context.Context, string, string) (net.Conn, error) {
			dials.Add(1)
			return nil, syscall.ECONNREFUSED
		}})
		last := f.get(names(500, "n%d.com")...)[499].Failure
		if dials.Load() != 20 || last.Kind != model.FailResting || last.Detail != syscall.ECONNREFUSED.Error() {
			t.Errorf("%d connections; %+v", dials.Load(), last)
		}
		if again := f.get("n0.com")[0].Failure; again.Kind != model.FailNetwork {
			t.Errorf("the next list got %+v", again)
		}
	})
}

func TestOutageIsWaitedForUpToMaxWait(t *testing.T) {
	for name, fault := range faults {
		for outage, wantFound := range map[time.Duration]int{3600 * time.Millisecond: 200, 4 * time.Minute: 200, time.Hour: 20} {
			var start time.Time
			onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
				if since := time.Since(start) - time.Second; since >= 0 && since < outage {
					fault(w, r, name)
				} else {
					answer(w, name)
				}
			}, func(t *testing.T, f *fakeServers) {
				start = f.start
				f.setTimeout(time.Second)
				found, took := count(f.get(names(200, "n%d.com")...), model.ResultFound), time.Since(start)
				if found != wantFound || took > min(2*outage+20*time.Second, outage+2*time.Minute, 11*time.Minute) || f.requests() > found+50 {
					t.Errorf("%s for %v: %d found with %d requests in %v", name, outage, found, f.requests(), took)
				}
			})
		}
	}
}

func TestQueryThatAlwaysFailsIsRetriedThreeTimes(t *testing.T) {
	for name, fault := range faults {
		onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
			if strings.HasPrefix(name, "bad") {
				fault(w, r, name)
			} else {
				answer(w, name)
			}
		}, func(t *testing.T, f *fakeServers) {
			f.setTimeout(time.Second)
			results := f.get(slices.Concat(names(5, "a%d.com"), []string{"bad.com"}, names(135, "b%d.com"))...)
			// The other lines take 7 s, as do the three delays. Each hang adds its timeout.
			if took := time.Since(f.start); count(results, model.ResultFound) != 140 || len(results[5].Trace) != 4 || took > 13*time.Second {
				t.Errorf("%s: %d found in %v; %d requests for the bad line", name, count(results, model.ResultFound), took, len(results[5].Trace))
			}
			// Several in a row look like an outage or a rate limit, until a control request is answered.
			start := time.Now()
			results = f.get(slices.Concat(names(6, "bad%d.com"), []string{"c.com"})...)
			if took := time.Since(start); count(results, model.ResultFailed) != 6 || results[6].Status != model.ResultFound || took > 3*time.Minute {
				t.Errorf("%s: %d failed in %v", name, count(results, model.ResultFailed), took)
			}
		})
	}
}

func TestSingleLookupIsNotRetried(t *testing.T) {
	for name, fault := range faults {
		onFakeClock(t, fault, func(t *testing.T, f *fakeServers) {
			f.get(names(50, "n%d.com")...) // a list has given up on the host
			start, query := time.Now(), Query{Text: "x.com"}
			_, result := f.Fetch(t.Context(), query, f.Route(query), 0, nil)
			if len(result.Trace) != 1 || time.Since(start) != result.Trace[0].Timing.Total {
				t.Errorf("%s: %d requests in %v", name, len(result.Trace), time.Since(start))
			}
		})
	}
}

func TestFailureIsNotReusedForARepeat(t *testing.T) {
	for _, isOrdered := range []bool{true, false} {
		var requests atomic.Int32
		onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
			if requests.Add(1) <= 9 {
				refuse(w, 502, "")
				return
			}
			answer(w, name)
		}, func(t *testing.T, f *fakeServers) {
			each := map[bool]func([]string, func(int, *model.Result)){true: f.each, false: f.eachUnordered}[isOrdered]
			var got []string
			each(slices.Repeat([]string{"a.com"}, 6), func(_ int, result *model.Result) { got = append(got, fmt.Sprint(result.Status, len(result.Trace))) })
			if want := "failed4 failed4 failed1 found1 found1 found1"; strings.Join(got, " ") != want || requests.Load() != 10 {
				t.Errorf("got %q with %d requests, want %q", got, requests.Load(), want)
			}
		})
	}
}

func TestFlakyServerIsRetriedIfItsMirrorIsDead(t *testing.T) {
	var requests atomic.Int32
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if r.Host == "mirror.example" || requests.Add(1)%10 == 0 {
			refuse(w, 502, "")
			return
		}
		answer(w, name)
	}, func(t *testing.T, f *fakeServers) {
		if found := count(f.get(names(100, "n%d.org")...), model.ResultFound); found != 100 {
			t.Errorf("%d found", found)
		}
	})
}

// resetConn is a connection that the server has reset.
type resetConn struct{ net.Conn }

func (resetConn) Read([]byte) (int, error)  { return 0, syscall.ECONNRESET }
func (resetConn) Write([]byte) (int, error) { return 0, io.ErrClosedPipe }

func TestWhoisResetsAreARateLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		service, servers := whoisService(t)
		limit := &quota{kind: "sliding", size: 10, window: time.Minute}
		service.Whois, service.Client = true, fetch.New(fetch.Options{Dial: func(ctx context.Context, network, address string) (net.Conn, error) {
			if isAllowed, _, _ := limit.take(time.Now()); !isAllowed {
				conn, _ := net.Pipe()
				return resetConn{conn}, nil
			}
			return servers.Dial(ctx, network, address)
		}})
		list := listOf(names(30, "n%d.eu"), func(line string, _ *model.Route, result *model.Result) error {
			if result.Status != model.ResultFound {
				t.Errorf("%s: %+v", line, result.Failure)
			}
			return nil
		})
		list.RateLimit = &fetch.List{Rate: 5, MaxWait: 10 * time.Minute}
		if err := list.Fetch(t.Context(), service); err != nil || limit.refused > 15 {
			t.Errorf("%d resets: %v", limit.refused, err)
		}
	})
}
