package fetch

import (
	"context"
	"errors"
	"net"
	"strings"
	"time"
)

const dnsTimeout = 3 * time.Second

// Delegated asks the DNS whether a TLD exists (RFC 7484 section 8). server is
// HOST:PORT, or empty for the system's resolvers. Only the TLD is sent.
// An error means that the DNS gave no verdict, never that the TLD is missing.
func Delegated(ctx context.Context, server, tld string) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, dnsTimeout)
	defer cancel()
	resolver := net.DefaultResolver
	if server != "" {
		resolver = &net.Resolver{PreferGo: true, Dial: func(ctx context.Context, network, _ string) (net.Conn, error) {
			return new(net.Dialer).DialContext(ctx, network, server)
		}}
	}
	type verdict struct {
		servers []*net.NS
		err     error
	}
	// The resolver notices a deadline but not a cancellation.
	done := make(chan verdict, 1)
	go func() {
		servers, err := resolver.LookupNS(ctx, tld+".")
		done <- verdict{servers, err}
	}()
	var got verdict
	select {
	case got = <-done:
	case <-ctx.Done():
		return false, errNoReply
	}
	dns, _ := errors.AsType[*net.DNSError](got.err)
	switch {
	case dns == nil:
		return len(got.servers) > 0, got.err
	case dns.IsNotFound:
		return false, nil
	case dns.IsTimeout:
		return false, errNoReply
	}
	// The full text names the system's resolver, even where another was asked.
	return false, errors.New(strings.TrimSpace(dns.Err[strings.LastIndexByte(dns.Err, ':')+1:]))
}

var errNoReply = errors.New("no reply in time")
