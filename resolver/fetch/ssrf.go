package fetch

import (
	"context"
	"net"
	"net/netip"
	"strings"
	"syscall"

	"golang.org/x/net/idna"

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
			dialer.PerAddress.Control = func(_, address string, _ syscall.RawConn) error { return c.requirePublic(address) }
		}
		return dialer.DialContext
	}
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil || !publicOnly {
			return conn, err
		}
		// A custom dialer can be checked only after it has connected. Nothing has been sent yet.
		if err := c.requirePublic(conn.RemoteAddr().String()); err != nil {
			_ = conn.Close()
			return nil, err
		}
		return conn, nil
	}
}

func (c *Client) requirePublic(peer string) error {
	if c.isPrivatePeer(peer) {
		return privateAddressError(peer)
	}
	return nil
}

// isPublicServer reports whether a server's links must lead to public addresses. Behind a proxy, the
// peer is the proxy, so only the server's name is known.
func (c *Client) isPublicServer(host, peer string, proxied bool) bool {
	if proxied {
		return !isPrivateHost(host)
	}
	return !c.isPrivatePeer(peer)
}

// isPrivatePeer checks the address and port of a connection. A custom dialer may simulate the
// Internet, where documentation addresses stand for public ones.
func (c *Client) isPrivatePeer(peer string) bool {
	addrPort, err := netip.ParseAddrPort(peer)
	isSimulated := c.options.Dial != nil && inRanges(documentationRanges, addrPort.Addr())
	return err == nil && !isSimulated && isPrivate(addrPort.Addr())
}

// isPrivateHost checks a host without resolving it. Behind a proxy, no other check is possible.
func isPrivateHost(host string) bool {
	if ascii, err := idna.Lookup.ToASCII(host); err == nil {
		host = ascii // as net/http does, which turns full-width digits into an address
	}
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	if addr, err := netip.ParseAddr(host); err == nil {
		return isPrivate(addr)
	}
	last := host[strings.LastIndexByte(host, '.')+1:]
	// Resolvers treat a name with a numeric last label as an address: 2130706433, 0x7f.1.
	return last == host || last == "" || last == "localhost" || last == "local" || last == "internal" ||
		'0' <= last[0] && last[0] <= '9' || strings.HasSuffix(host, ".home.arpa")
}
