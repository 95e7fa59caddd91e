// Package fetch follows a route to its answers over HTTP (RFC 7480) or WHOIS,
// and keeps a trace of every request.
package fetch

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"
	"time"

	"whither/model"
	"whither/resolver/internal/answercache"
)

// DefaultTimeout is the time that one request may take unless [Options] says otherwise.
const DefaultTimeout = 15 * time.Second

// Options configures a [Client]. The zero value is ready for use.
type Options struct {
	// Timeout limits each request, and the wait that a throttling host may impose on it.
	Timeout   time.Duration
	UserAgent string
	// AllowHTTP permits a step from HTTPS down to HTTP.
	AllowHTTP  bool
	NoReferral bool
	// Offline makes every fetch that is not in the cache fail before it sends anything.
	Offline bool
	// Rate limits the requests a second to each host. Zero means no limit.
	Rate float64

	RootCAs *x509.CertPool // nil means the system's
	// Certificate is shown to the server at CertificateFor or, if that is
	// empty, to the servers that the user's own queries route to. A server that
	// is only reached by redirect or link never sees it.
	Certificate    *tls.Certificate
	CertificateFor string
	// Credentials holds HTTP basic credentials by base URL. Each goes only to
	// that scheme, host and port.
	Credentials map[string]*url.Userinfo

	// Dial, if set, makes every connection, and proxies are not used.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)

	// LegacyTLS also allows TLS 1.0 and 1.1, and ciphers with RSA key exchange.
	LegacyTLS bool
	// Insecure accepts any certificate, so anyone on the way can forge an answer.
	Insecure bool

	// CacheDir is where answers and not-founds are kept, and CacheAge how long
	// they are reused. There is a cache only if both are set.
	CacheDir string
	CacheAge time.Duration

	// Contacts also fetches a holder or abuse contact that arrives as a bare handle.
	Contacts bool

	// Addresses, if set, tells [Client.Probe] a host's addresses in place of the
	// DNS. With Dial and without it, each URL is probed once, by its name.
	Addresses func(ctx context.Context, host string) ([]netip.Addr, error)

	// Logger, if set, gets a debug record for each request, response, retry,
	// wait and cache hit. Records contain no credentials, headers or bodies.
	Logger *slog.Logger
}

// Client fetches routes. It is safe for concurrent use.
type Client struct {
	options Options
	proxy   func(*http.Request) (*url.URL, error)
	cache   *answercache.Cache

	listings sync.Map // TLD → *listing

	mu          sync.Mutex
	transports  map[transportKind]*transport
	hosts       map[string]*host
	contacts    map[string]model.Answer  // by URL
	certified   map[string]bool          // by origin
	credentials map[string]*url.Userinfo // by origin
}

// transportKind keeps connections apart that must not be reused for each other.
type transportKind struct{ certified, publicOnly bool }

// New returns a client.
func New(options Options) *Client {
	options.Timeout = cmp.Or(options.Timeout, DefaultTimeout)
	options.UserAgent = cmp.Or(options.UserAgent, "whither")
	c := &Client{
		options: options, proxy: proxyFromEnvironment(),
		transports: map[transportKind]*transport{}, hosts: map[string]*host{}, contacts: map[string]model.Answer{},
		certified: map[string]bool{}, credentials: map[string]*url.Userinfo{},
	}
	if options.Dial != nil {
		c.proxy = func(*http.Request) (*url.URL, error) { return nil, nil }
	}
	if options.CacheDir != "" && options.CacheAge > 0 {
		c.cache = answercache.Open(options.CacheDir, options.CacheAge)
	}
	if options.CertificateFor != "" {
		c.certified[origin(options.CertificateFor)] = true
	}
	for base, user := range options.Credentials {
		c.credentials[origin(base)] = user
	}
	return c
}

// Close closes the connections that are kept for reuse.
func (c *Client) Close() {
	if c.cache != nil {
		c.cache.Close()
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, transport := range c.transports {
		transport.CloseIdleConnections()
	}
}

// introduce notes the servers that the user's own query is meant for.
func (c *Client) introduce(bases []string, user *url.Userinfo) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, base := range bases {
		if c.options.Certificate != nil && c.options.CertificateFor == "" {
			c.certified[origin(base)] = true
		}
		if user != nil {
			c.credentials[origin(base)] = user
		}
	}
}

// authorize adds the credentials meant for the request's server, and returns the transport for it.
// A probe gets one of its own.
func (c *Client) authorize(request *http.Request, publicOnly bool, probe *aim) http.RoundTripper {
	c.mu.Lock()
	defer c.mu.Unlock()
	server := origin(request.URL.String())
	if user := c.credentials[server]; user != nil {
		password, _ := user.Password()
		request.SetBasicAuth(user.Username(), password)
	}
	kind := transportKind{certified: c.options.Certificate != nil && c.certified[server], publicOnly: publicOnly}
	if probe != nil {
		return probe.steer(c.newTransport(kind))
	}
	if c.transports[kind] == nil {
		c.transports[kind] = c.newTransport(kind)
	}
	return c.transports[kind]
}

// origin returns a URL's scheme, host and port in one spelling.
func origin(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return address
	}
	port := "443"
	if u.Scheme == "http" {
		port = "80"
	}
	return u.Scheme + "://" + net.JoinHostPort(strings.ToLower(u.Hostname()), cmp.Or(u.Port(), port))
}
