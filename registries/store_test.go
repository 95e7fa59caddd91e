package registries

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

// publisher is a server of bootstrap files and a clock, both controlled by the test.
type publisher struct {
	*httptest.Server
	t        *testing.T
	cacheDir string

	mu       sync.Mutex
	now      time.Time
	handler  http.HandlerFunc
	requests []http.Header
}

func newPublisher(t *testing.T) *publisher {
	t.Helper()
	p := &publisher{t: t, cacheDir: t.TempDir(), now: fixture.Now, handler: edition("first")}
	p.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		p.mu.Lock()
		p.requests = append(p.requests, r.Header)
		handler := p.handler
		p.mu.Unlock()
		handler(w, r)
	}))
	t.Cleanup(p.Close)
	return p
}

func edition(name string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "public, max-age=600")
		w.Header().Set("ETag", `W/"`+name+`"`)
		w.Header().Set("Last-Modified", "Sun, 07 Jan 2024 10:11:12 GMT")
		if r.Header.Get("If-None-Match") == `W/"`+name+`"` {
			w.WriteHeader(http.StatusNotModified)
			return
		}
		_, _ = io.WriteString(w, fixture.Registry("com -> https://"+name+".example/"))
	}
}

func body(text string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, text) }
}

func (p *publisher) serve(handler http.HandlerFunc) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.handler = handler
}

// open returns a new store on the same cache, as a new process would have.
func (p *publisher) open() *Store {
	return fixture.Must(Open(Options{Location: p.URL, CacheDir: p.cacheDir, Now: func() time.Time { return p.now }}))
}

// expect refreshes a new store, and checks where com then goes and how many requests there have been.
func (p *publisher) expect(when When, server string, requests int) error {
	p.t.Helper()
	store := p.open()
	_, err := store.Refresh(p.t.Context(), model.DNS, when)
	if main := store.Status(model.DNS).Main; main.Err != nil || routes(main.File) != "com https://"+server+".example/" {
		p.t.Fatalf("want %s, got %+v after %v", server, main, err)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.requests) != requests {
		p.t.Fatalf("%d requests, want %d", len(p.requests), requests)
	}
	return err
}

func (p *publisher) mustExpect(when When, server string, requests int) {
	p.t.Helper()
	if err := p.expect(when, server, requests); err != nil {
		p.t.Fatal(err)
	}
}

func (p *publisher) cacheFile() string { return p.open().cache.path(model.DNS, ".cache") }

func TestRefreshFollowsHTTPFreshness(t *testing.T) {
	p := newPublisher(t)
	p.mustExpect(IfExpired, "first", 1)
	p.now = p.now.Add(599 * time.Second)
	p.mustExpect(IfExpired, "first", 1)

	p.now = p.now.Add(2 * time.Second)
	p.mustExpect(IfExpired, "first", 2)
	if sent := p.requests[1]; sent.Get("If-None-Match") != `W/"first"` || sent.Get("If-Modified-Since") == "" {
		t.Errorf("the revalidation lacks a validator: %v", sent)
	}
	p.serve(edition("second"))
	p.mustExpect(IfExpired, "first", 2) // the 304 renewed it
	p.mustExpect(IfHourOld, "first", 2)
	p.now = p.now.Add(61 * time.Minute)
	p.mustExpect(IfHourOld, "second", 3)
	p.mustExpect(Always, "second", 4)

	p.now = p.now.AddDate(-1, 0, 0) // a stored time in the future must not prevent a refresh
	p.mustExpect(IfExpired, "second", 5)
}

