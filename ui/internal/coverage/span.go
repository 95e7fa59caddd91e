package coverage

import (
	"encoding/binary"
	"math/big"
	"net/netip"

	"whither/model"
)

// An AS number is stored as the IPv4 address with the same 32 bits, so that netip.Prefix serves for
// IPv4, IPv6 and AS numbers alike.

// The spaces that the maps show.
var (
	all32Bits     = netip.MustParsePrefix("0.0.0.0/0")
	first16Bits   = netip.MustParsePrefix("0.0.0.0/16")
	allIPv6       = netip.MustParsePrefix("::/0")
	globalUnicast = netip.MustParsePrefix("2000::/3")
)

// span is an inclusive range of numbers.
type span struct{ first, last netip.Addr }

func spanOf(block netip.Prefix) span { return span{block.Addr(), model.LastAddr(block)} }

func entrySpan(entry *model.Entry) span {
	if entry.Prefix.IsValid() {
		return spanOf(entry.Prefix)
	}
	return span{asPoint(entry.First), asPoint(entry.Last)}
}

func (s span) contains(point netip.Addr) bool { return !point.Less(s.first) && !s.last.Less(point) }

// intersect returns the part of s that is in other, and whether there is one.
func (s span) intersect(other span) (span, bool) {
	if s.first.Less(other.first) {
		s.first = other.first
	}
	if other.last.Less(s.last) {
		s.last = other.last
	}
	return s, !s.last.Less(s.first)
}

func (s span) size() *big.Int {
	size := new(big.Int).SetBytes(s.last.AsSlice())
	size.Sub(size, new(big.Int).SetBytes(s.first.AsSlice()))
	return size.Add(size, big.NewInt(1))
}

// split returns the blocks of a longer prefix length that make up block.
func split(block netip.Prefix, bits int) []netip.Prefix {
	parts := make([]netip.Prefix, 1<<(bits-block.Bits()))
	next := block.Addr()
	for i := range parts {
		parts[i] = netip.PrefixFrom(next, bits)
		next = spanOf(parts[i]).last.Next()
	}
	return parts
}

func blockAround(point netip.Addr, bits int) netip.Prefix {
	return netip.PrefixFrom(point, bits).Masked()
}

func asPoint(number uint32) netip.Addr {
	var bytes [4]byte
	binary.BigEndian.PutUint32(bytes[:], number)
	return netip.AddrFrom4(bytes)
}

func asNumber(point netip.Addr) uint32 { return binary.BigEndian.Uint32(point.AsSlice()) }

// ASRange returns the AS numbers that a block of the AS map represents.
func ASRange(block netip.Prefix) (first, last uint32) {
	return asNumber(block.Addr()), asNumber(spanOf(block).last)
}

// PointOf returns the position of a key on its map. For a name it returns the zero Addr.
func PointOf(key *model.Key) netip.Addr {
	if key.Registry == model.ASN {
		return asPoint(key.ASN)
	}
	return key.Prefix.Addr()
}
