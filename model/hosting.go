package model

import (
	"net/netip"
	"slices"
)

// Hosting says who hosts a name: its addresses in the DNS, and the network of each.
type Hosting struct {
	Resolution
	// Networks has one item for each of the Resolution's addresses, in the same order.
	Networks []HostNetwork
	// Omitted counts the addresses beyond the limit. They are in neither list.
	Omitted int
}

// Resolution is what the DNS says about the addresses of a name.
type Resolution struct {
	Name string
	// Status is empty while the name is being resolved.
	Status DNSStatus
	// Aliases contains the target of each CNAME record that was followed, in order.
	Aliases   []string
	Addresses []netip.Addr
	// Error is why a query failed. If FailedType is "A" or "AAAA", only that query failed.
	Error, FailedType string
	// TimedOut is set if both queries failed, and Error is that the resolver did not respond.
	TimedOut bool
}

// DNSStatus says how the resolution of a name ended.
type DNSStatus string

// The outcomes of a resolution.
const (
	DNSResolved   DNSStatus = "resolved"
	DNSNoSuchName DNSStatus = "no-such-name" // NXDOMAIN
	DNSNoAddress  DNSStatus = "no-address"   // the name exists, but has no A or AAAA record
	DNSFailed     DNSStatus = "failed"
	DNSOffline    DNSStatus = "offline"     // nothing was sent
	DNSSpecialUse DNSStatus = "special-use" // nothing was sent, because the name is not for the DNS
)

// HostNetwork is the outcome of looking up one address of a name.
type HostNetwork struct {
	Address netip.Addr
	Status  ResultStatus
	Facts   Facts    // empty unless the network was found
	Failure *Failure // why the lookup failed, if that is known
	Trace   []Exchange
	// SavedWarnings contains the warnings of a saved record, which has them only as sentences.
	SavedWarnings []string
}

// ResultPrivate is the status of a [HostNetwork] whose address is private, and so was not looked up.
const ResultPrivate ResultStatus = "private"

// Hosts groups the networks that were found by their holder and abuse contact. h may be nil.
func (h *Hosting) Hosts() [][]*HostNetwork {
	if h == nil {
		return nil
	}
	var hosts [][]*HostNetwork
	for i := range h.Networks {
		network := &h.Networks[i]
		if network.Status != ResultFound {
			continue
		}
		at := slices.IndexFunc(hosts, func(host []*HostNetwork) bool { return isSameHost(&host[0].Facts, &network.Facts) })
		if at < 0 {
			at, hosts = len(hosts), append(hosts, nil)
		}
		hosts[at] = append(hosts[at], network)
	}
	return hosts
}

func isSameHost(a, b *Facts) bool {
	return a.Holder == b.Holder && a.AbuseEmail == b.AbuseEmail && a.AbusePhone == b.AbusePhone && a.Sources == b.Sources
}
