package resolver

import (
	"net/netip"
	"testing"

	"whither/model"
)

// The bounds are written out, so that a wrong prefix length in the table fails the test.
func TestBoundsOfSpecialPurposeBlocks(t *testing.T) {
	rfcOf := func(addr netip.Addr) int {
		if special := specialUse(&model.Key{Registry: registryOf(addr), Prefix: netip.PrefixFrom(addr, addr.BitLen())}); special != nil {
			return special.RFC
		}
		return 0
	}
	const ones = ":ffff:ffff:ffff:ffff:ffff"
	for _, c := range []struct {
		first, last string
		rfc         int
	}{
		{"0.0.0.0", "0.255.255.255", 1122},
		{"10.0.0.0", "10.255.255.255", 1918},
		{"100.64.0.0", "100.127.255.255", 6598},
		{"127.0.0.0", "127.255.255.255", 1122},
		{"169.254.0.0", "169.254.255.255", 3927},
		{"172.16.0.0", "172.31.255.255", 1918},
		{"192.0.2.0", "192.0.2.255", 5737},
		{"192.168.0.0", "192.168.255.255", 1918},
		{"198.18.0.0", "198.19.255.255", 2544},
		{"198.51.100.0", "198.51.100.255", 5737},
		{"203.0.113.0", "203.0.113.255", 5737},
		{"224.0.0.0", "239.255.255.255", 5771},
		{"240.0.0.0", "255.255.255.255", 1112},
		{"64:ff9b::", "64:ff9b::ffff:ffff", 6052},
		{"2001::", "2001:0:ffff" + ones, 4380},
		{"2001:2::", "2001:2:0" + ones, 5180},
		{"2001:db8::", "2001:db8:ffff" + ones, 3849},
		{"2002::", "2002:ffff:ffff" + ones, 3056},
		{"3fff::", "3fff:fff:ffff" + ones, 9637},
		{"fc00::", "fdff:ffff:ffff" + ones, 4193},
		{"fe80::", "febf:ffff:ffff" + ones, 4291},
		{"ff00::", "ffff:ffff:ffff" + ones, 4291},
	} {
		first, last := netip.MustParseAddr(c.first), netip.MustParseAddr(c.last)
		for addr, isInside := range map[netip.Addr]bool{first.Prev(): false, first: true, last: true, last.Next(): false} {
			if addr.IsValid() && (rfcOf(addr) == c.rfc) != isInside {
				t.Errorf("%s: RFC %d; the block of RFC %d is %s to %s", addr, rfcOf(addr), c.rfc, first, last)
			}
		}
	}
}
