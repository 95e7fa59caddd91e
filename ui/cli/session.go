package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
	"whither/resolver/fetch"
	"whither/ui/internal/dnsquery"
	"whither/ui/internal/lookup"
)

// openStore opens the bootstrap files that the settings select.
func (s *settings) openStore() (*registries.Store, *x509.CertPool, error) {
	if !s.offline && !s.demo {
		if err := fetch.CheckProxies(); err != nil {
			return nil, nil, err
		}
	}
	roots, err := s.rootCAs()
	if err != nil {
		return nil, nil, err
	}
	if s.overrides != "" {
		if info, err := os.Stat(s.overrides); err != nil || !info.IsDir() {
			return nil, nil, fmt.Errorf("--overrides: %s is not a folder", s.overrides)
		}
	}
	if err := s.checkOverrides(); err != nil {
		return nil, nil, err
	}
	options := registries.Options{Demo: demo.Registries(), Overrides: s.overrides}
	if !s.demo {
		options = s.downloadOptions(roots)
		options.Location, options.Overrides = s.registries, cmp.Or(s.overrides, overridesDir())
	}
	store, err := registries.Open(options)
	if err != nil {
		return nil, nil, fmt.Errorf("--registries: %w", err)
	}
	return store, roots, nil
}

// downloadOptions says how bootstrap files are downloaded and cached.
func (s *settings) downloadOptions(roots *x509.CertPool) registries.Options {
	return registries.Options{
		CacheDir: cacheDir(), Offline: s.offline, Timeout: s.timeout, UserAgent: userAgent(),
		Transport: fetch.LogTransport(fetch.DownloadTransport(roots, s.timeout), s.logger),
	}
}

// session is everything that a command needs to route and fetch.
type session struct {
	*lookup.Service
	fetchOptions fetch.Options
	demo         *demo.Server
}

// openSession returns a session that can route. Call connect before fetching.
func (s *settings) openSession() (*session, error) {
	store, roots, err := s.openStore()
	if err != nil {
		return nil, err
	}
	opened := &session{
		Service: &lookup.Service{
			Store: store, Resolver: resolver.New(store), Exact: s.exact, ProbeRate: s.rate, Logger: s.logger,
			Whois: s.whois || s.whoisFallback, WhoisFallback: s.whoisFallback,
		},
		fetchOptions: fetch.Options{
			Timeout: s.timeout, UserAgent: userAgent(), AllowHTTP: s.allowHTTP, NoReferral: s.noReferral,
			Offline: s.offline && !s.demo, RootCAs: roots, Credentials: map[string]*url.Userinfo{},
			LegacyTLS: s.legacyTLS, Insecure: s.insecure, Logger: s.logger,
		},
	}
	if !s.demo {
		opened.fetchOptions.CacheDir, opened.fetchOptions.CacheAge = answersDir(), s.cache
	}
	if lookup.IsNamed(s.server) {
		opened.Server = s.server
	} else if opened.Server, err = opened.baseURL("--server", s.server); err != nil {
		return nil, err
	}
	if opened.Redirector, err = opened.baseURL("--redirector", s.redirector); err != nil {
		return nil, err
	}
	if model.IsWhois(opened.Redirector) {
		return nil, errors.New("--redirector: it must be an RDAP service; to ask a WHOIS server, use --whois or --server")
	}
	dns, err := dnsServer(s.dns)
	if !s.offline && (!s.demo || dns != "") {
		opened.Delegated = func(ctx context.Context, tld string) (bool, error) { return fetch.Delegated(ctx, dns, tld) }
	}
	switch {
	case s.demo && (dns == "" || s.offline):
		opened.ResolveName = demo.Resolve
	case !s.offline:
		opened.ResolveName = dnsquery.Resolver{Server: dns, Timeout: cmp.Or(s.timeout, fetch.DefaultTimeout)}.Resolve
	}
	return opened, err
}

func (s *session) baseURL(flag, value string) (string, error) {
	if value == "" {
		return "", nil
	}
	base, user, err := resolver.BaseURL(value)
	if err != nil {
		return "", fmt.Errorf("%s: %w", flag, err)
	}
	if user != nil {
		s.fetchOptions.Credentials[base] = user
	}
	return base, nil
}

// connect creates the HTTP client and, with --demo, starts the demo server.
func (s *session) connect(settings *settings) error {
	if settings.certFile != "" {
		certificate, err := tls.LoadX509KeyPair(settings.certFile, cmp.Or(settings.keyFile, settings.certFile))
		if err != nil {
			return fmt.Errorf("--cert and --key: %w", err)
		}
		urls := s.serverURLs()
		s.fetchOptions.Certificate, s.fetchOptions.CertificateFor, s.fetchOptions.CertificateMirrors = &certificate, urls[0], urls[1:]
	}
	if settings.demo {
		var err error
		if s.demo, err = demo.Start(time.Now()); err != nil {
			return fmt.Errorf("the demo server could not start: %w", err)
		}
		s.fetchOptions.Dial, s.fetchOptions.RootCAs = s.demo.Dial, s.demo.RootCAs
		s.fetchOptions.Addresses = s.demo.Addresses
	}
	s.Client = fetch.New(s.fetchOptions)
	return nil
}

func (s *session) close() {
	s.Client.Close()
	if s.demo != nil {
		_ = s.demo.Close()
	}
}

func (s *settings) rootCAs() (*x509.CertPool, error) {
	if s.caFile == "" {
		return nil, nil
	}
	pem, err := os.ReadFile(s.caFile)
	if err != nil {
		return nil, fmt.Errorf("--cacert: %w", fileError(s.caFile, err))
	}
	pool, err := x509.SystemCertPool()
	if err != nil {
		pool = x509.NewCertPool()
	}
	if !pool.AppendCertsFromPEM(pem) {
		return nil, fmt.Errorf("--cacert: %s contains no PEM certificate", s.caFile)
	}
	return pool, nil
}

// dnsServer validates the value of --dns, and adds port 53 if it has no port.
func dnsServer(value string) (string, error) {
	if value == "" {
		return "", nil
	}
	host, port, err := net.SplitHostPort(value)
	if err != nil {
		host, port = strings.Trim(value, "[]"), "53"
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil || host == "" || strings.ContainsAny(host, "/ ") {
		return "", fmt.Errorf("--dns: %q is not HOST:PORT", value)
	}
	return net.JoinHostPort(host, port), nil
}

// fileError prefixes err with the path, and removes the system call and path that a [fs.PathError]
// would repeat.
func fileError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}
