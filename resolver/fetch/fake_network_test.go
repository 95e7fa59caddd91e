package fetch

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"sync"
	"syscall"
	"testing"

	"whither/internal/hostname"
	"whither/model"
)

// fakeNetwork simulates the Internet. Its dialer connects only to its own servers on loopback, and
// reports a public or a private remote address. The test certificate covers example.com and its
// subdomains.
type fakeNetwork struct {
	*http.ServeMux
	t             *testing.T
	secure, plain *httptest.Server
	options       Options

	mu       sync.Mutex
	requests []*http.Request
}

const (
	deadHost    = "dead.example.com"    // refuses connections
	privateHost = "private.example.com" // a public name with a private address
)

func newFakeNetwork(t *testing.T) *fakeNetwork {
	t.Helper()
	w := &fakeNetwork{ServeMux: http.NewServeMux(), t: t}
	record := http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		w.mu.Lock()
		w.requests = append(w.requests, r)
		w.mu.Unlock()
		w.ServeHTTP(out, r)
	})
	w.plain, w.secure = httptest.NewServer(record), httptest.NewUnstartedServer(record)
	w.secure.TLS = &tls.Config{ClientAuth: tls.RequestClientCert}
	w.secure.Config.ErrorLog = log.New(io.Discard, "", 0)
	w.secure.StartTLS()
	t.Cleanup(func() { w.plain.Close(); w.secure.Close() })
	w.options = Options{Dial: w.dial, RootCAs: x509.NewCertPool()}
	w.options.RootCAs.AddCert(w.secure.Certificate())
	return w
}

type fakeRemoteConn struct {
	net.Conn
	remote net.Addr
}

func (d fakeRemoteConn) RemoteAddr() net.Addr { return d.remote }

func (w *fakeNetwork) dial(ctx context.Context, network, address string) (net.Conn, error) {
	host, port, _ := net.SplitHostPort(address)
	if host == deadHost {
		return nil, syscall.ECONNREFUSED
	}
	server, remote := w.secure, "203.0.113.1:"
	if port == "80" {
		server = w.plain
	}
	if host == privateHost {
		remote = "10.0.0.1:"
	}
	conn, err := new(net.Dialer).DialContext(ctx, network, server.Listener.Addr().String())
	return fakeRemoteConn{conn, net.TCPAddrFromAddrPort(netip.MustParseAddrPort(remote + port))}, err
}

func (w *fakeNetwork) reply(pattern string, status int, body string, header ...string) {
	w.HandleFunc(pattern, func(out http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(header); i += 2 {
			out.Header().Set(header[i], header[i+1])
		}
		out.WriteHeader(status)
		_, _ = io.WriteString(out, body)
	})
}

func (w *fakeNetwork) redirect(pattern, to string) {
	w.reply(pattern, http.StatusFound, "", "Location", to)
}

func (w *fakeNetwork) seen() []*http.Request {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.requests
}

func routeTo(name string, bases ...string) *model.Route {
	return &model.Route{Status: model.RouteMatched, Query: model.Query{Type: model.TypeDomain, Text: name}, BaseURLs: bases}
}

func (w *fakeNetwork) client() *Client {
	client := New(w.options)
	w.t.Cleanup(client.Close)
	return client
}

func (w *fakeNetwork) get(bases ...string) model.Result {
	return w.client().Fetch(w.t.Context(), Request{Route: routeTo("x.com", bases...)})
}

// expect checks a result's status and trace, written as "found: first-try a 503, failover b 200".
func expect(t *testing.T, result model.Result, want string) {
	t.Helper()
	var steps []string
	for _, exchange := range result.Trace {
		host := strings.TrimSuffix(hostname.FromURL(exchange.URL), ".example.com")
		if strings.HasPrefix(exchange.URL, "http:") {
			host = "http:" + host
		}
		steps = append(steps, fmt.Sprint(exchange.Cause, " ", host, " ", exchange.Status))
	}
	if got := string(result.Status) + ": " + strings.Join(steps, ", "); got != want {
		t.Fatalf("\n got %s (%+v)\nwant %s", got, result.Failure, want)
	}
}

func expectFailure(t *testing.T, got *model.Failure, kind model.FailureKind, phase model.Phase) {
	t.Helper()
	if got == nil || got.Kind != kind || got.Phase != phase || got.Host == "" {
		t.Fatalf("got %+v, want kind %d in phase %s", got, kind, phase)
	}
}

const (
	a, b, c = "https://a.example.com/", "https://b.example.com/", "https://c.example.com/"
	plainA  = "http://a.example.com/"
	domain  = `{"objectClassName":"domain","ldhName":"x.com"}`
)

func withReferrals(links ...string) string {
	for i, href := range links {
		links[i] = fmt.Sprintf(`{"rel":"related","type":"application/rdap+json","href":%q}`, href)
	}
	return `{"objectClassName":"domain","links":[` + strings.Join(links, ",") + `]}`
}
