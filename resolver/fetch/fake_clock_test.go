package fetch

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

// timedServer is an in-memory server that runs on a fake clock.
type timedServer struct {
	*testing.T
	options Options
	start   time.Time

	mu    sync.Mutex
	times []time.Duration // when each request arrived
}

// withClock runs a test against a handler, which gets the number of each request, starting at 1.
func withClock(t *testing.T, handle func(n int, w http.ResponseWriter, r *http.Request), test func(*timedServer)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		c := &timedServer{T: t, start: time.Now()}
		c.options.Dial = fixture.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			c.mu.Lock()
			c.times = append(c.times, time.Since(c.start))
			n := len(c.times)
			c.mu.Unlock()
			handle(n, w, r)
		}))
		test(c)
	})
}

func (c *timedServer) client() *Client {
	client := New(c.options)
	c.Cleanup(client.Close)
	return client
}

func (c *timedServer) get(bases ...string) model.Result {
	return c.client().Fetch(c.Context(), Request{Route: routeTo("x.com", bases...)})
}

func (c *timedServer) expectTimes(want string) {
	c.Helper()
	c.mu.Lock()
	defer c.mu.Unlock()
	if got := fmt.Sprint(c.times); got != want {
		c.Errorf("requests came at %s, want %s", got, want)
	}
}

func send(w http.ResponseWriter, status int, body string, header ...string) {
	for i := 0; i < len(header); i += 2 {
		w.Header().Set(header[i], header[i+1])
	}
	w.WriteHeader(status)
	_, _ = io.WriteString(w, body)
}

const plainB = "http://b.example.com/"

func TestStalledProxyHandshakeIsReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ours, theirs := net.Pipe()
		defer func() { _ = theirs.Close() }()
		client := New(Options{Dial: func(context.Context, string, string) (net.Conn, error) { return ours, nil }})
		defer client.Close()
		client.proxy = http.ProxyURL(&url.URL{Scheme: "https", Host: "proxy.example"})
		expectFailure(t, client.Fetch(t.Context(), Request{Route: routeTo("x.com", a)}).Failure, model.FailTimeout, model.PhaseProxy)
	})
}
