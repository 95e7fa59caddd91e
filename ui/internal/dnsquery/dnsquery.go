// Package dnsquery resolves a name to its addresses. Unlike [net.Resolver], it ignores the hosts file and
// the search list, tells NXDOMAIN from an empty answer, and reports a failure of one address family.
package dnsquery

import (
	"cmp"
	"context"
	"errors"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/miekg/dns"

	"whither/model"
)

// maxAliases limits a chain of CNAME records. Resolvers give up at about this length.
const maxAliases = 16

var (
	errTimedOut    = errors.New("the query timed out")
	errCancelled   = errors.New("the query was cancelled")
	errAliasLoop   = errors.New("the CNAME records form a loop, or too long a chain")
	errNoRecursion = errors.New("the server is not a recursive resolver")
)

// Resolver sends queries to a recursive resolver.
type Resolver struct {
	// Server is HOST:PORT, or empty for the system's resolvers.
	Server string
	// Timeout limits the resolution of one name.
	Timeout time.Duration
}

// family is the outcome of the queries for one record type.
type family struct {
	aliases   []string
	addresses []netip.Addr
	nxdomain  bool
	err       error
}

// Resolve asks for the A and AAAA records of name, and follows CNAME records.
func (r Resolver) Resolve(ctx context.Context, name string) model.Resolution {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	servers := []string{r.Server}
	if r.Server == "" {
		servers = systemServers()
	}
	var v4, v6 family
	var both sync.WaitGroup
	both.Go(func() { v4 = resolve(ctx, servers, name, dns.TypeA) })
	both.Go(func() { v6 = resolve(ctx, servers, name, dns.TypeAAAA) })
	both.Wait()
	return combine(name, v4, v6)
}

func combine(name string, v4, v6 family) model.Resolution {
	r := model.Resolution{Name: name, Aliases: v4.aliases, Addresses: slices.Concat(v4.addresses, v6.addresses)}
	if len(v4.addresses) == 0 && len(v6.aliases) > 0 {
		r.Aliases = v6.aliases
	}
	err := cmp.Or(v4.err, v6.err)
	switch {
	case len(r.Addresses) > 0:
		r.Status = model.DNSResolved
	case err != nil:
		r.Status = model.DNSFailed
	case v4.nxdomain && v6.nxdomain: // some servers send NXDOMAIN for a type that they lack (RFC 4074)
		r.Status = model.DNSNoSuchName
	default:
		r.Status = model.DNSNoAddress
	}
	if err != nil {
		r.Error = err.Error()
	}
	if v4.err != nil && v6.err == nil {
		r.FailedType = "A"
	} else if v6.err != nil && v4.err == nil {
		r.FailedType = "AAAA"
	}
	r.TimedOut = r.FailedType == "" && errors.Is(err, errTimedOut)
	return r
}

// resolve asks for one record type. If a response ends in an alias, it asks again for the alias's target.
func resolve(ctx context.Context, servers []string, name string, recordType uint16) (f family) {
	for {
		response, err := ask(ctx, servers, dns.Fqdn(name), recordType)
		if err != nil {
			return family{aliases: f.aliases, err: err}
		}
		asked := name
		for target := aliasOf(response, name); target != ""; target = aliasOf(response, name) {
			if len(f.aliases) == maxAliases || slices.Contains(f.aliases, target) {
				return family{err: errAliasLoop}
			}
			name, f.aliases = target, append(f.aliases, target)
		}
		f.addresses, f.nxdomain = addressesOf(response, name, recordType), response.Rcode == dns.RcodeNameError
		if len(f.addresses) > 0 || f.nxdomain || name == asked || hasAuthority(response, dns.TypeSOA) {
			return f
		}
	}
}

// isOwner reports whether a record belongs to name. Records of other names say nothing about it.
func isOwner(record dns.RR, name string) bool {
	return strings.EqualFold(record.Header().Name, dns.Fqdn(name))
}

func aliasOf(response *dns.Msg, name string) string {
	for _, record := range response.Answer {
		if alias, ok := record.(*dns.CNAME); ok && isOwner(record, name) {
			return strings.TrimSuffix(strings.ToLower(alias.Target), ".")
		}
	}
	return ""
}

func addressesOf(response *dns.Msg, name string, recordType uint16) []netip.Addr {
	var addresses []netip.Addr
	for _, record := range response.Answer {
		var address netip.Addr
		switch record := record.(type) {
		case *dns.A:
			address, _ = netip.AddrFromSlice(record.A)
		case *dns.AAAA:
			address, _ = netip.AddrFromSlice(record.AAAA)
		}
		if address.IsValid() && record.Header().Rrtype == recordType && isOwner(record, name) {
			addresses = append(addresses, address.Unmap())
		}
	}
	return addresses
}

func hasAuthority(response *dns.Msg, recordType uint16) bool {
	return slices.ContainsFunc(response.Ns, func(record dns.RR) bool { return record.Header().Rrtype == recordType })
}