func TestFreshness(t *testing.T) {
	const noon, one = "Mon, 21 Dec 2026 12:00:00 GMT", "Mon, 21 Dec 2026 13:00:00 GMT"
	for _, c := range []struct {
		header http.Header
		want   time.Duration
	}{
		{http.Header{}, 24 * time.Hour},
		{http.Header{"Expires": {one}}, time.Hour},
		{http.Header{"Expires": {noon}, "Date": {one}}, 0},
		{http.Header{"Expires": {one}, "Cache-Control": {"s-maxage=5, Max-Age=60"}}, time.Minute},
		{http.Header{"Cache-Control": {"max-age=60"}, "Age": {"45"}}, 15 * time.Second},
		{http.Header{"Cache-Control": {"max-age=99999999999999"}}, maxFreshness},
		{http.Header{"Cache-Control": {"max-age=soon"}, "Expires": {one}}, 0},
		{http.Header{"Cache-Control": {"max-age=-1"}}, 0},
		{http.Header{"Cache-Control": {"public"}}, 24 * time.Hour},
		{http.Header{"Cache-Control": {"No-Cache"}, "Expires": {one}}, 0},
		{http.Header{"Cache-Control": {"max-age=60", "private, no-store"}}, 0},
		{http.Header{"Cache-Control": {`no-cache="Set-Cookie, Age", max-age="60"`}}, time.Minute},
		{http.Header{"Expires": {"0"}}, 0},
		{http.Header{"Expires": {"-1"}}, 0},
		{http.Header{"Expires": {""}}, 0},
		{http.Header{"Expires": {"0"}, "Cache-Control": {"max-age=60"}}, time.Minute},
	} {
		if got, _ := freshness(c.header, fixture.Now); got != c.want {
			t.Errorf("%v: got %v, want %v", c.header, got, c.want)
		}
	}
}

func TestTheLastGoodCopySurvivesABadDownload(t *testing.T) {
	whole := fixture.Registry("com -> https://second.example/")
	for want, handler := range map[string]http.HandlerFunc{
		"500":                func(w http.ResponseWriter, _ *http.Request) { http.Error(w, whole, http.StatusInternalServerError) },
		"HTML":               body("<html>Please log in</html>"),
		"ends in the middle": body(whole[:len(whole)/2]),
		"no dns entries":     body(fixture.Registry()),
		"has no dns":         body(fixture.Registry("1-5 -> https://asn.example/")),
		"truncated": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", "9999")
			_, _ = io.WriteString(w, whole)
		},
		"32 MiB": func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "99999999") },
		"HTTPS only": func(w http.ResponseWriter, r *http.Request) {
			http.Redirect(w, r, "http://plain.invalid/dns.json", http.StatusFound)
		},
	} {
		t.Run(want, func(t *testing.T) {
			p := newPublisher(t)
			p.mustExpect(IfExpired, "first", 1)
			p.serve(handler)
			p.now = p.now.Add(time.Hour)
			fixture.Contains(t, fmt.Sprint(p.expect(IfExpired, "first", 2)), want)

			p.serve(edition("second"))
			p.mustExpect(IfExpired, "first", 2) // the failure is remembered
			fixture.Contains(t, fmt.Sprint(p.open().Status(model.DNS).Failure), want)
			p.now = p.now.Add(retryDelay)
			p.mustExpect(IfExpired, "second", 3)
			if err := p.open().Status(model.DNS).Failure; err != nil {
				t.Errorf("the failure is still set after a success: %v", err)
			}
		})
	}
}

func TestCancelledRefreshIsNotRecordedAsFailure(t *testing.T) {
	p := newPublisher(t)
	ctx, cancel := context.WithCancel(t.Context())
	p.serve(func(_ http.ResponseWriter, r *http.Request) { cancel(); <-r.Context().Done() })
	if _, err := p.open().Refresh(ctx, model.DNS, IfExpired); err == nil {
		t.Fatal("the refresh succeeded")
	}
	p.serve(edition("first"))
	p.mustExpect(IfExpired, "first", 2)
}

// slowPublisher answers after 40 seconds.
type slowPublisher struct{ asked int }

func (p *slowPublisher) RoundTrip(r *http.Request) (*http.Response, error) {
	p.asked++
	select {
	case <-r.Context().Done():
		return nil, r.Context().Err()
	case <-time.After(40 * time.Second):
	}
	recorder := httptest.NewRecorder()
	edition("first")(recorder, r)
	return recorder.Result(), nil
}

func TestTimeoutDoesNotDelayRetryWithLongerLimit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		server, dir := &slowPublisher{}, t.TempDir()
		for i, run := range []struct {
			timeout, deadline time.Duration
			asked             int
			want              Outcome
		}{
			{time.Minute, 3 * time.Second, 1, NotDue},
			{time.Minute, 3*time.Second + time.Millisecond, 1, NotDue},
			{0, time.Hour, 2, NotDue},
			{0, time.Hour, 2, NotDue},
			{time.Minute, 3 * time.Second, 2, NotDue},
			{time.Minute, time.Hour, 3, Updated},
		} {
			store := fixture.Must(Open(Options{CacheDir: dir, Transport: server, Timeout: run.timeout}))
			ctx, cancel := context.WithTimeout(t.Context(), run.deadline)
			outcome, err := store.Refresh(ctx, model.DNS, IfExpired)
			cancel()
			if outcome != run.want || server.asked != run.asked {
				t.Fatalf("run %d: outcome %d after %d requests, %v", i, outcome, server.asked, err)
			}
		}
	})
}

