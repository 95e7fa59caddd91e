package fetch

import (
	"context"
	"net"
	"net/netip"
	"strings"
	"syscall"

	"whither/resolver/internal/wire"
)

// privateAddressError is a refusal to be led from a public server to this address.
type privateAddressError string

func (e privateAddressError) Error() string { return string(e) + " is not a public address" }

// dialer judges the address that a name really resolved to, before connecting,
// so a public name that points inward is caught too.
func (c *Client) dialer(publicOnly bool) func(ctx context.Context, network, address string) (net.Conn, error) {
	dial := c.options.Dial
	if dial == nil {
		dialer := &wire.Dialer{Each: net.Dialer{Timeout: c.setupLimit()}}
		if publicOnly {
			dialer.Each.Control = func(_, address string, _ syscall.RawConn) error { return requirePublic(address) }
		}
		return dialer.DialContext
	}
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		conn, err := dial(ctx, network, address)
		if err != nil || !publicOnly {
			return conn, err
		}
		// Someone else's dialer can only be judged by where it went. Nothing has been sent yet.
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

// isPrivateHost judges by the text alone, which is all there is behind a proxy.
func isPrivateHost(host string) bool {
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	if addr, err := netip.ParseAddr(host); err == nil {
		return isPrivate(addr)
	}
	last := host[strings.LastIndexByte(host, '.')+1:]
	// Resolvers read a numeric ending as an address: 2130706433, 0x7f.1.
	return last == host || last == "" || last == "localhost" || last == "local" || last == "internal" ||
		'0' <= last[0] && last[0] <= '9' || strings.HasSuffix(host, ".home.arpa")
}
