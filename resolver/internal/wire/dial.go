package wire

import (
	"cmp"
	"context"
	"net"
	"time"
)

// headStart is how long an address has to itself before the next is tried beside it.
const headStart = 250 * time.Millisecond

// Dialer connects to whichever of a host's addresses answers first (RFC 8305).
// A [net.Dialer] alone tries those of one family in turn and gives each at
// least two seconds, so a silent one can use up a request's time.
type Dialer struct {
	// Each connects to one address. Its Timeout also limits the whole.
	Each net.Dialer
}

// DialContext connects to a host and port over TCP.
func (d *Dialer) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	if d.Each.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, d.Each.Timeout)
		defer cancel()
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, &net.OpError{Op: "dial", Net: network, Err: err}
	}
	found, err := cmp.Or(d.Each.Resolver, net.DefaultResolver).LookupIPAddr(ctx, host)
	if err != nil {
		return nil, &net.OpError{Op: "dial", Net: network, Err: err}
	}
	return race(ctx, alternate(found), func(ctx context.Context, ip net.IPAddr) (net.Conn, error) {
		return d.Each.DialContext(ctx, network, net.JoinHostPort(ip.String(), port))
	})
}

// alternate lets IPv4 and IPv6 take turns, since a whole family may be broken.
func alternate(addresses []net.IPAddr) []net.IPAddr {
	var preferred, others, mixed []net.IPAddr
	for _, address := range addresses {
		if (address.IP.To4() == nil) == (addresses[0].IP.To4() == nil) {
			preferred = append(preferred, address)
		} else {
			others = append(others, address)
		}
	}
	for i := range addresses {
		if i < len(preferred) {
			mixed = append(mixed, preferred[i])
		}
		if i < len(others) {
			mixed = append(mixed, others[i])
		}
	}
	return mixed
}

// race starts on the next address when one fails or has had its head start.
// If all fail, it returns the error of the first, which is the preferred one.
func race(ctx context.Context, addresses []net.IPAddr, dial func(context.Context, net.IPAddr) (net.Conn, error)) (net.Conn, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	decided := make(chan struct{})
	defer close(decided)
	won, failed := make(chan net.Conn), make(chan struct{}, len(addresses))
	errs := make([]error, len(addresses))
	attempt := func(i int) {
		conn, err := dial(ctx, addresses[i])
		if err != nil {
			errs[i] = err
			failed <- struct{}{}
			return
		}
		select {
		case won <- conn:
		case <-decided:
			_ = conn.Close()
		}
	}
	for started, failures := 0, 0; failures < len(addresses); {
		var nextTurn <-chan time.Time
		if started < len(addresses) {
			go attempt(started)
			started++
			nextTurn = time.After(headStart)
		}
		select {
		case conn := <-won:
			return conn, nil
		case <-failed:
			failures++
		case <-nextTurn:
		}
	}
	return nil, cmp.Or(append(errs, error(&net.AddrError{Err: "the host has no address"}))...)
}
