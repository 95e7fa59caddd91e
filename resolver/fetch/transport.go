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

// CheckProxies returns an error if a proxy environment variable is invalid. In that case every request
// fails, so that none bypasses the proxy.
func CheckProxies() error {
	_, err := wire.Proxies()
	return err
}

// DownloadTransport returns a transport for downloading bootstrap files. It connects in the same way
// as a [Client]. It always verifies certificates, against roots or, if that is nil, the system's.
func DownloadTransport(roots *x509.CertPool, timeout time.Duration) http.RoundTripper {
	return New(Options{RootCAs: roots, Timeout: timeout}).newTransport(transportKey{})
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

// transport is an [http.Transport] whose errors include the state of the TLS handshake.
type transport struct {
	*http.Transport
	useClientCert, legacy bool
}

func (c *Client) newTransport(kind transportKey) *transport {
	var certificate *tls.Certificate
	if kind.useClientCert {
		certificate = c.options.Certificate
	}
	config := &tls.Config{
		RootCAs: c.options.RootCAs, InsecureSkipVerify: c.options.Insecure,
		MinVersion: tls.VersionTLS12, GetClientCertificate: clientCertificateFunc(certificate),
	}
	if c.options.LegacyTLS {
		config.MinVersion, config.CipherSuites = tls.VersionTLS10, legacyCiphers()
	}
	return &transport{useClientCert: kind.useClientCert, legacy: c.options.LegacyTLS, Transport: &http.Transport{
		Proxy:               c.proxy,
		DialContext:         c.dialer(kind.publicOnly),
		TLSClientConfig:     config,
		TLSHandshakeTimeout: c.connectTimeout(),
		ForceAttemptHTTP2:   !c.options.LegacyTLS, // HTTP/2 forbids the legacy ciphers
		// Pings detect a dead connection within one request's timeout. Without them it would be reused
		// forever.
		HTTP2:                  &http.HTTP2Config{SendPingTimeout: c.options.Timeout / 3, PingTimeout: c.options.Timeout / 2},
		MaxIdleConnsPerHost:    maxRequestsPerHost,
		IdleConnTimeout:        time.Minute,
		MaxResponseHeaderBytes: 1 << 20,
	}}
}

// connectTimeout limits a dial or handshake, which net/http can continue after its request has ended.
// It is longer than the request's timeout, so that the request's timeout is the one reported.
func (c *Client) connectTimeout() time.Duration { return c.options.Timeout + time.Second }

func (t *transport) RoundTrip(request *http.Request) (*http.Response, error) {
	if config := t.TLSClientConfig; request.URL.Scheme == "https" && config.RootCAs == nil && !config.InsecureSkipVerify {
		preloadRoots()
	}
	ctx, certRequested := watchForCertificateRequest(request.Context())
	response, err := t.Transport.RoundTrip(request.WithContext(ctx))
	if err != nil {
		return nil, &transportError{error: err, certRequested: certRequested.Load(), useClientCert: t.useClientCert, legacy: t.legacy}
	}
	return response, nil
}

// preloadRoots loads the system's root certificates while the connection is being made. Package x509
// caches them, but would load them only after the server's certificate arrives.
var preloadRoots = sync.OnceFunc(func() {
	go func() { _, _ = x509.SystemCertPool() }() // a failure is reported when a certificate is verified
})

// legacyCiphers adds RSA key exchange to the default ciphers. RC4 is excluded.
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
