package fetch

import (
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"whither/resolver/internal/wire"
)

// CheckProxies returns an error if a proxy variable of the environment cannot
// be used. Every request then fails, so that none goes out directly.
func CheckProxies() error {
	_, err := wire.Proxies()
	return err
}

// DownloadTransport returns a transport for downloading registries, which
// connects as a [Client] does. It always verifies certificates, against roots
// or, if that is nil, the system's.
func DownloadTransport(roots *x509.CertPool, timeout time.Duration) http.RoundTripper {
	return New(Options{RootCAs: roots, Timeout: timeout}).newTransport(transportKind{})
}

func proxyFromEnvironment() func(*http.Request) (*url.URL, error) {
	proxyFor, err := wire.Proxies()
	return func(request *http.Request) (*url.URL, error) {
		if err != nil {
			return nil, err
		}
		return proxyFor(request.URL)
	}
}

// transport is an [http.Transport] whose errors tell what became of the handshake.
type transport struct {
	*http.Transport
	certified, legacy bool
}

func (c *Client) newTransport(kind transportKind) *transport {
	var certificate *tls.Certificate
	if kind.certified {
		certificate = c.options.Certificate
	}
	config := &tls.Config{
		RootCAs: c.options.RootCAs, InsecureSkipVerify: c.options.Insecure,
		MinVersion: tls.VersionTLS12, GetClientCertificate: offer(certificate),
	}
	if c.options.LegacyTLS {
		config.MinVersion, config.CipherSuites = tls.VersionTLS10, legacyCiphers()
	}
	return &transport{certified: kind.certified, legacy: c.options.LegacyTLS, Transport: &http.Transport{
		Proxy:               c.proxy,
		DialContext:         c.dialer(kind.publicOnly),
		TLSClientConfig:     config,
		TLSHandshakeTimeout: c.setupLimit(),
		ForceAttemptHTTP2:   !c.options.LegacyTLS, // HTTP/2 forbids the legacy ciphers
		// A connection that has gone silent is dropped in less than one
		// request's time. Without pings it would be reused for ever.
		HTTP2:                  &http.HTTP2Config{SendPingTimeout: c.options.Timeout / 3, PingTimeout: c.options.Timeout / 2},
		MaxIdleConnsPerHost:    requestsPerHost,
		IdleConnTimeout:        time.Minute,
		MaxResponseHeaderBytes: 1 << 20,
	}}
}

// setupLimit ends a dial or handshake, which net/http lets outlive its request.
// It is the longer, so that the request's own timeout is what gets reported.
func (c *Client) setupLimit() time.Duration { return c.options.Timeout + time.Second }

func (t *transport) RoundTrip(request *http.Request) (*http.Response, error) {
	if config := t.TLSClientConfig; request.URL.Scheme == "https" && config.RootCAs == nil && !config.InsecureSkipVerify {
		preloadRoots()
	}
	ctx, asked := watchForCertificateRequest(request.Context())
	response, err := t.Transport.RoundTrip(request.WithContext(ctx))
	if err != nil {
		return nil, &transportError{error: err, asked: asked.Load(), certified: t.certified, legacy: t.legacy}
	}
	return response, nil
}

// preloadRoots reads the system's authorities while the connection is being
// made. Package x509 keeps them, but would not start until the server's
// certificate had arrived.
var preloadRoots = sync.OnceFunc(func() {
	go func() { _, _ = x509.SystemCertPool() }() // a failure shows when a certificate is verified
})

// legacyCiphers adds RSA key exchange to today's ciphers. RC4 stays out.
func legacyCiphers() []uint16 {
	var ids []uint16
	for _, suite := range tls.CipherSuites() {
		ids = append(ids, suite.ID)
	}
	for _, suite := range tls.InsecureCipherSuites() {
		if !strings.Contains(suite.Name, "RC4") {
			ids = append(ids, suite.ID)
		}
	}
	return ids
}
