package wire

import (
	"cmp"
	"context"
	"net"
	"time"
)

// attemptDelay is the Connection Attempt Delay of RFC 8305: the time before the next address is tried
// in parallel.
const attemptDelay = 250 * time.Millisecond

// Dialer connects to whichever of a host's addresses answers first (Happy Eyeballs, RFC 8305). A
// [net.Dialer] tries the addresses of one family in sequence and gives each at least two seconds, so
// one unresponsive address can use up a request's timeout.
type Dialer struct {
	// PerAddress connects to one address. Its Timeout also limits the whole dial.
	PerAddress net.Dialer
}

// DialContext connects to a host and port over TCP.
func (d *Dialer) DialContext(ctx context.Context, network, address string) (net.Conn, error) {
	if d.PerAddress.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, d.PerAddress.Timeout)
		defer cancel()
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, &net.OpError{Op: "dial", Net: network, Err: err}
	}
	found, err := cmp.Or(d.PerAddress.Resolver, net.DefaultResolver).LookupIPAddr(ctx, host)
	if err != nil {
		return nil, &net.OpError{Op: "dial", Net: network, Err: err}
	}
	return dialParallel(ctx, interleave(found), func(ctx context.Context, ip net.IPAddr) (net.Conn, error) {
		return d.PerAddress.DialContext(ctx, network, net.JoinHostPort(ip.String(), port))
	})
}

// interleave alternates IPv4 and IPv6 addresses, because a whole family may be unreachable.
func interleave(addresses []net.IPAddr) []net.IPAddr {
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

// dialParallel tries the next address when an attempt fails or after attemptDelay. If all fail, it
// returns the error of the first address, which is the preferred one.
func dialParallel(ctx context.Context, addresses []net.IPAddr, dial func(context.Context, net.IPAddr) (net.Conn, error)) (net.Conn, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	done := make(chan struct{})
	defer close(done)
	connected, failed := make(chan net.Conn), make(chan struct{}, len(addresses))
	errs := make([]error, len(addresses))
	attempt := func(i int) {
		conn, err := dial(ctx, addresses[i])
		if err != nil {
			errs[i] = err
			failed <- struct{}{}
			return
		}
		select {
		case connected <- conn:
		case <-done:
			_ = conn.Close()
		}
	}
	for started, failures := 0, 0; failures < len(addresses); {
		var nextAttempt <-chan time.Time
		if started < len(addresses) {
			go attempt(started)
			started++
			nextAttempt = time.After(attemptDelay)
		}
		select {
		case conn := <-connected:
			return conn, nil
		case <-failed:
			failures++
		case <-nextAttempt:
		}
	}
	return nil, cmp.Or(append(errs, error(&net.AddrError{Err: "the host has no address"}))...)
}
