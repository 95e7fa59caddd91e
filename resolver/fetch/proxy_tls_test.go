package fetch

import (
	"context"
	"crypto/tls"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

// behindHTTPSProxy returns a client with a client certificate, whose proxy would accept HTTP/2 and
// tunnels only to the fake network. The proxy itself replies to plain HTTP and to WHOIS.
func behindHTTPSProxy(w *fakeNetwork, config *tls.Config, certificate tls.Certificate) *Client {
	proxy := httptest.NewUnstartedServer(http.HandlerFunc(func(out http.ResponseWriter, r *http.Request) {
		switch {
		case r.ProtoMajor != 1 || len(r.TLS.PeerCertificates) > 0:
			w.t.Errorf("the proxy got %s with %d certificates", r.Proto, len(r.TLS.PeerCertificates))
		case r.Method != http.MethodConnect:
			_, _ = io.WriteString(out, domain)
		case strings.HasPrefix(r.Host, deadHost):
			out.WriteHeader(http.StatusForbidden)
		default:
			conn, buffered, _ := http.NewResponseController(out).Hijack()
			defer func() { _ = conn.Close() }()
			_, _ = io.WriteString(conn, "HTTP/1.1 200 OK\r\n\r\n")
			if strings.HasSuffix(r.Host, ":43") {
				_, _ = buffered.ReadString('\n')
				_, _ = io.WriteString(conn, fixture.WhoisRecord("x.eu"))
				return
			}
			onward := fixture.Must(w.dial(context.Background(), "tcp", r.Host))
			defer func() { _ = onward.Close() }()
			go func() { _, _ = io.Copy(onward, conn) }()
			_, _ = io.Copy(conn, onward)
		}
	}))
	proxy.TLS, proxy.EnableHTTP2, proxy.Config.ErrorLog = config.Clone(), true, log.New(io.Discard, "", 0)
	proxy.TLS.Certificates, proxy.TLS.NextProtos = []tls.Certificate{certificate}, []string{"h2", "http/1.1"}
	proxy.StartTLS()
	w.t.Cleanup(proxy.Close)

	ours := selfSigned("127.0.0.1", 2001, 2200)
	w.options.RootCAs.AddCert(certificate.Leaf)
	w.options.Certificate = &ours
	w.options.Dial = func(ctx context.Context, network, _ string) (net.Conn, error) {
		return new(net.Dialer).DialContext(ctx, network, proxy.Listener.Addr().String())
	}
	client := w.client()
	client.proxy = http.ProxyURL(fixture.Must(url.Parse(proxy.URL)))
	return client
}

// eachKindOfRequest returns the failure, or nil, of each kind of request.
func eachKindOfRequest(t *testing.T, client *Client) map[string]*model.Failure {
	t.Helper()
	failures := map[string]*model.Failure{
		"HTTPS": client.Fetch(t.Context(), Request{Route: routeTo("x.com", a)}).Failure,
		"HTTP":  client.Fetch(t.Context(), Request{Route: routeTo("x.com", plainA)}).Failure,
		"WHOIS": client.Fetch(t.Context(), whoisRequest("x.eu", "eu", registryWhois)).Failure,
		"probe": client.Probe(t.Context(), Request{Route: routeTo("x.com", a)})[0].Result.Failure,
	}
	response, err := downloadTransport{client}.RoundTrip(fixture.Must(http.NewRequestWithContext(t.Context(), http.MethodGet, a+"dns.json", nil)))
	if err != nil {
		failures["download"] = classifyError(t.Context(), t.Context(), err, 0)
	} else {
		failures["download"], _ = nil, response.Body.Close()
	}
	return failures
}

func TestHTTPSProxyGetsNoClientCertificateAndNoHTTP2(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/", 200, domain)
	client := behindHTTPSProxy(w, &tls.Config{ClientAuth: tls.RequestClientCert}, selfSigned("127.0.0.1", 2001, 2200))
	for kind, failure := range eachKindOfRequest(t, client) {
		if failure != nil {
			t.Fatalf("%s: got %+v", kind, failure)
		}
	}
	if len(w.seen()[0].TLS.PeerCertificates) != 1 {
		t.Error("the server behind the proxy got no client certificate")
	}
	if got := client.Probe(t.Context(), Request{Route: routeTo("x.com", plainA)})[0].Result.Trace[0].Certificate; got != nil {
		t.Errorf("the proxy's certificate was reported as the server's: %+v", got)
	}
	expectFailure(t, client.Fetch(t.Context(), Request{Route: routeTo("x.com", "https://"+deadHost+"/")}).Failure, model.FailNetwork, model.PhaseProxy)
	if got := failureAt(t, client, "https://other.example/"); got.TLS != model.TLSWrongName || got.Phase != model.PhaseTLS {
		t.Errorf("the server's own TLS error: got %+v", got)
	}
}

func TestHTTPSProxysTLSErrorsAreItsOwn(t *testing.T) {
	good := selfSigned("127.0.0.1", 2001, 2200)
	for _, c := range []struct {
		config      *tls.Config
		certificate tls.Certificate
		detail      string
	}{
		{&tls.Config{}, selfSigned("127.0.0.1", 2001, 2002), "expired"},
		{&tls.Config{MinVersion: tls.VersionTLS10, MaxVersion: tls.VersionTLS10}, good, "protocol version"},
		{&tls.Config{ClientAuth: tls.RequireAnyClientCert, MaxVersion: tls.VersionTLS12}, good, "requires a client certificate"},
		{&tls.Config{ClientAuth: tls.RequireAnyClientCert}, good, "requires a client certificate"},
	} {
		for kind, got := range eachKindOfRequest(t, behindHTTPSProxy(newFakeNetwork(t), c.config, c.certificate)) {
			if got == nil || got.TLS != model.TLSProxy || got.Phase != model.PhaseProxy || !strings.Contains(got.Detail, c.detail) {
				t.Errorf("%s, want %q: got %+v", kind, c.detail, got)
			}
		}
	}
}
