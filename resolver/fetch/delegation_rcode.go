package fetch

import (
	"cmp"
	"context"
	"net"
	"sync/atomic"

	"golang.org/x/net/dns/dnsmessage"
)

// rcodeRecorder records the DNS response code, which [net.Resolver] does not expose: it reports
// NXDOMAIN and NODATA in the same way. net.Resolver still finds the system's servers, retries and
// falls back to TCP.
type rcodeRecorder struct {
	nxdomain atomic.Bool // the last response was NXDOMAIN
}

// resolver returns a resolver that queries server, or the system's servers if server is empty.
func (w *rcodeRecorder) resolver(server string) *net.Resolver {
	return &net.Resolver{PreferGo: true, Dial: func(ctx context.Context, network, systemServer string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, cmp.Or(server, systemServer))
		if err != nil {
			return nil, err
		}
		if udp, ok := conn.(*net.UDPConn); ok {
			return &rcodePacketConn{UDPConn: udp, recorder: w}, nil
		}
		return &rcodeStreamConn{Conn: conn, recorder: w}, nil
	}}
}

func (w *rcodeRecorder) record(message []byte) {
	var parser dnsmessage.Parser
	header, err := parser.Start(message)
	w.nxdomain.Store(err == nil && header.RCode == dnsmessage.RCodeNameError)
}

// rcodePacketConn must be a [net.PacketConn], because that is how the resolver detects UDP.
type rcodePacketConn struct {
	*net.UDPConn
	recorder *rcodeRecorder
}

func (c *rcodePacketConn) Read(buffer []byte) (int, error) {
	n, err := c.UDPConn.Read(buffer)
	c.recorder.record(buffer[:n])
	return n, err
}

// rcodeStreamConn reads one DNS response over TCP, where it has a length prefix.
type rcodeStreamConn struct {
	net.Conn
	recorder *rcodeRecorder
	received []byte
}

func (c *rcodeStreamConn) Read(buffer []byte) (int, error) {
	const lengthBytes = 2
	n, err := c.Conn.Read(buffer)
	c.received = append(c.received, buffer[:n]...)
	if len(c.received) > lengthBytes {
		c.recorder.record(c.received[lengthBytes:])
	}
	return n, err
}
