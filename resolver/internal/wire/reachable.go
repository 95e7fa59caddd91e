package wire

import (
	"context"
	"net"
	"net/netip"
)

// HasNetworkFor reports whether this machine has a route to an address, and a
// source address that could get a reply. It sends nothing: connecting a UDP
// socket only consults the routing table.
func HasNetworkFor(ctx context.Context, address netip.Addr) bool {
	const anyPort = 9
	conn, err := new(net.Dialer).DialContext(ctx, "udp", netip.AddrPortFrom(address, anyPort).String())
	if err != nil {
		return false
	}
	defer func() { _ = conn.Close() }()
	source, ok := conn.LocalAddr().(*net.UDPAddr)
	return !ok || canReach(source.AddrPort().Addr().Unmap(), address)
}

// canReach is false if source cannot be used outside its own network. A private IPv4 source usually
// has NAT, but a private IPv6 source rarely does.
func canReach(source, target netip.Addr) bool {
	if !target.IsGlobalUnicast() || target.IsPrivate() {
		return true
	}
	return source.IsGlobalUnicast() && (source.Is4() || !source.IsPrivate())
}
