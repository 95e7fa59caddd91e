package fetch

import (
	"context"
	"errors"
	"net"
	"strings"
	"time"
)

const (
	dnsTimeout = 3 * time.Second
	controlTLD = "com" // every resolver that can reach the public DNS knows it
)

var (
	errDNSTimeout  error = dnsTimeoutError{}
	errNoData            = errors.New("the response has no data")
	errNoPublicDNS       = errors.New("the resolver cannot resolve ." + controlTLD + " either")
)

type dnsTimeoutError struct{}

func (dnsTimeoutError) Error() string { return "the query timed out" }
func (dnsTimeoutError) Timeout() bool { return true }

// Delegated asks the DNS whether a TLD exists (RFC 7484 section 8). server is HOST:PORT, or empty for
// the system's resolvers. Only the TLD is sent. After NXDOMAIN, "com" is also queried, because some
// resolvers return NXDOMAIN for every public name. An error means that the result is unknown, never
// that the TLD does not exist. [os.IsTimeout] is true for it if the resolver did not answer.
func Delegated(ctx context.Context, server, tld string) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, dnsTimeout)
	defer cancel()
	exists, err := hasNameServers(ctx, server, tld)
	if exists || err != nil {
		return exists, err
	}
	knowsControl, err := hasNameServers(ctx, server, controlTLD)
	if err == nil && !knowsControl {
		return false, errNoPublicDNS
	}
	return false, err
}

// hasNameServers returns false with a nil error only for NXDOMAIN.
func hasNameServers(ctx context.Context, server, tld string) (bool, error) {
	var recorder rcodeRecorder
	type lookupResult struct {
		servers []*net.NS
		err     error
	}
	// net.Resolver obeys a deadline but not a cancellation.
	done := make(chan lookupResult, 1)
	go func() {
		servers, err := recorder.resolver(server).LookupNS(ctx, tld+".")
		done <- lookupResult{servers, err}
	}()
	var got lookupResult
	select {
	case got = <-done:
	case <-ctx.Done():
		return false, errDNSTimeout
	}
	dns, _ := errors.AsType[*net.DNSError](got.err)
	switch {
	case len(got.servers) > 0:
		return true, nil
	case got.err == nil:
		return false, errNoData
	case dns == nil:
		return false, got.err
	case dns.IsNotFound && recorder.nxdomain.Load():
		return false, nil
	case dns.IsNotFound:
		return false, errNoData
	case dns.IsTimeout:
		return false, errDNSTimeout
	}
	// The full message names the system's resolver, even if another one was queried.
	return false, errors.New(strings.TrimSpace(dns.Err[strings.LastIndexByte(dns.Err, ':')+1:]))
}
