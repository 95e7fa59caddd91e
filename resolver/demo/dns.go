package demo

import (
	"context"
	"net/netip"

	"whither/internal/hostname"
	"whither/model"
)

// cdnName is the target of the demo's CNAME records.
const cdnName = "edge.cdn.example"

// Resolve returns made-up DNS records, and sends nothing. Each of the demo's domains has addresses, and
// so has any host under it or under .example. A few names show the other outcomes.
func Resolve(_ context.Context, name string) model.Resolution {
	r := model.Resolution{Name: name, Status: model.DNSResolved}
	add := func(addresses ...string) {
		for _, address := range addresses {
			r.Addresses = append(r.Addresses, netip.MustParseAddr(address))
		}
	}
	isUnder := func(domain string) bool { return hostname.IsUnder(name, domain) }
	switch {
	case isUnder("gone.example.com"):
		r.Status = model.DNSNoSuchName
	case isUnder("closed.example.com"):
		r.Status = model.DNSNoAddress
	case isUnder(faultyDomain):
		r.Status, r.Error = model.DNSFailed, "it answered SERVFAIL"
	case isUnder("lab.example.com"):
		add("10.0.0.5")
	case name == "www.example.com":
		r.Aliases = []string{cdnName}
		add("192.0.2.80", "2001:db8:1000::80")
	case isUnder("example.com"), isUnder("example"):
		add("192.0.2.80", "2001:db8:1000::80")
	case isUnder("example.net"):
		add("198.51.100.25")
	case isUnder("example.org"): // it has two hosts
		add("192.0.2.44", "192.0.3.44")
	default:
		r.Status = model.DNSNoSuchName
	}
	return r
}
