package fetch

import (
	"net/netip"
	"slices"
)

func prefix(text string) netip.Prefix { return netip.MustParsePrefix(text) }

// The ranges are those of IANA's special-purpose address registries (RFC 6890) that are not globally
// reachable. The few anycast addresses inside them are blocked too: they lead to the nearest relay or
// gateway, and never to an RDAP server.
var (
	privateRanges = []netip.Prefix{
		prefix("0.0.0.0/8"),      // this network
		prefix("10.0.0.0/8"),     // private use
		prefix("100.64.0.0/10"),  // carrier-grade NAT
		prefix("127.0.0.0/8"),    // loopback
		prefix("169.254.0.0/16"), // link-local
		prefix("172.16.0.0/12"),  // private use
		prefix("192.0.0.0/24"),   // IETF protocol assignments
		prefix("192.88.99.0/24"), // 6to4 relays
		prefix("192.168.0.0/16"), // private use
		prefix("198.18.0.0/15"),  // benchmarking
		prefix("224.0.0.0/3"),    // multicast, reserved and broadcast
		prefix("2001::/23"),      // IETF protocol assignments, such as Teredo and benchmarking
	}
	documentationRanges = []netip.Prefix{
		prefix("192.0.2.0/24"), prefix("198.51.100.0/24"), prefix("203.0.113.0/24"), prefix("2001:db8::/32"), prefix("3fff::/20"),
	}

	// globalUnicast is the only IPv6 space that IANA allocates from. The other special-purpose ranges,
	// such as fc00::/7, fec0::/10 and ::/96, are outside it.
	globalUnicast = prefix("2000::/3")
	nat64         = prefix("64:ff9b::/96")
	localNAT64    = prefix("64:ff9b:1::/48")
	sixToFour     = prefix("2002::/16")
)

func inRanges(ranges []netip.Prefix, addr netip.Addr) bool {
	return slices.ContainsFunc(ranges, func(p netip.Prefix) bool { return p.Contains(addr) })
}

// isPrivate reports whether an address is not globally reachable, or embeds an IPv4 address that is
// not.
func isPrivate(addr netip.Addr) bool {
	addr = addr.WithZone("").Unmap()
	if inRanges(privateRanges, addr) || inRanges(documentationRanges, addr) {
		return true
	}
	b := addr.As16()
	switch {
	case addr.Is4():
		return false
	case nat64.Contains(addr):
		return isPrivate(netip.AddrFrom4([4]byte(b[12:])))
	case localNAT64.Contains(addr):
		return isPrivateLocalNAT64(b)
	case sixToFour.Contains(addr) && isPrivate(netip.AddrFrom4([4]byte(b[2:]))):
		return true
	case isISATAP(b) && isPrivate(netip.AddrFrom4([4]byte(b[12:]))):
		return true
	}
	return !globalUnicast.Contains(addr)
}

// isISATAP reports whether the interface identifier ends in an IPv4 address (RFC 5214 section 6.1).
func isISATAP(b [16]byte) bool { return b[8]&^3 == 0 && b[9] == 0 && b[10] == 0x5e && b[11] == 0xfe }

// isPrivateLocalNAT64 checks each place where the IPv4 address can be. That depends on the length of
// the network's own prefix (RFC 6052 section 2.2), which we do not know.
func isPrivateLocalNAT64(b [16]byte) bool {
	isPublic := false
	for _, embedded := range [][4]byte{{b[6], b[7], b[9], b[10]}, {b[7], b[9], b[10], b[11]}, [4]byte(b[9:]), [4]byte(b[12:])} {
		if embedded[0] == 0 {
			continue // the padding of another prefix length
		}
		if isPrivate(netip.AddrFrom4(embedded)) {
			return true
		}
		isPublic = true
	}
	return !isPublic
}
