package fetch

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

func newLog() (*slog.Logger, *bytes.Buffer) {
	var out bytes.Buffer
	return slog.New(slog.NewTextHandler(&out, &slog.HandlerOptions{Level: slog.LevelDebug})), &out
}

func TestLogRecordsRequestsWaitsRetriesAndCacheHits(t *testing.T) {
	withClock(t, func(n int, w http.ResponseWriter, _ *http.Request) {
		send(w, [...]int{429, 200}[n-1], domain, "Retry-After", "7")
	}, func(c *timedServer) {
		logger, out := newLog()
		c.options.Logger, c.options.CacheDir, c.options.CacheAge = logger, t.TempDir(), time.Hour
		c.get(plainA)
		c.options.Offline = true
		c.get(plainA)
		c.get(plainB)
		const target = " url=" + plainA + "domain/x.com "
		rest := out.String()
		for _, want := range []string{
			"msg=request" + target + "cause=first-try", "msg=response" + target + "status=429", "failure=rate-limited", "retry_after=7s",
			"msg=wait" + target + "duration=7s", "msg=queued" + target + "duration=7s", "msg=retry" + target + "attempt=1",
			"msg=request" + target + "cause=retry", "msg=response" + target + "status=200", `msg="cache hit"` + target + "status=200",
			`msg="not sent" url=` + plainB + "domain/x.com failure=offline",
		} {
			var found bool
			if _, rest, found = strings.Cut(rest, want); !found {
				c.Fatalf("%q is missing or out of order in:\n%s", want, out)
			}
		}
	})
}

func TestLogRecordsWhois(t *testing.T) {
	logger, out := newLog()
	w := newFakeNetwork(t)
	w.options.Logger = logger
	w.get(model.WhoisBase(deadHost))
	fixture.Contains(t, out.String(), "msg=request url=whois://"+deadHost+"/x.com", "proto=WHOIS", "failure=network", "refused")
}

func TestLogContainsNoSecret(t *testing.T) {
	const secret = "hunter2"
	user := url.UserPassword("me", secret)
	basic := base64.StdEncoding.EncodeToString([]byte("me:" + secret))
	redirectTo := func(location string) func(*fakeNetwork) {
		return func(w *fakeNetwork) { w.redirect("a.example.com/", location); w.get(a) }
	}
	throughProxy := func(base string) func(*fakeNetwork) {
		return func(w *fakeNetwork) {
			w.options.Dial = func(context.Context, string, string) (net.Conn, error) {
				ours, theirs := net.Pipe()
				go func() {
					_, _ = theirs.Read(make([]byte, 4096))
					_, _ = io.WriteString(theirs, "HTTP/1.1 403 Wrong password "+secret+"\r\n\r\n")
					_ = theirs.Close()
				}()
				return ours, nil
			}
			client := w.client()
			client.proxy = http.ProxyURL(&url.URL{Scheme: "http", Host: "proxy.example.com", User: user})
			client.Fetch(w.t.Context(), Request{Route: routeTo("x.com", base)})
		}
	}
	for name, run := range map[string]func(*fakeNetwork){
		"password in the base URL": func(w *fakeNetwork) { w.get("https://me:" + secret + "@a.example.com/") },
		"key as the user name":     func(w *fakeNetwork) { w.get("https://" + secret + "@a.example.com/") },
		"base URL that is invalid": func(w *fakeNetwork) { w.get("https://me:" + secret + "@a.example.com:x/") },
		"redirect with a password": redirectTo("https://me:" + secret + "@b.example.com/"),
		"redirect with a key":      redirectTo(b + "?apikey=" + secret + "&" + secret + "#" + secret),
		"refused downgrade":        redirectTo("http://me:" + secret + "@b.example.com/?token=" + secret),
		"redirect with no scheme":  redirectTo("me:" + secret + "@b.example.com/"),
		"redirect that is invalid": redirectTo("https://me:" + secret + "/@b.example.com/"),
		"refused referral": func(w *fakeNetwork) {
			w.reply("/", 200, withReferrals("http://me:"+secret+"@b.example.com/domain/x.com"))
			w.get(a)
		},
		"server repeats the credentials": func(w *fakeNetwork) {
			w.options.Credentials = map[string]*url.Userinfo{a: user}
			w.reply("/", 200, `{"message":"`+secret+" "+basic+`"}`, "Server", secret)
			w.get(a)
		},
		"error quotes a URL": func(w *fakeNetwork) {
			w.options.Dial = func(context.Context, string, string) (net.Conn, error) {
				return nil, errors.New("cannot use socks5://me:" + secret + "@proxy.example.com")
			}
			w.get(a)
		},
		"proxy repeats the password":          throughProxy(a),
		"proxy repeats the password to WHOIS": throughProxy(model.WhoisBase("whois.example.com")),
		"download": func(w *fakeNetwork) {
			request := fixture.Must(http.NewRequestWithContext(w.t.Context(), http.MethodGet, "https://me:"+secret+"@a.example.com/dns.json?key="+secret, nil))
			response, err := LogTransport(w.client().newTransport(transportKey{}), w.options.Logger).RoundTrip(request)
			if err != nil {
				w.t.Fatal(err)
			}
			_ = response.Body.Close()
		},
	} {
		t.Run(name, func(t *testing.T) {
			logger, out := newLog()
			w := newFakeNetwork(t)
			w.options.Logger = logger
			run(w)
			if log := out.String(); !strings.Contains(log, "msg=response") || strings.Contains(log, secret) || strings.Contains(log, basic) {
				t.Errorf("want a response and no secret, got:\n%s", log)
			}
		})
	}
}

func TestRedactURLKeepsSearchParameters(t *testing.T) {
	const want = a + "domains?name=ex*.com&REDACTED"
	if got := redactURL(a + "domains?name=ex*.com;key=1"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEveryFailureKindHasALogName(t *testing.T) {
	for kind := model.FailNetwork; kind <= model.FailNotText; kind++ {
		if failureNames[kind] == "" {
			t.Errorf("kind %d has no name", kind)
		}
	}
}
