package lookup

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
)

func onFakeClock(t *testing.T, handle handler, test func(*testing.T, *fakeServers)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) { test(t, newFakeServers(t, handle)) })
}

func TestListObeysRateLimit(t *testing.T) {
	onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) { answer(w, name) }, func(t *testing.T, f *fakeServers) {
		f.get(append(names(41, "n%d.com"), names(41, "n%d.net")...)...)
		if took := time.Since(f.start); took != 2*time.Second {
			t.Errorf("41 requests to each of two hosts at 20 a second took %v", took)
		}
	})
}

func TestRateRecoversAfterOneRefusal(t *testing.T) {
	var n atomic.Int32
	onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
		if n.Add(1) == 6 {
			refuse(w, 429, "", "Retry-After", "20")
			return
		}
		answer(w, name)
	}, func(t *testing.T, f *fakeServers) {
		found, took := count(f.get(names(500, "n%d.com")...), model.ResultFound), time.Since(f.start)
		if found != 500 || f.requests() != 501 || took < 44*time.Second || took > 46*time.Second {
			t.Errorf("%d found with %d requests in %v; the minimum is 25 s for the rate limit plus the 20 s pause", found, f.requests(), took)
		}
	})
}

func TestLinesFailFastAfterMaxWait(t *testing.T) {
	for retryAfter, longest := range map[string]time.Duration{"85572": time.Second, "": 10 * time.Minute} {
		onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
			if r.Host == "com.example" {
				refuse(w, 429, "", "Retry-After", retryAfter)
				return
			}
			answer(w, name)
		}, func(t *testing.T, f *fakeServers) {
			results := f.get(append(names(300, "n%d.com"), "a.net")...)
			last := results[299].Failure
			if count(results, model.ResultFailed) != 300 || last.Kind != model.FailThrottled || last.Wait < 30*time.Second || f.requests() > 20 || time.Since(f.start) > longest {
				t.Errorf("%+v after %d requests and %v", last, f.requests(), time.Since(f.start))
			}
		})
	}
}

func TestForbiddenNamesAreNotARateLimit(t *testing.T) {
	onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
		if strings.HasPrefix(name, "secret") {
			refuse(w, 403, "")
			return
		}
		answer(w, name)
	}, func(t *testing.T, f *fakeServers) {
		results := f.get(slices.Concat(names(5, "a%d.com"), names(3, "secret%d.com"), names(5, "b%d.com"), []string{"secret.com"})...)
		if count(results, model.ResultFound) != 10 || time.Since(f.start) > 10*time.Second {
			t.Errorf("%d found in %v", count(results, model.ResultFound), time.Since(f.start))
		}
		for _, i := range []int{5, 6, 7, 13} {
			if failure := results[i].Failure; failure.Kind != model.FailStatus || failure.Status != 403 {
				t.Errorf("line %d: %+v", i, failure)
			}
		}
	})
}

func TestPausedHostDoesNotBlockOthers(t *testing.T) {
	var paused atomic.Bool
	var duringPause atomic.Int32
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		switch {
		case r.Host == "com.example" && !paused.Swap(true):
			refuse(w, 429, "", "Retry-After", "300")
			return
		case r.Host == "net.example" && time.Now().Minute() < 5:
			duringPause.Add(1)
		}
		answer(w, name)
	}, func(t *testing.T, f *fakeServers) {
		f.rateLimit.Rate = 0
		f.each(append(names(200, "n%d.com"), names(10_000, "n%d.net")...), func(int, *model.Result) {})
		if duringPause.Load() != 10_000 {
			t.Errorf("%d lines were fetched during the pause", duringPause.Load())
		}
	})
}

func TestUnresponsiveRegistrarIsSuspended(t *testing.T) {
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if r.Host == "registrar.example" {
			<-r.Context().Done()
		}
		fmt.Fprintf(w, `{"ldhName":%q,"links":[{"rel":"related","href":"http://registrar.example/domain/%s"}]}`, name, name)
	}, func(t *testing.T, f *fakeServers) {
		results := f.get(names(400, "n%d.com")...)
		if count(results, model.ResultFound) != 400 || results[399].Referral.Kind != model.FailResting || f.requests() > 420 || time.Since(f.start) > time.Minute {
			t.Errorf("%+v after %d requests and %v", results[399].Referral, f.requests(), time.Since(f.start))
		}
	})
}

func knowsOnly(known ...string) handler {
	return func(w http.ResponseWriter, _ *http.Request, name string) {
		if !slices.Contains(known, name) {
			refuse(w, 404, "")
			return
		}
		answer(w, name)
	}
}

