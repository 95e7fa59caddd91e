package fetch

import (
	"context"
	"crypto/tls"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"syscall"
	"time"

	"whither/model"
	"whither/resolver/internal/wire"
)

// The debug log must never contain a password or a key. So every URL goes
// through redactURL and every error through safeErrorText, and nothing else
// that a server sent is logged: it could repeat our credentials.

func (c *Client) logRequest(next hop) {
	if log := c.options.Logger; log != nil {
		log.Debug("request", "url", redactURL(next.url), "cause", string(next.cause))
	}
}

// logResponse logs the outcome of a request. err is the transport's error, if any.
func (c *Client) logResponse(exchange *model.Exchange, got *reply, proxied bool, err error) {
	log := c.options.Logger
	if log == nil {
		return
	}
	attrs := []any{
		"url", redactURL(exchange.URL), "status", exchange.Status, "proto", exchange.Proto, "remote", exchange.Remote,
		"proxied", proxied, "bytes", exchange.Size, "duration", exchange.Timing.Total,
	}
	if exchange.Timing.DNS > 0 {
		attrs = append(attrs, "dns", exchange.Timing.DNS)
	}
	if isRedirect(exchange.Status) {
		attrs = append(attrs, "location", redactURL(got.header.Get("Location")))
	}
	log.Debug("response", slices.Concat(attrs, failureAttrs(got.failure), errorAttrs(err))...)
}

// logNotSent logs a request that failed before it was sent.
func (c *Client) logNotSent(address string, failure *model.Failure) {
	if log := c.options.Logger; log != nil {
		log.Debug("not sent", append([]any{"url", redactURL(address)}, failureAttrs(failure)...)...)
	}
}

func (c *Client) logRetry(next hop, attempt int) {
	if log := c.options.Logger; log != nil {
		log.Debug("retry", "url", redactURL(next.url), "attempt", attempt)
	}
}

// logWait logs a backoff before it starts.
func (c *Client) logWait(next hop, until time.Time) {
	if log := c.options.Logger; log != nil && !until.IsZero() {
		log.Debug("wait", "url", redactURL(next.url), "duration", time.Until(until).Round(time.Millisecond))
	}
}

// logQueued logs the time that a request spent in its host's rate limiter.
func (c *Client) logQueued(next hop, since time.Time) {
	if log := c.options.Logger; log != nil && time.Since(since) >= time.Millisecond {
		log.Debug("queued", "url", redactURL(next.url), "duration", time.Since(since).Round(time.Millisecond))
	}
}

func (c *Client) logCacheHit(exchange *model.Exchange) {
	if log := c.options.Logger; log != nil {
		log.Debug("cache hit", "url", redactURL(exchange.URL), "status", exchange.Status, "age", time.Since(exchange.Cached).Round(time.Second))
	}
}

func (c *Client) logAddresses(host string, addresses []netip.Addr, err error) {
	if log := c.options.Logger; log != nil {
		log.Debug("dns addresses", append([]any{"host", host, "addresses", addresses}, errorAttrs(err)...)...)
	}
}

// LogTransport returns a transport that logs each request of next as
// [Options.Logger] describes. With a nil logger it returns next.
func LogTransport(next http.RoundTripper, logger *slog.Logger) http.RoundTripper {
	if logger == nil {
		return next
	}
	return &logTransport{next, logger}
}

type logTransport struct {
	next http.RoundTripper
	log  *slog.Logger
}

func (t *logTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	address, start := redactURL(request.URL.String()), time.Now()
	t.log.Debug("request", "url", address)
	response, err := t.next.RoundTrip(request)
	status := 0
	if err == nil {
		status = response.StatusCode
	}
	t.log.Debug("response", append([]any{"url", address, "status", status, "duration", time.Since(start)}, errorAttrs(err)...)...)
	return response, err
}

const redacted = "REDACTED"

// searchParameters are those of RFC 9082 section 3.2. Any other parameter may be an API key.
var searchParameters = []string{"name", "nsLdhName", "nsIp", "ip", "fn", "handle"}

// redactURL removes the user name, the password, the fragment and each query
// parameter that is not part of an RDAP search.
func redactURL(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Opaque != "" {
		return redacted // there is no way to tell which part is a password
	}
	u.User, u.Fragment = nil, ""
	if u.RawQuery != "" {
		parameters := strings.FieldsFunc(u.RawQuery, func(r rune) bool { return r == '&' || r == ';' })
		for i, parameter := range parameters {
			if name, _, _ := strings.Cut(parameter, "="); !slices.Contains(searchParameters, name) {
				parameters[i] = redacted
			}
		}
		u.RawQuery = strings.Join(parameters, "&")
	}
	return u.String()
}

func errorAttrs(err error) []any {
	if err == nil {
		return nil
	}
	return []any{"error", safeErrorText(err)}
}

// safeErrorText returns the text of an error only if its type cannot quote a
// URL or the bytes that a server sent.
func safeErrorText(err error) string {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno.Error()
	}
	if dns, ok := errors.AsType[*net.DNSError](err); ok {
		return dns.Err
	}
	if certificate, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		return certificate.Error()
	}
	if tunnel, ok := errors.AsType[*wire.TunnelError](err); ok {
		return tunnel.Error()
	}
	if private, ok := errors.AsType[privateAddressError](err); ok {
		return private.Error()
	}
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Op == "remote error" { // a TLS alert
		return op.Error()
	}
	for _, known := range []error{io.EOF, io.ErrUnexpectedEOF, context.Canceled, context.DeadlineExceeded, errTooLarge} {
		if errors.Is(err, known) {
			return known.Error()
		}
	}
	return redacted
}

// failureAttrs leaves out the failure's Detail, which can quote a URL or a server.
func failureAttrs(failure *model.Failure) []any {
	if failure == nil {
		return nil
	}
	attrs := []any{"failure", failureNames[failure.Kind]}
	if failure.Phase != "" {
		attrs = append(attrs, "phase", string(failure.Phase))
	}
	if failure.Kind == model.FailThrottled && failure.Wait > 0 {
		attrs = append(attrs, "retry_after", failure.Wait)
	}
	return attrs
}

var failureNames = map[model.FailureKind]string{
	model.FailNetwork: "network", model.FailTimeout: "timeout", model.FailCancelled: "cancelled", model.FailOffline: "offline",
	model.FailCertificate: "certificate", model.FailStatus: "status", model.FailThrottled: "rate-limited", model.FailEmpty: "empty",
	model.FailCutOff: "truncated", model.FailTooLarge: "too-large", model.FailTooDeep: "too-deep", model.FailNotJSON: "not-json",
	model.FailNotObject: "not-object", model.FailLoop: "redirect-loop", model.FailTooManyRedirects: "too-many-redirects",
	model.FailBadLink: "bad-link", model.FailDowngrade: "downgrade", model.FailPrivateAddress: "private-address",
	model.FailNotRDAP: "not-rdap", model.FailOtherObject: "other-object", model.FailResting: "host-suspended",
	model.FailNoRecord: "no-record", model.FailRefused: "refused", model.FailUnrecognised: "unrecognised", model.FailNotText: "not-text",
}
