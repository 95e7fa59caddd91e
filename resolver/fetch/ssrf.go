package fetch

import (
	"context"
	"net"
	"net/netip"
	"strings"
	"syscall"

	"whither/resolver/internal/wire"
)

// This file guards against server-side request forgery (SSRF): a redirect, link or referral from a
// public server must not lead to a private address.

// privateAddressError reports that a request to this address was blocked.
type privateAddressError string

func (e privateAddressError) Error() string { return string(e) + " is not a public address" }

// dialer returns a dial function. With publicOnly, it checks the resolved address before it connects,
// which also blocks a public name that resolves to a private address.
func (c *Client) dialer(publicOnly bool) func(ctx context.Context, network, address string) (net.Conn, error) {
	dial := c.options.Dial
	if dial == nil {
		dialer := &wire.Dialer{PerAddress: net.Dialer{Timeout: c.connectTimeout()}}
		if publicOnly {
			dialer.PerAddress.Control = func(_, address string, _ syscall.RawConn) error { return requirePublic(address) }
		}
		return dialer.DialContext
	}
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil || !publicOnly {
			return conn, err
		}
		// A custom dialer can be checked only after it has connected. Nothing has been sent yet.
		if err := requirePublic(conn.RemoteAddr().String()); err != nil {
			_ = conn.Close()
			return nil, err
		}
		return conn, nil
	}
}

func requirePublic(peer string) error {
	if isPrivatePeer(peer) {
		return privateAddressError(peer)
	}
	return nil
}

func isPrivatePeer(peer string) bool {
	addr, err := netip.ParseAddrPort(peer)
	return err == nil && isPrivate(addr.Addr())
}

func isPrivate(addr netip.Addr) bool {
	addr = addr.WithZone("").Unmap()
	if b := addr.As16(); netip.MustParsePrefix("64:ff9b::/96").Contains(addr) {
		addr = netip.AddrFrom4([4]byte(b[12:]))
	}
	return !addr.IsGlobalUnicast() || addr.IsPrivate() ||
		netip.MustParsePrefix("0.0.0.0/8").Contains(addr) || netip.MustParsePrefix("100.64.0.0/10").Contains(addr)
}

// isPrivateHost checks a host without resolving it. Behind a proxy, no other check is possible.
func isPrivateHost(host string) bool {
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	if addr, err := netip.ParseAddr(host); err == nil {
		return isPrivate(addr)
	}
	last := host[strings.LastIndexByte(host, '.')+1:]
	// Resolvers treat a name with a numeric last label as an address: 2130706433, 0x7f.1.
	return last == host || last == "" || last == "localhost" || last == "local" || last == "internal" ||
		'0' <= last[0] && last[0] <= '9' || strings.HasSuffix(host, ".home.arpa")
}