func TestHostsOfKnownDomainNeedNoRequest(t *testing.T) {
	onFakeClock(t, knowsOnly(names(5, "d%d.com")...), func(t *testing.T, f *fakeServers) {
		var hosts []string
		for i := range 200 {
			hosts = append(hosts, fmt.Sprintf("h%d.d%d.com", i, i%5))
		}
		for i, result := range f.get(hosts...) {
			if want := fmt.Sprintf("d%d.com", i%5); result.Registered != want || !strings.Contains(string(result.Answers[0].JSON), want) {
				t.Fatalf("%s: %+v", hosts[i], result)
			}
		}
		if f.requests() != 10 {
			t.Errorf("%d requests", f.requests())
		}
	})
}

func TestHostsWithOwnRecordsAreEachQueried(t *testing.T) {
	hosts := names(3, "h%d.d.com")
	onFakeClock(t, knowsOnly(hosts...), func(t *testing.T, f *fakeServers) {
		if count(f.get(hosts...), model.ResultFound) != 3 || f.requests() != 3 {
			t.Errorf("asked %v", f.asked)
		}
	})
}

func TestFallbackStaysWithinEntry(t *testing.T) {
	for name, want := range map[string]string{
		"x.lab.corp.com":   "not-found [lab.example x.lab.corp.com]",
		"a.x.lab.corp.com": "not-found [lab.example a.x.lab.corp.com lab.example x.lab.corp.com]",
		"www.corp.com":     "found [com.example www.corp.com com.example corp.com]",
		"free.uk.com":      "not-found [uk.example free.uk.com]",
		"www.shop.uk.com":  "found [uk.example www.shop.uk.com uk.example shop.uk.com]",
		"a.me.github.io":   "found, parent [com.example a.me.github.io com.example me.github.io com.example github.io]",
		"me.github.io":     "found, parent [com.example me.github.io com.example github.io]",
	} {
		onFakeClock(t, knowsOnly("corp.com", "lab.corp.com", "uk.com", "shop.uk.com", "github.io"), func(t *testing.T, f *fakeServers) {
			result := f.get(name)[0]
			got := string(result.Status)
			if result.ParentRecord {
				got += ", parent"
			}
			if got = fmt.Sprint(got, " ", f.asked); got != want {
				t.Errorf("%s:\n got %s\nwant %s", name, got, want)
			}
		})
	}
}

func TestLookAheadStopsAtMemoryLimit(t *testing.T) {
	var ahead atomic.Int32
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if r.Host == "com.example" {
			time.Sleep(10 * time.Second)
		} else if time.Now().Second() < 10 {
			ahead.Add(1)
		}
		fmt.Fprintf(w, `{"ldhName":%q,"padding":"%100000s"}`, name, "")
	}, func(t *testing.T, f *fakeServers) {
		f.listBytes, f.rateLimit.Rate = 1_000_000, 0
		results := f.get(slices.Concat([]string{"slow.com"}, names(100, "n%d.net"), []string{"n0.net", "slow.com"})...)
		if count(results, model.ResultFound) != 103 || ahead.Load() < 5 || ahead.Load() > 10+maxActivePerHost {
			t.Errorf("%d found; %d answers of 100 kB were fetched with a limit of 1 MB", count(results, model.ResultFound), ahead.Load())
		}
	})
}

func TestAlwaysRefusedQueryDoesNotFailOthers(t *testing.T) {
	for _, maxWait := range []time.Duration{8 * time.Second, 10 * time.Minute} {
		var lastAnswer atomic.Pointer[time.Time]
		onFakeClock(t, func(w http.ResponseWriter, _ *http.Request, name string) {
			if name == "n3.com" {
				refuse(w, 429, "")
				return
			}
			lastAnswer.Store(new(time.Now()))
			answer(w, name)
		}, func(t *testing.T, f *fakeServers) {
			f.rateLimit.MaxWait = maxWait
			results := f.get(names(300, "n%d.com")...)
			found, took := count(results, model.ResultFound), lastAnswer.Load().Sub(f.start)
			if found != 299 || results[3].Failure.Kind != model.FailThrottled || took > 30*time.Second {
				t.Errorf("%d found in %v, where the rate limit allows 15 s; %+v", found, took, results[3].Failure)
			}
		})
	}
}

func TestUnknownDomainIsQueriedOnce(t *testing.T) {
	onFakeClock(t, func(w http.ResponseWriter, r *http.Request, name string) {
		if name == "h9.d.com" {
			refuse(w, 400, "")
			return
		}
		knowsOnly("h7.d.com")(w, r, name)
	}, func(t *testing.T, f *fakeServers) {
		results := f.get(names(40, "h%d.d.com")...)
		if count(results, model.ResultNotFound) != 39 || results[7].Status != model.ResultFound || results[39].Registered != "d.com" || f.requests() != 41 {
			t.Errorf("asked %v", f.asked)
		}
	})
}
