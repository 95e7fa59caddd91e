// Package fetch sends the requests of a route over HTTP (RFC 7480) or WHOIS, and records a trace of
// every request. It handles failover, redirects, referrals, caching, rate limits and SSRF protection.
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
	// Timeout limits each request. It also limits the wait for a host that is rate limiting.
	Timeout   time.Duration
	UserAgent string
	// AllowHTTP permits a downgrade from HTTPS to HTTP.
	AllowHTTP  bool
	NoReferral bool
	// Offline makes every fetch that is not in the cache fail before it sends anything.
	Offline bool
	// Rate limits the requests per second to each host. Zero means no limit.
	Rate float64

	RootCAs *x509.CertPool // nil means the system's
	// Certificate is the client certificate. It is sent to the server at CertificateFor or, if that is
	// empty, to the servers that the user's own queries route to. It is never sent to a server that is
	// reached only by a redirect or a link.
	Certificate    *tls.Certificate
	CertificateFor string
	// CertificateMirrors are the other base URLs of the server at CertificateFor. They get the certificate too.
	CertificateMirrors []string
	// Credentials maps base URLs to HTTP basic credentials. Each is sent only to that scheme, host and
	// port.
	Credentials map[string]*url.Userinfo

	// Dial, if set, makes every connection, and proxies are not used.
	Dial func(ctx context.Context, network, address string) (net.Conn, error)

	// LegacyTLS also allows TLS 1.0 and 1.1, and ciphers with RSA key exchange.
	LegacyTLS bool
	// Insecure accepts any certificate, so an on-path attacker can forge an answer.
	Insecure bool

	// CacheDir is where answers and not-found responses are cached, and CacheAge is how long they are
	// reused. The cache is used only if both are set.
	CacheDir string
	CacheAge time.Duration

	// Contacts also fetches a holder or abuse contact of which the answer gives only the handle.
	Contacts bool

	// Addresses, if set, resolves a host for [Client.Probe] instead of the DNS. If Dial is set and
	// Addresses is not, each URL is probed once, by host name.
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

	whoisServers sync.Map // TLD → *whoisServerEntry

	mu            sync.Mutex
	transports    map[transportKey]*transport
	limiters      map[string]*hostLimiter
	contacts      map[contactKey]model.Answer
	useClientCert map[string]bool          // by origin
	credentials   map[string]*url.Userinfo // by origin; not changed after New
}

// New returns a client.
func New(options Options) *Client {
	options.Timeout = cmp.Or(options.Timeout, DefaultTimeout)
	options.UserAgent = cmp.Or(options.UserAgent, "whither")
	c := &Client{
		options: options, proxy: proxyFromEnvironment(),
		transports: map[transportKey]*transport{}, limiters: map[string]*hostLimiter{}, contacts: map[contactKey]model.Answer{},
		useClientCert: map[string]bool{}, credentials: map[string]*url.Userinfo{},
	}
	if options.Dial != nil {
		c.proxy = func(*http.Request) (*url.URL, error) { return nil, nil }
	}
	if options.CacheDir != "" && options.CacheAge > 0 {
		c.cache = answercache.Open(options.CacheDir, options.CacheAge)
	}
	if options.CertificateFor != "" {
		for _, base := range append([]string{options.CertificateFor}, options.CertificateMirrors...) {
			c.useClientCert[origin(base)] = true
		}
	}
	for base, user := range options.Credentials {
		c.credentials[origin(base)] = user
	}
	return c
}

// Close closes idle connections and waits for the cache to finish pruning.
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

// origin returns a URL's scheme, host and port in canonical form.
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
