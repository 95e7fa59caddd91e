package fetch

import (
	"cmp"
	"context"
	"net"
	"sync/atomic"

	"golang.org/x/net/dns/dnsmessage"
)

// replyWatcher reads the response code that [net.Resolver] keeps to itself: it
// reports "no such name" and a reply with no data alike. The resolver still
// finds the system's servers, retries and falls back to TCP.
type replyWatcher struct {
	denied atomic.Bool // the last reply was "no such name"
}

// resolver asks server, or the system's servers if that is empty.
func (w *replyWatcher) resolver(server string) *net.Resolver {
	return &net.Resolver{PreferGo: true, Dial: func(ctx context.Context, network, systemServer string) (net.Conn, error) {
		conn, err := new(net.Dialer).DialContext(ctx, network, cmp.Or(server, systemServer))
		if err != nil {
			return nil, err
		}
		if udp, ok := conn.(*net.UDPConn); ok {
			return &watchedPackets{UDPConn: udp, watcher: w}, nil
		}
		return &watchedStream{Conn: conn, watcher: w}, nil
	}}
}

func (w *replyWatcher) see(message []byte) {
	var parser dnsmessage.Parser
	header, err := parser.Start(message)
	w.denied.Store(err == nil && header.RCode == dnsmessage.RCodeNameError)
}

// watchedPackets stays a [net.PacketConn], by which the resolver knows UDP.
type watchedPackets struct {
	*net.UDPConn
	watcher *replyWatcher
}

func (c *watchedPackets) Read(buffer []byte) (int, error) {
	n, err := c.UDPConn.Read(buffer)
	c.watcher.see(buffer[:n])
	return n, err
}

// watchedStream carries one reply, which follows its length.
type watchedStream struct {
	net.Conn
	watcher  *replyWatcher
	received []byte
}

func (c *watchedStream) Read(buffer []byte) (int, error) {
	const lengthBytes = 2
	n, err := c.Conn.Read(buffer)
	c.received = append(c.received, buffer[:n]...)
	if len(c.received) > lengthBytes {
		c.watcher.see(c.received[lengthBytes:])
	}
	return n, err
}
