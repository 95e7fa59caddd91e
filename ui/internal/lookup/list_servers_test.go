package lookup

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"path"
	"sync"
	"testing"
	"time"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
)

// fakeServers simulates the servers of com, net and a few nested entries in memory.
type fakeServers struct {
	*Service
	tb        testing.TB
	rateLimit fetch.List
	start     time.Time
	dial      fixture.Dialer

	mu    sync.Mutex
	asked []string
}

// handler answers for a name. Its calls are not serialized.
type handler func(w http.ResponseWriter, r *http.Request, name string)

func newFakeServers(tb testing.TB, handle handler) *fakeServers {
	f := &fakeServers{tb: tb, rateLimit: fetch.List{Rate: 20, MaxWait: 10 * time.Minute}, start: time.Now()}
	dir := tb.TempDir()
	fixture.Write(tb, dir, "dns.json", fixture.Registry(
		"com io -> http://com.example/", "org -> http://org.example/ http://mirror.example/",
		"net -> http://net.example/", "lab.corp.com -> http://lab.example/", "uk.com -> http://uk.example/"))
	store := fixture.Must(registries.Open(registries.Options{Location: dir}))
	f.dial = fixture.Serve(tb, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		f.mu.Lock()
		f.asked = append(f.asked, r.Host+" "+path.Base(r.URL.Path))
		f.mu.Unlock()
		handle(w, r, path.Base(r.URL.Path))
	}))
	f.Service = &Service{Store: store, Resolver: resolver.New(store)}
	f.setTimeout(fetch.DefaultTimeout)
	return f
}

func (f *fakeServers) setTimeout(timeout time.Duration) {
	f.Client = fetch.New(fetch.Options{Dial: f.dial, Timeout: timeout})
	f.tb.Cleanup(f.Client.Close)
}

func feedOf(queries []string) func(context.Context, func(int, Query) error) error {
	return func(_ context.Context, add func(int, Query) error) error {
		for i, text := range queries {
			if err := add(i, Query{Text: text}); err != nil {
				return err
			}
		}
		return nil
	}
}

func answer(w http.ResponseWriter, name string) {
	fmt.Fprintf(w, `{"objectClassName":"domain","ldhName":%q}`, name)
}

func refuse(w http.ResponseWriter, status int, body string, header ...string) {
	for i := 0; i < len(header); i += 2 {
		w.Header().Set(header[i], header[i+1])
	}
	w.WriteHeader(status)
	_, _ = io.WriteString(w, body)
}

func names(count int, format string) []string {
	all := make([]string, count)
	for i := range all {
		all[i] = fmt.Sprintf(format, i)
	}
	return all
}

func (f *fakeServers) each(queries []string, visit func(int, *model.Result)) {
	next := 0
	err := List[int]{
		RateLimit: &f.rateLimit,
		Feed:      feedOf(queries),
		Deliver: func(i int, route *model.Route, result *model.Result) error {
			if i != next || route.Query.Input != queries[i] {
				return fmt.Errorf("line %d, %s, came in place of %d", i, route.Query.Input, next)
			}
			next++
			visit(i, result)
			return nil
		},
	}.Fetch(f.tb.Context(), f.Service)
	if err != nil || next != len(queries) {
		f.tb.Fatalf("%d of %d lines: %v", next, len(queries), err)
	}
}

func (f *fakeServers) get(queries ...string) []model.Result {
	var results []model.Result
	f.each(queries, func(_ int, result *model.Result) { results = append(results, *result) })
	return results
}

func (f *fakeServers) requests() int {
	f.mu.Lock()
	defer f.mu.Unlock()
	return len(f.asked)
}

func count(results []model.Result, status model.ResultStatus) int {
	n := 0
	for _, result := range results {
		if result.Status == status {
			n++
		}
	}
	return n
}
