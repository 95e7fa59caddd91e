package wire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"
)

// fakeDial makes no real connection. The name of each address says how it behaves.
func fakeDial(ctx context.Context, address net.IPAddr) (net.Conn, error) {
	switch address.Zone {
	case "silent":
		<-ctx.Done()
		return nil, errors.New("silent")
	case "refuses":
		return nil, errors.New("refuses")
	case "slow":
		time.Sleep(3 * time.Second)
	}
	conn, _ := net.Pipe()
	return conn, nil
}

func named(names ...string) (addresses []net.IPAddr) {
	for _, name := range names {
		addresses = append(addresses, net.IPAddr{Zone: name})
	}
	return addresses
}

func TestEveryAddressIsTried(t *testing.T) {
	for want, addresses := range map[string][]net.IPAddr{
		"<nil> after 0s":    named("refuses", "answers"),
		"<nil> after 250ms": named("silent", "answers"),
		"<nil> after 750ms": named("silent", "silent", "refuses", "silent", "answers"),
		"<nil> after 3s":    named("slow", "refuses", "silent"),
		"silent after 5s":   named("silent", "refuses"),
		"refuses after 0s":  named("refuses"),
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Second)
			defer cancel()
			start := time.Now()
			_, err := dialParallel(ctx, addresses, fakeDial)
			if got := fmt.Sprint(err, " after ", time.Since(start)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestSlowerConnectionIsClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		late, peer := net.Pipe()
		_, err := dialParallel(t.Context(), named("late", "answers"), func(ctx context.Context, address net.IPAddr) (net.Conn, error) {
			if address.Zone == "late" {
				time.Sleep(time.Second)
				return late, nil
			}
			return fakeDial(ctx, address)
		})
		_ = peer.SetDeadline(time.Now().Add(time.Minute))
		if _, readErr := peer.Read(make([]byte, 1)); err != nil || !errors.Is(readErr, io.EOF) {
			t.Errorf("got %v, then %v", err, readErr)
		}
	})
}

func TestAddressFamiliesAreInterleaved(t *testing.T) {
	var addresses []net.IPAddr
	for _, text := range []string{"2001:db8::1", "2001:db8::2", "2001:db8::3", "192.0.2.1"} {
		addresses = append(addresses, net.IPAddr{IP: net.ParseIP(text)})
	}
	if got := fmt.Sprint(interleave(addresses)); got != "[{2001:db8::1 } {192.0.2.1 } {2001:db8::2 } {2001:db8::3 }]" {
		t.Error(got)
	}
}
