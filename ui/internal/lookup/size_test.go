package lookup

import (
	"fmt"
	"net/http"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"whither/model"
)

// redirecting sends each request for net to another host, with padding bytes in the URL and in a header.
func redirecting(padding int, next handler) handler {
	return func(w http.ResponseWriter, r *http.Request, name string) {
		if r.Host == "net.example" {
			refuse(w, 302, "", "X-Padding", strings.Repeat("x", padding), "Location", "http://other.example/"+strings.Repeat("x", padding)+"/domain/"+name)
			return
		}
		next(w, r, name)
	}
}

func TestMemoryLimitHoldsBehindRedirects(t *testing.T) {
	// Each result holds 100 kB, in its body or in its trace. The second host is slower than the first.
	for name, c := range map[string]struct{ url, body int }{"body": {1, 100_000}, "URL": {100_000, 1}} {
		var ahead atomic.Int32
		onFakeClock(t, redirecting(c.url, func(w http.ResponseWriter, r *http.Request, name string) {
			if r.Host == "com.example" {
				time.Sleep(10 * time.Second)
			} else if time.Sleep(100 * time.Millisecond); time.Now().Second() < 10 && time.Now().Minute() == 0 {
				ahead.Add(1)
			}
			fmt.Fprintf(w, `{"ldhName":%q,"padding":"%*s"}`, name, c.body, "")
		}), func(t *testing.T, f *fakeServers) {
			f.listBytes, f.rateLimit.Rate = 1_000_000, 0
			results := f.get(append([]string{"slow.com"}, names(100, "n%d.net")...)...)
			if count(results, model.ResultFound) != 101 || ahead.Load() < 2 || ahead.Load() > 10+2*maxActivePerHost {
				t.Errorf("%s: %d found; %d results were fetched ahead with a limit of 1 MB", name, count(results, model.ResultFound), ahead.Load())
			}
		})
	}
}

func TestResultSizeCountsEveryPart(t *testing.T) {
	const n = 100_000
	long, body := strings.Repeat("x", n), make([]byte, n)
	for name, c := range map[string]struct {
		result model.Result
		want   int
	}{
		"body":           {model.Result{Answers: []model.Answer{{Body: body, JSON: body[3:]}}}, n},
		"converted body": {model.Result{Answers: []model.Answer{{Body: body, JSON: make([]byte, n)}}}, 2 * n},
		"contact":        {model.Result{Contacts: []model.Answer{{Body: body}}}, n},
		"URL":            {model.Result{Trace: []model.Exchange{{URL: long}}}, n},
		"header":         {model.Result{Trace: []model.Exchange{{Headers: []model.Header{{Value: long}}}}}, n},
		"refused link":   {model.Result{Referral: &model.Failure{Detail: long}}, n},
	} {
		if got := ResultSize(&c.result); got < c.want || got > c.want+2*resultOverhead {
			t.Errorf("%s: got %d, want about %d", name, got, c.want)
		}
	}
}

// BenchmarkListMemory reports the peak live memory of a list whose first line is slow.
func BenchmarkListMemory(b *testing.B) {
	for _, c := range []struct {
		name             string
		lines, url, body int
	}{
		{"direct", 100_000, 0, 8000}, {"redirect to a large answer", 10_000, 1, 100_000}, {"redirect to a long URL", 4000, 100_000, 1},
	} {
		handle := handler(func(w http.ResponseWriter, r *http.Request, name string) {
			if r.Host == "com.example" {
				time.Sleep(10 * time.Second)
			}
			fmt.Fprintf(w, `{"ldhName":%q,"padding":"%*s"}`, name, c.body, "")
		})
		if c.url > 0 {
			handle = redirecting(c.url, handle)
		}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				f := newFakeServers(b, handle)
				f.rateLimit.Rate = 0
				var most uint64
				f.each(append([]string{"slow.com"}, names(c.lines, "n%d.net")...), func(i int, _ *model.Result) {
					if i%(c.lines/4) == 0 {
						var stats runtime.MemStats
						time.Sleep(time.Second) // the list fetches ahead, until its memory is full
						runtime.GC()
						runtime.ReadMemStats(&stats)
						most = max(most, stats.HeapAlloc+stats.StackInuse)
					}
				})
				b.ReportMetric(float64(most)/(1<<20), "MiB")
			}
		})
	}
}
