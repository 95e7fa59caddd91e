package fetch

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"net"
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

// transportKey separates connection pools that must not be shared.
type transportKey struct{ useClientCert, publicOnly, httpsProxy bool }

// newTransportKey takes the request's proxy, or nil. The user's proxy may have a private address.
func newTransportKey(publicOnly bool, proxy *url.URL) transportKey {
	return transportKey{publicOnly: publicOnly && proxy == nil, httpsProxy: proxy != nil && proxy.Scheme == "https"}
}

func (c *Client) sharedTransport(kind transportKey) *transport {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.transports[kind] == nil {
		c.transports[kind] = c.newTransport(kind)
	}
	return c.transports[kind]
}

// tlsConfig returns the settings that servers and proxies share.
func (c *Client) tlsConfig() *tls.Config {
	config := &tls.Config{RootCAs: c.options.RootCAs, InsecureSkipVerify: c.options.Insecure, MinVersion: tls.VersionTLS12}
	if c.options.LegacyTLS {
		config.MinVersion, config.CipherSuites = tls.VersionTLS10, legacyCiphers()
	}
	return config
}

func (c *Client) newTransport(kind transportKey) *transport {
	var certificate *tls.Certificate
	if kind.useClientCert {
		certificate = c.options.Certificate
	}
	config := c.tlsConfig()
	config.GetClientCertificate = clientCertificateFunc(certificate)
	t := &transport{useClientCert: kind.useClientCert, legacy: c.options.LegacyTLS, Transport: &http.Transport{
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
	if kind.httpsProxy {
		// net/http calls this only for the first hop. Without it, the proxy would get TLSClientConfig, with
		// the client certificate and the offer of HTTP/2.
		t.DialTLSContext = c.dialHTTPSProxy
	}
	return t
}

func (c *Client) dialHTTPSProxy(ctx context.Context, network, address string) (net.Conn, error) {
	ctx, cancel := context.WithTimeout(ctx, c.connectTimeout())
	defer cancel()
	conn, err := c.dialer(false)(ctx, network, address)
	if err != nil {
		return nil, err
	}
	secured, err := wire.ProxyHandshake(ctx, conn, (&url.URL{Host: address}).Hostname(), c.tlsConfig())
	if err != nil {
		_ = conn.Close()
	}
	return secured, err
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
