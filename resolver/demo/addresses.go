package demo

import (
	"context"
	"errors"
	"net/netip"
	"slices"
)

// deadAddress is an address of faultyHost that refuses connections.
const deadAddress = "2001:db8::dead"

var errNotDemoHost = errors.New("the demo reaches only its own servers")

// Addresses returns the made-up addresses of one of the demo's hosts. Only [Server.Dial] can reach them.
func (s *Server) Addresses(_ context.Context, host string) ([]netip.Addr, error) {
	if !slices.Contains(hosts, host) {
		return nil, errNotDemoHost
	}
	return addressesOf(host), nil
}

func addressesOf(host string) []netip.Addr {
	n := byte(1 + slices.Index(hosts, host))
	v4 := netip.AddrFrom4([4]byte{203, 0, 113, n})
	v6 := netip.AddrFrom16([16]byte{0x20, 0x01, 0x0d, 0xb8, 15: n})
	if host == faultyHost {
		v6 = netip.MustParseAddr(deadAddress)
		return []netip.Addr{v4, netip.AddrFrom4([4]byte{203, 0, 113, 100 + n}), v6}
	}
	return []netip.Addr{v4, v6}
}

func isHostAddress(text string) bool {
	address, err := netip.ParseAddr(text)
	return err == nil && slices.ContainsFunc(hosts, func(host string) bool { return slices.Contains(addressesOf(host), address) })
}
