package model

import "net/netip"

// LastAddr returns the highest address of a valid prefix.
func LastAddr(prefix netip.Prefix) netip.Addr {
	bytes := prefix.Addr().AsSlice()
	for bit := prefix.Bits(); bit < len(bytes)*8; bit++ {
		bytes[bit/8] |= 0x80 >> (bit % 8)
	}
	last, _ := netip.AddrFromSlice(bytes)
	return last
}

// RangePrefixes returns the fewest prefixes that cover first to last exactly.
// It returns none for a range that runs backward or mixes address families.
func RangePrefixes(first, last netip.Addr) []netip.Prefix {
	var prefixes []netip.Prefix
	for first.IsValid() && first.BitLen() == last.BitLen() && first.Compare(last) <= 0 {
		prefix := netip.PrefixFrom(first, first.BitLen())
		for prefix.Bits() > 0 {
			wider := netip.PrefixFrom(first, prefix.Bits()-1)
			if wider.Masked() != wider || LastAddr(wider).Compare(last) > 0 {
				break
			}
			prefix = wider
		}
		prefixes = append(prefixes, prefix)
		first = LastAddr(prefix).Next()
	}
	return prefixes
}