func TestCorruptCacheIsDownloadedAgain(t *testing.T) {
	for name, damage := range map[string]func(string) string{
		"empty":          func(string) string { return "" },
		"cut short":      func(s string) string { return s[:len(s)-20] },
		"one byte off":   func(s string) string { return strings.Replace(s, "first.example", "worst.example", 1) },
		"a later format": func(s string) string { return strings.Replace(s, `"format":1`, `"format":2`, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			p := newPublisher(t)
			p.mustExpect(IfExpired, "first", 1)
			fixture.Write(t, "", p.cacheFile(), damage(string(fixture.Must(os.ReadFile(p.cacheFile())))))
			p.mustExpect(IfExpired, "first", 2)
			p.mustExpect(IfExpired, "first", 2)
		})
	}
}

func TestOldTempFilesAreIgnoredAndRemoved(t *testing.T) {
	p := newPublisher(t)
	p.mustExpect(IfExpired, "first", 1)
	left := fixture.Write(t, filepath.Dir(p.cacheFile()), "123.tmp", `{"format":1,"url":`)
	if err := os.Chtimes(left, time.Time{}, time.Now().Add(-2*time.Hour)); err != nil {
		t.Fatal(err)
	}
	p.mustExpect(IfExpired, "first", 1)
	p.mustExpect(Always, "first", 2)
	if _, err := os.Stat(left); err == nil {
		t.Error("the leftover is still there")
	}
}

func TestUnwritableCacheDownloadsOnEachRun(t *testing.T) {
	for _, dir := range []string{"", fixture.Write(t, t.TempDir(), "a file", "")} {
		p := newPublisher(t)
		p.cacheDir = dir
		p.mustExpect(IfExpired, "first", 1)
		p.mustExpect(IfExpired, "first", 2)
	}
}

