package wire

import (
	"net/netip"
	"testing"
)

func TestCanReach(t *testing.T) {
	for _, c := range []struct {
		source, target string
		want           bool
	}{
		{"2001:db8::1", "2001:db8::2", true},
		{"fe80::1", "2001:db8::2", false},
		{"fd00::1", "2001:db8::2", false},
		{"fd00::1", "fd00::2", true},
		{"10.0.0.1", "192.0.2.1", true},
		{"169.254.0.1", "192.0.2.1", false},
		{"::1", "::1", true},
	} {
		if got := canReach(netip.MustParseAddr(c.source), netip.MustParseAddr(c.target)); got != c.want {
			t.Errorf("from %s to %s: %v", c.source, c.target, got)
		}
	}
	if !HasNetworkFor(t.Context(), netip.MustParseAddr("127.0.0.1")) {
		t.Error("loopback is unreachable")
	}
}
