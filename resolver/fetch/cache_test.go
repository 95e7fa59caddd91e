package fetch

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

func TestCacheReplaysFetchUntilExpiry(t *testing.T) {
	withClock(t, func(_ int, w http.ResponseWriter, r *http.Request) {
		switch {
		case strings.Contains(r.URL.Path, "www."):
			send(w, 404, "")
		case r.Host == "a.example.com":
			send(w, 301, "", "Location", plainB+"domain/x.com")
		default:
			send(w, 200, domain)
		}
	}, func(c *timedServer) {
		c.options.CacheDir, c.options.CacheAge = t.TempDir(), time.Hour
		get := func() model.Result {
			result := c.client().Fetch(c.Context(), Request{Route: routeTo("www.x.com", plainA), Registered: routeTo("x.com", plainA)})
			expect(c.T, result, "found: first-try http:a 404, registered-domain http:a 301, redirect http:b 200")
			return result
		}
		fresh := get()
		time.Sleep(59 * time.Minute)
		c.options.Offline = true
		cached := get()
		if !fresh.Trace[2].Cached.IsZero() || !cached.Trace[2].Cached.Equal(c.start) || string(cached.Answers[0].Body) != domain {
			c.Errorf("fresh %+v, cached %+v", fresh, cached)
		}
		time.Sleep(time.Minute)
		c.options.Offline = false
		get()
		c.expectTimes("[0s 0s 0s 1h0m0s 1h0m0s 1h0m0s]")
	})
}

func TestUncacheableResponses(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/kept/", 200, domain)
	w.reply("/private/", 200, domain, "Cache-Control", "private, No-Store")
	w.reply("/broken/", 500, "")
	w.reply("/empty/", 200, "{}")
	plain := w.options
	for _, c := range []struct {
		path  string
		set   func(*Options)
		files int
	}{
		{"kept/", func(*Options) {}, 1},
		{"private/", func(*Options) {}, 0},
		{"broken/", func(*Options) {}, 0},
		{"empty/", func(*Options) {}, 0},
		{"kept/", func(o *Options) { o.CacheAge = 0 }, 0},
		{"kept/", func(o *Options) { o.Insecure = true }, 0},
		{"kept/", func(o *Options) { o.Credentials = map[string]*url.Userinfo{a: url.User("me")} }, 0},
		{"kept/", func(o *Options) { o.Certificate = &w.secure.TLS.Certificates[0] }, 0},
	} {
		w.options = plain
		w.options.CacheDir, w.options.CacheAge = filepath.Join(t.TempDir(), "answers"), time.Hour
		c.set(&w.options)
		w.get(a + c.path)
		files, _ := os.ReadDir(w.options.CacheDir)
		if len(files) != c.files {
			t.Errorf("%s with %+v: %d files", c.path, w.options, len(files))
		}
		for _, file := range files {
			if mode := fixture.Must(file.Info()).Mode(); mode.Perm() != 0o600 {
				t.Errorf("others can read an answer: %v", mode)
			}
		}
	}
}

func TestPublicLinkIsNotServedACachedPrivateAnswer(t *testing.T) {
	w := newFakeNetwork(t)
	private := "https://" + privateHost + "/"
	w.reply(privateHost+"/", 200, domain)
	w.redirect("a.example.com/", private+"domain/x.com")
	w.options.CacheDir, w.options.CacheAge = t.TempDir(), time.Hour
	w.get(private)
	if own := w.get(private); own.Status != model.ResultFound || own.Trace[0].Cached.IsZero() {
		t.Fatalf("the user's own query was not served from the cache: %+v", own)
	}
	redirected := w.get(a)
	expect(t, redirected, "failed: first-try a 302, redirect private 0")
	if redirected.Failure.Kind != model.FailPrivateAddress || len(redirected.Answers) > 0 {
		t.Errorf("got %+v", redirected)
	}
}

// The sample was written by "whither get --cache 24h --server ..." of release
// 1a199cc, against servers on loopback. Never regenerate it.
func TestCacheWrittenByRelease1a199ccIsRead(t *testing.T) {
	const (
		rdap, whois = "http://127.0.0.1:8080/", "whois://127.0.0.1:4343/"
		record      = "Domain Name: example.org\r\nRegistrar: Caf\xe9 Registrar\r\nCreation Date: 2001-02-03T04:05:06Z\r\nName Server: ns1.example.net\r\n"
	)
	written := time.Date(2026, time.December, 24, 16, 0, 1, 0, time.UTC)
	dir := t.TempDir() // opening a cache prunes it
	if err := os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "cache-1a199cc"))); err != nil {
		t.Fatal(err)
	}
	synctest.Test(t, func(t *testing.T) {
		time.Sleep(time.Until(written.Add(time.Minute)))
		client := New(Options{Offline: true, CacheDir: dir, CacheAge: time.Hour})
		defer client.Close()
		for _, c := range []struct{ base, name, trace, headers, body string }{
			{
				rdap, "example.com", "found: first-try http:127.0.0.1:8080 301, redirect http:127.0.0.1:8080 200",
				"[{Location /moved/domain/example.com} {Server sample}][{Content-Type application/rdap+json} {Server sample}]",
				"{\"objectClassName\":\"domain\",\n\"ldhName\":\"example.com\",\"handle\":\"café\"}\n",
			},
			{
				rdap, "missing.com", "not-found: first-try http:127.0.0.1:8080 404",
				"[{Content-Type application/rdap+json} {Server sample}]", `{"errorCode":404,"title":"Not Found"}`,
			},
			{whois, "example.org", "found: first-try 127.0.0.1:4343 0", "[{Query example.org}]", record},
			{whois, "missing.org", "not-found: first-try 127.0.0.1:4343 0", "[{Query missing.org}]", "No match for \"missing.org\".\r\n"},
		} {
			result := client.Fetch(t.Context(), Request{Route: routeTo(c.name, c.base)})
			expect(t, result, c.trace)
			headers := ""
			for _, exchange := range result.Trace {
				headers += fmt.Sprint(exchange.Headers)
				if !exchange.Cached.Truncate(time.Second).Equal(written) {
					t.Errorf("%s: cached at %v, want %v", c.name, exchange.Cached, written)
				}
			}
			if answer := result.Answers[0]; headers != c.headers || string(answer.Body) != c.body || answer.Public {
				t.Errorf("%s: got headers %s, body %q, public %v", c.name, headers, answer.Body, answer.Public)
			}
		}
	})
}
