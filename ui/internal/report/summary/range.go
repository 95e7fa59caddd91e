package summary

import (
	"fmt"
	"math"
	"math/big"
	"net/netip"
	"strconv"
	"strings"

	"whither/model"
)

// numRange is a range of addresses or AS numbers, with both ends included. The zero value is no
// range.
type numRange struct {
	first, last *big.Int
	space       model.Registry
	bits        string // such as "/24", if it is one prefix
}

func ipRange(first, last netip.Addr) numRange {
	if !first.IsValid() || first.BitLen() != last.BitLen() || last.Less(first) {
		return numRange{}
	}
	e := numRange{first: new(big.Int).SetBytes(first.AsSlice()), last: new(big.Int).SetBytes(last.AsSlice()), space: model.IPv6}
	if first.Is4() {
		e.space = model.IPv4
	}
	if prefixes := model.RangePrefixes(first, last); len(prefixes) == 1 {
		e.bits = "/" + strconv.Itoa(prefixes[0].Bits())
	}
	return e
}

func prefixRange(prefix netip.Prefix) numRange {
	if !prefix.IsValid() {
		return numRange{}
	}
	return ipRange(prefix.Masked().Addr(), model.LastAddr(prefix.Masked()))
}

func asRange(first, last uint32) numRange {
	if last < first {
		return numRange{}
	}
	return numRange{first: big.NewInt(int64(first)), last: big.NewInt(int64(last)), space: model.ASN}
}

// parseRange reads "192.0.2.0/24" or "192.0.2.0 - 192.0.2.255".
func parseRange(written string) numRange {
	if prefix, err := netip.ParsePrefix(written); err == nil && prefix == prefix.Masked() {
		return prefixRange(prefix)
	}
	from, to, _ := strings.Cut(written, "-")
	first, _ := netip.ParseAddr(strings.TrimSpace(from))
	last, _ := netip.ParseAddr(strings.TrimSpace(to))
	return ipRange(first, last)
}

func (e numRange) isZero() bool { return e.first == nil }

func (e numRange) contains(inner numRange) bool {
	return !e.isZero() && !inner.isZero() && e.space == inner.space && e.first.Cmp(inner.first) <= 0 && e.last.Cmp(inner.last) >= 0
}

// strictlyContains reports whether e contains inner and is larger.
func (e numRange) strictlyContains(inner numRange) bool {
	return e.contains(inner) && !inner.contains(e)
}

func (e numRange) size() *big.Int {
	size := new(big.Int).Sub(e.last, e.first)
	return size.Add(size, big.NewInt(1))
}

// cell divides the range into equal cells, and returns the one in which number begins.
func (e numRange) cell(number *big.Int, cells int) int {
	offset := new(big.Int).Sub(number, e.first)
	offset.Mul(offset, big.NewInt(int64(cells)))
	return int(offset.Div(offset, e.size()).Int64())
}

// cellsOf returns the first and last cell that an inner range touches.
func (e numRange) cellsOf(inner numRange, cells int) (from, to int) {
	mirrored := new(big.Int).Sub(e.last, inner.last)
	mirrored.Add(mirrored, e.first)
	return e.cell(inner.first, cells), cells - 1 - e.cell(mirrored, cells)
}

// ratio returns the size of e divided by the size of inner.
func (e numRange) ratio(inner numRange) *big.Rat { return new(big.Rat).SetFrac(e.size(), inner.size()) }

// sizeText returns "256 addresses" or "1 number".
func (e numRange) sizeText() string {
	one, many := "address", "addresses"
	if e.space == model.ASN {
		one, many = "number", "numbers"
	}
	if e.first.Cmp(e.last) == 0 {
		return "1 " + one
	}
	return magnitude(new(big.Rat).SetInt(e.size())) + " " + many
}

// magnitude formats a number of at least 1 as "1,024" or "2^96". A rounded number starts with "~".
func magnitude(n *big.Rat) string {
	value, _ := n.Float64()
	written, isExact := "", n.IsInt()
	switch {
	case value > 1<<32:
		written = fmt.Sprintf("2^%.0f", math.Log2(value))
		isExact = isExact && int(n.Num().TrailingZeroBits()) == n.Num().BitLen()-1
	case value < 10 && !isExact:
		written = n.FloatString(1)
		isExact = new(big.Rat).Mul(n, big.NewRat(10, 1)).IsInt()
	default:
		written = n.FloatString(0)
		for at := len(written) - 3; at > 0; at -= 3 {
			written = written[:at] + "," + written[at:]
		}
	}
	if !isExact {
		return "~" + written
	}
	return written
}

// AddressCount returns the size of a range as "256 addresses", or "" if it is not a range.
func AddressCount(first, last netip.Addr) string {
	if addresses := ipRange(first, last); !addresses.isZero() {
		return addresses.sizeText()
	}
	return ""
}
