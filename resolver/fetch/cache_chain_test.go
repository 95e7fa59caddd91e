package fetch

import (
	"fmt"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/resolver/internal/answercache"
	"whither/testdata/fixture"
)

func newCachingNetwork(t *testing.T) *fakeNetwork {
	w := newFakeNetwork(t)
	w.options.CacheDir, w.options.CacheAge = t.TempDir(), time.Hour
	return w
}

// redirectTargets lists what a redirect can lead to, and whether that says anything about x.com.
var redirectTargets = []struct {
	path        string
	status      int
	body        string
	isCacheable bool
}{
	{"domain/x.com", 200, domain, true},
	{"domain/x.com", 404, `{"errorCode":404}`, true},
	{"domain/x.com", 404, "", true},
	{"domain/x.com", 404, "<html>Back soon</html>", false},
	{"domain/x.com", 400, "", false},
	{"domain/x.com", 500, "", false},
	{"maintenance", 404, "<html>Back soon</html>", false},
	{"maintenance", 404, "", false},
	{"maintenance", 404, `{"errorCode":404}`, false},
	{"maintenance", 200, "<html>Back soon</html>", false},
	{"maintenance", 200, `{"notices":[{"title":"Back soon"}]}`, false},
}

func TestRedirectIsStoredOnlyWithAnRDAPReply(t *testing.T) {
	for _, target := range redirectTargets {
		w := newCachingNetwork(t)
		w.redirect("a.example.com/", b+target.path)
		w.reply("b.example.com/", target.status, target.body)
		w.get(a)
		if files := len(fixture.Must(os.ReadDir(w.options.CacheDir))); target.isCacheable && files != 2 || !target.isCacheable && files != 0 {
			t.Errorf("%+v: %d files", target, files)
		}
	}
}

// Release 1a199cc stored every redirect, 2xx answer and 404.
func TestStoredRedirectIsUsedOnlyWithAnRDAPReply(t *testing.T) {
	for _, target := range redirectTargets {
		if target.status == http.StatusBadRequest {
			continue
		}
		w := newCachingNetwork(t)
		old := answercache.Open(w.options.CacheDir, time.Hour)
		old.Close()
		location := []answercache.Header{{Name: "Location", Value: b + target.path}}
		old.Write(answercache.Reply{URL: a + "domain/x.com", Time: time.Now(), Status: 302, Public: true, Headers: location})
		if target.status == http.StatusNotFound || strings.HasPrefix(target.body, "{") {
			old.Write(answercache.Reply{URL: b + target.path, Time: time.Now(), Status: target.status, Public: true, Body: []byte(target.body)})
		}
		w.reply("a.example.com/", 200, domain)
		result := w.get(a)
		if !target.isCacheable {
			expect(t, result, "found: first-try a 200")
		} else if len(w.seen()) > 0 || len(result.Trace) != 2 {
			t.Errorf("%+v was not read from the cache: %+v", target, result)
		}
	}
}

func TestNewRedirectDoesNotRenewItsCachedTarget(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, r *http.Request) {
		if r.Host == "a.example.com" {
			send(w, 302, "", "Location", plainB+"domain/x.com")
			return
		}
		send(w, 200, domain)
	}, func(c *timedServer) {
		c.options.CacheDir, c.options.CacheAge = t.TempDir(), time.Hour
		c.get(plainB)
		for range 2 {
			time.Sleep(40 * time.Minute)
			c.get(plainA)
			c.get(plainA)
		}
		c.expectTimes("[0s 40m0s 1h20m0s 1h20m0s]")
	})
}

func TestMirrorsCachedAnswerComesBeforeAnyRequest(t *testing.T) {
	const dead = "https://" + deadHost + "/"
	w := newCachingNetwork(t)
	w.reply("/", 200, domain)
	expect(t, w.get(dead, b), "found: first-try dead 0, failover b 200")
	expect(t, w.get(dead, b), "found: first-try b 200")
	if len(w.seen()) != 1 {
		t.Errorf("%d requests arrived", len(w.seen()))
	}
	expect(t, w.client().Fetch(t.Context(), Request{Route: routeTo("x.com", b, c), First: 1}), "found: first-try c 200")
	w.get(plainA)
	expect(t, w.get(a, plainA), "found: first-try a 200") // HTTP would be a downgrade
}

func TestHostNames400IsStoredOnlyIfItsDomainGetsAReply(t *testing.T) {
	for status, wantRequests := range map[int]int{200: 0, 404: 0, 400: 3} {
		w := newCachingNetwork(t)
		w.reply("/", 400, "")
		w.reply("/domain/x.com", status, domain)
		var results []string
		before := 0
		for range 2 {
			before = len(w.seen())
			withFallback := w.client().Fetch(t.Context(), Request{Route: routeTo("www.x.com", a), Registered: routeTo("x.com", a)})
			// A list sends no fallback for a domain that it has already looked up.
			alone := w.client().Fetch(t.Context(), Request{Route: routeTo("a.b.x.com", a)})
			results = append(results, fmt.Sprint(withFallback.Status, withFallback.Registered, alone.Failure.Status))
		}
		if got := len(w.seen()) - before; got != wantRequests || results[0] != results[1] {
			t.Errorf("the domain gets %d: the second run sent %d requests; results %q", status, got, results)
		}
	}
}

func TestUnwritableCacheIsReportedAndFailsNoFetch(t *testing.T) {
	w := newCachingNetwork(t)
	w.reply("/", 200, domain)
	file := fixture.Write(t, t.TempDir(), "file", "")
	for dir, want := range map[string]string{w.options.CacheDir: "<nil>", file: file + ": not a directory", "": "there is no cache folder"} {
		w.options.CacheDir = dir
		client := w.client()
		result := client.Fetch(t.Context(), Request{Route: routeTo("x.com", a)})
		if got := fmt.Sprint(client.CacheError()); got != want || result.Status != model.ResultFound {
			t.Errorf("got %s and %s, want %s", result.Status, got, want)
		}
	}
}
