package dnsquery

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/miekg/dns"
)

const (
	// A query goes to each server twice, because UDP can lose it.
	attempts       = 2
	attemptTimeout = 3 * time.Second
)

var errNoServer = errors.New("the system has no resolver")

// systemServers returns the addresses of the system's resolvers. Package net knows where each operating
// system keeps them, but shows them only to Dial. Nothing is sent.
func systemServers() []string {
	var mu sync.Mutex
	var servers []string
	resolver := net.Resolver{PreferGo: true, Dial: func(_ context.Context, _, server string) (net.Conn, error) {
		mu.Lock()
		defer mu.Unlock()
		if !slices.Contains(servers, server) {
			servers = append(servers, server)
		}
		return nil, errors.ErrUnsupported
	}}
	_, _ = resolver.LookupNS(context.Background(), "invalid.")
	return servers
}

// ask returns the first response that is an answer or NXDOMAIN. Only a server that timed out is asked again.
func ask(ctx context.Context, servers []string, name string, recordType uint16) (*dns.Msg, error) {
	err := errNoServer
	for range attempts {
		var silent []string
		for _, server := range servers {
			var response *dns.Msg
			if response, err = askServer(ctx, server, new(dns.Msg).SetQuestion(name, recordType)); err == nil {
				return response, nil
			}
			if errors.Is(err, errTimedOut) {
				silent = append(silent, server)
			}
		}
		servers = silent
	}
	return nil, err
}

func askServer(ctx context.Context, server string, query *dns.Msg) (*dns.Msg, error) {
	response, err := exchange(ctx, "udp", server, query)
	// A truncated response may end in the middle of a record, and one that is too long cannot be parsed.
	if response != nil && (response.Truncated || err != nil) {
		response, err = exchange(ctx, "tcp", server, query)
	}
	switch {
	case err != nil:
		return nil, describe(ctx, err)
	case response.Rcode != dns.RcodeSuccess && response.Rcode != dns.RcodeNameError:
		return nil, fmt.Errorf("it answered %s", rcodeName(response.Rcode))
	case !response.Response || response.Truncated:
		return nil, errors.New("its response is incomplete")
	case len(response.Answer) == 0 && !response.RecursionAvailable && hasAuthority(response, dns.TypeNS) && !hasAuthority(response, dns.TypeSOA):
		return nil, errNoRecursion // a referral
	}
	return response, nil
}

func exchange(ctx context.Context, network, server string, query *dns.Msg) (*dns.Msg, error) {
	client := dns.Client{Net: network, Timeout: attemptTimeout, UDPSize: dns.DefaultMsgSize}
	conn, err := client.DialContext(ctx, server)
	if err != nil {
		return nil, err
	}
	defer func() { _ = conn.Close() }()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })() // the client obeys a deadline but not a cancellation
	response, _, err := client.ExchangeWithConnContext(ctx, query, conn)
	return response, err
}

func rcodeName(code int) string {
	if name, ok := dns.RcodeToString[code]; ok {
		return name
	}
	return fmt.Sprint("with code ", code)
}

// describe removes the socket addresses from an error.
func describe(ctx context.Context, err error) error {
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return errCancelled
	case ctx.Err() != nil, os.IsTimeout(err):
		return errTimedOut
	}
	if system, ok := errors.AsType[*os.SyscallError](err); ok {
		return system.Err
	}
	if _, ok := errors.AsType[*net.OpError](err); ok {
		return err
	}
	return fmt.Errorf("its response cannot be read (%w)", err)
}
