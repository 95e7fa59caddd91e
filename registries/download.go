package registries

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"whither/model"
)

const defaultTimeout = 15 * time.Second

var errTimeout = errors.New("the server did not answer in time")

func (s *Store) timeout() time.Duration { return cmp.Or(s.options.Timeout, defaultTimeout) }

// timeLimit returns how long a download that starts now may take.
func (s *Store) timeLimit(ctx context.Context) time.Duration {
	deadline, limited := ctx.Deadline()
	if !limited {
		return s.timeout()
	}
	return min(s.timeout(), max(time.Until(deadline), time.Millisecond))
}

// download requests a bootstrap file. The request is conditional if there is a cached copy.
func (s *Store) download(ctx context.Context, registry model.Registry, known *cacheEntry) (*cacheEntry, Outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, s.timeout())
	defer cancel()
	response, err := s.get(ctx, s.base+registry.File(), known)
	if err != nil {
		return nil, NotDue, describeNetworkError(err)
	}
	defer response.Body.Close()

	var copied cacheEntry
	switch {
	case response.StatusCode == http.StatusNotModified && known != nil:
		copied = *known
	case response.StatusCode == http.StatusOK:
		if copied.body, err = readLimited(response.Body, response.ContentLength, MaxFileBytes); err != nil {
			return nil, NotDue, describeNetworkError(err)
		}
		if copied.file, err = parseDownload(registry, copied.body); err != nil {
			return nil, NotDue, err
		}
	default:
		return nil, NotDue, fmt.Errorf("the server answered %d %s", response.StatusCode, http.StatusText(response.StatusCode))
	}

	// A 304 without freshness headers renews the copy for its previous lifetime.
	lifetime, stated := freshness(response.Header, s.options.Now())
	if !stated && response.StatusCode == http.StatusNotModified {
		lifetime = copied.Expires.Sub(copied.Checked)
	}
	copied.Checked = s.options.Now()
	copied.Expires = copied.Checked.Add(lifetime)
	copied.ETag = cmp.Or(response.Header.Get("ETag"), copied.ETag)
	copied.LastModified = cmp.Or(response.Header.Get("Last-Modified"), copied.LastModified)
	if known != nil && bytes.Equal(known.body, copied.body) {
		return &copied, Unchanged, nil
	}
	return &copied, Updated, nil
}

func (s *Store) get(ctx context.Context, address string, known *cacheEntry) (*http.Response, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Accept", "application/json")
	request.Header.Set("User-Agent", cmp.Or(s.options.UserAgent, "whither"))
	if known != nil && known.ETag != "" {
		request.Header.Set("If-None-Match", known.ETag)
	}
	if known != nil && known.LastModified != "" {
		request.Header.Set("If-Modified-Since", known.LastModified)
	}
	client := http.Client{Transport: s.options.Transport, CheckRedirect: checkRedirect}
	return client.Do(request)
}

func checkRedirect(next *http.Request, via []*http.Request) error {
	if len(via) > 10 {
		return errors.New("more than 10 redirects")
	}
	if isLoopback(next.URL) && !isLoopback(via[0].URL) {
		return fmt.Errorf("refused a redirect to %s", next.URL.Host)
	}
	return requireHTTPS(next.URL)
}

// requireHTTPS enforces RFC 9224 section 12. Loopback is exempt.
func requireHTTPS(u *url.URL) error {
	if u.Scheme != "https" && !isLoopback(u) {
		return fmt.Errorf("bootstrap files are downloaded over HTTPS only, and %s is not an HTTPS URL", u.Redacted())
	}
	return nil
}

func isLoopback(u *url.URL) bool {
	addr, _ := netip.ParseAddr(u.Hostname())
	return addr.IsLoopback() || strings.EqualFold(u.Hostname(), "localhost")
}

func describeNetworkError(err error) error {
	if errors.Is(err, context.DeadlineExceeded) {
		return errTimeout
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the download was truncated")
	}
	if op, ok := errors.AsType[*net.OpError](err); ok && op.Op == "proxyconnect" {
		return fmt.Errorf("no connection to the proxy: %w", innermost(op))
	} else if ok && op.Op == "dial" {
		return fmt.Errorf("no connection to the server: %w", innermost(op))
	}
	if urlErr, ok := errors.AsType[*url.Error](err); ok {
		return urlErr.Err
	}
	return err
}

// innermost returns the root cause, without the operations and addresses that Go adds.
func innermost(err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}
