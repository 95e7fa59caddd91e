package fetch

import (
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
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
