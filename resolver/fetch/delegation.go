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
	controlTLD = "com" // every resolver that sees the public DNS knows it
)

var (
	errNoReply   = errors.New("no reply in time")
	errNoData    = errors.New("its reply has no data")
	errDeniesAll = errors.New("the resolver does not know ." + controlTLD + " either")
)

// Delegated asks the DNS whether a TLD exists (RFC 7484 section 8). server is
// HOST:PORT, or empty for the system's resolvers. Only the TLD is sent, and
// after a denial "com", since some resolvers deny every public name.
// An error means that the DNS gave no verdict, never that the TLD is missing.
func Delegated(ctx context.Context, server, tld string) (bool, error) {
	ctx, cancel := context.WithTimeout(ctx, dnsTimeout)
	defer cancel()
	exists, err := hasNameServers(ctx, server, tld)
	if exists || err != nil {
		return exists, err
	}
	knowsControl, err := hasNameServers(ctx, server, controlTLD)
	if err == nil && !knowsControl {
		return false, errDeniesAll
	}
	return false, err
}

// hasNameServers is false without an error only if the reply is "no such name".
func hasNameServers(ctx context.Context, server, tld string) (bool, error) {
	var watcher replyWatcher
	type verdict struct {
		servers []*net.NS
		err     error
	}
	// The resolver notices a deadline but not a cancellation.
	done := make(chan verdict, 1)
	go func() {
		servers, err := watcher.resolver(server).LookupNS(ctx, tld+".")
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
	case len(got.servers) > 0:
		return true, nil
	case got.err == nil:
		return false, errNoData
	case dns == nil:
		return false, got.err
	case dns.IsNotFound && watcher.denied.Load():
		return false, nil
	case dns.IsNotFound:
		return false, errNoData
	case dns.IsTimeout:
		return false, errNoReply
	}
	// The full text names the system's resolver, even where another was asked.
	return false, errors.New(strings.TrimSpace(dns.Err[strings.LastIndexByte(dns.Err, ':')+1:]))
}