func TestCacheWritesAreAtomic(t *testing.T) {
	p := newPublisher(t)
	p.mustExpect(IfExpired, "first", 1)
	var group sync.WaitGroup
	for i := range 12 {
		group.Go(func() {
			for round := range 5 {
				p.serve(edition(fmt.Sprint("e", i, round)))
				store := p.open()
				if err := store.Status(model.DNS).Main.Err; err != nil {
					t.Errorf("the cache was unreadable: %v", err)
				}
				if _, err := store.Refresh(t.Context(), model.DNS, Always); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
}

func TestEachSourceHasItsOwnCache(t *testing.T) {
	one, two := newPublisher(t), newPublisher(t)
	two.cacheDir, two.handler = one.cacheDir, edition("second")
	one.mustExpect(IfExpired, "first", 1)
	two.mustExpect(IfExpired, "second", 1)
	one.mustExpect(IfExpired, "first", 1)
}

// toPublisher sends every request, those for IANA too, to the test's server.
type toPublisher struct{ *publisher }

func (p toPublisher) RoundTrip(r *http.Request) (*http.Response, error) {
	r.URL.Scheme, r.URL.Host = "http", p.Listener.Addr().String()
	return http.DefaultTransport.RoundTrip(r)
}

func sources(store *Store) string {
	var all []string
	for _, layer := range store.Layers(model.DNS) {
		all = append(all, string(layer.Origin.Source))
	}
	return strings.Join(all, " ")
}

func TestLayersAreOverrideThenIANAThenSupplement(t *testing.T) {
	p := newPublisher(t)
	options := Options{CacheDir: p.cacheDir, Overrides: t.TempDir(), Transport: toPublisher{p}, Offline: true}
	store := fixture.Must(Open(options))
	if _, err := store.Refresh(t.Context(), model.DNS, Always); sources(store) != "builtin supplement" || err == nil || len(p.requests) > 0 {
		t.Errorf("offline: %s, %v, %d requests", sources(store), err, len(p.requests))
	}
	options.Offline = false
	store = fixture.Must(Open(options))
	fixture.Write(t, options.Overrides, "dns.json", fixture.Registry("corp -> https://corp.example/"))
	if _, err := store.Refresh(t.Context(), model.DNS, IfExpired); sources(store) != "override iana supplement" {
		t.Errorf("after a download: %s, %v", sources(store), err)
	}
	options.Location = t.TempDir()
	if got := sources(fixture.Must(Open(options))); got != "override custom" {
		t.Errorf("with a location: %s", got)
	}
}

func TestDownloadsRequireHTTPS(t *testing.T) {
	for location, want := range map[string]string{
		"http://registries.invalid/": "HTTPS only", "ftp://registries.invalid/": "not the http(s) URL",
		"https://registries.invalid/": "<nil>", "http://localhost:1/": "<nil>", "builtin/dns.json": "is a file",
	} {
		_, err := Open(Options{Location: location})
		fixture.Contains(t, fmt.Sprint(err), want)
	}
}

// A released format must open in every later release. Add a sample for a new format; never change one.
func TestACacheOfFormat1StillOpens(t *testing.T) {
	store := fixture.Must(Open(Options{CacheDir: filepath.Join("testdata", "cache-format-1"), Offline: true}))
	status := store.Status(model.DNS)
	got := fmt.Sprintln(status.Main.Origin.Source, routes(status.Main.File), status.Checked, status.Expires, store.current(model.DNS).copy.ETag, status.Failure)
	if want := `iana com https://first.example/ 2026-12-21 12:00:00 +0000 UTC 2026-12-21 12:10:00 +0000 UTC W/"first" the server answered 503 Service Unavailable` + "\n"; got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func FuzzCache(f *testing.F) {
	f.Add(fixture.Must(os.ReadFile(newCache(filepath.Join("testdata", "cache-format-1"), IANA).path(model.DNS, ".cache"))))
	f.Fuzz(func(t *testing.T, data []byte) {
		copied := decodeEntry(model.DNS, IANA+"dns.json", data)
		if copied == nil {
			return
		}
		due := (&state{copy: copied}).due(IfExpired, fixture.Now, defaultTimeout)
		if routes(copied.file) == "" || due.Sub(fixture.Now) > maxFreshness || strings.ContainsAny(copied.ETag+copied.LastModified, "\r\n\x00") {
			t.Fatalf("a harmful copy was accepted: %+v", copied)
		}
	})
}

func TestConnectionErrorNamesServerOrProxy(t *testing.T) {
	const closed = "http://127.0.0.1:1"
	for who, transport := range map[string]*http.Transport{
		"server": {},
		"proxy":  {Proxy: http.ProxyURL(fixture.Must(url.Parse(closed)))},
	} {
		store := fixture.Must(Open(Options{Location: closed, Transport: transport}))
		_, err := store.Refresh(context.Background(), model.DNS, Always)
		if want := "no connection to the " + who + ": connection refused"; err == nil || err.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFailedDownloadIsRetriedAfterFiveMinutes(t *testing.T) {
	p := newPublisher(t)
	p.mustExpect(IfExpired, "first", 1)
	p.serve(http.NotFound)
	p.now = p.now.Add(time.Hour)
	fixture.Contains(t, fmt.Sprint(p.expect(IfExpired, "first", 2)), "404")

	p.serve(edition("second"))
	p.now = p.now.Add(5*time.Minute - time.Second)
	p.mustExpect(IfExpired, "first", 2)
	p.now = p.now.Add(time.Second)
	p.mustExpect(IfExpired, "second", 3)
}

// redirectingTransport redirects every request to target and records its host. It opens no connection.
type redirectingTransport struct {
	target string
	hosts  []string
}

func (rt *redirectingTransport) RoundTrip(r *http.Request) (*http.Response, error) {
	rt.hosts = append(rt.hosts, r.URL.Host)
	return &http.Response{StatusCode: http.StatusFound, Header: http.Header{"Location": {rt.target}}, Body: http.NoBody}, nil
}

func TestDownloadIsNotRedirectedToLoopback(t *testing.T) {
	for _, target := range []string{"http://127.0.0.1/dns.json", "https://localhost/dns.json", "https://[::1]/dns.json"} {
		transport := &redirectingTransport{target: target}
		store := fixture.Must(Open(Options{Location: "https://registries.invalid/", Transport: transport}))
		_, err := store.Refresh(t.Context(), model.DNS, Always)
		fixture.Contains(t, fmt.Sprint(err), "refused a redirect")
		if len(transport.hosts) != 1 {
			t.Errorf("%s: requests to %v, want only the first", target, transport.hosts)
		}
	}
}
