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

// extent is a run of addresses or AS numbers, with both ends included. The zero value is none.
type extent struct {
	first, last *big.Int
	space       model.Registry
	bits        string // such as "/24", if it is one prefix
}

func addressExtent(first, last netip.Addr) extent {
	if !first.IsValid() || first.BitLen() != last.BitLen() || last.Less(first) {
		return extent{}
	}
	e := extent{first: new(big.Int).SetBytes(first.AsSlice()), last: new(big.Int).SetBytes(last.AsSlice()), space: model.IPv6}
	if first.Is4() {
		e.space = model.IPv4
	}
	if prefixes := model.RangePrefixes(first, last); len(prefixes) == 1 {
		e.bits = "/" + strconv.Itoa(prefixes[0].Bits())
	}
	return e
}

func prefixExtent(prefix netip.Prefix) extent {
	if !prefix.IsValid() {
		return extent{}
	}
	return addressExtent(prefix.Masked().Addr(), model.LastAddr(prefix.Masked()))
}

func numberExtent(first, last uint32) extent {
	if last < first {
		return extent{}
	}
	return extent{first: big.NewInt(int64(first)), last: big.NewInt(int64(last)), space: model.ASN}
}

// parseExtent reads "192.0.2.0/24" or "192.0.2.0 - 192.0.2.255".
func parseExtent(written string) extent {
	if prefix, err := netip.ParsePrefix(written); err == nil && prefix == prefix.Masked() {
		return prefixExtent(prefix)
	}
	from, to, _ := strings.Cut(written, "-")
	first, _ := netip.ParseAddr(strings.TrimSpace(from))
	last, _ := netip.ParseAddr(strings.TrimSpace(to))
	return addressExtent(first, last)
}

func (e extent) isNone() bool { return e.first == nil }

func (e extent) holds(inner extent) bool {
	return !e.isNone() && !inner.isNone() && e.space == inner.space && e.first.Cmp(inner.first) <= 0 && e.last.Cmp(inner.last) >= 0
}

// surrounds is [extent.holds] with something to spare.
func (e extent) surrounds(inner extent) bool { return e.holds(inner) && !inner.holds(e) }

func (e extent) size() *big.Int {
	size := new(big.Int).Sub(e.last, e.first)
	return size.Add(size, big.NewInt(1))
}

// cell returns which of so many equal cells a number of the extent begins in.
func (e extent) cell(number *big.Int, cells int) int {
	offset := new(big.Int).Sub(number, e.first)
	offset.Mul(offset, big.NewInt(int64(cells)))
	return int(offset.Div(offset, e.size()).Int64())
}

// cellsOf returns the first and last cell that an inner extent touches.
func (e extent) cellsOf(inner extent, cells int) (from, to int) {
	mirrored := new(big.Int).Sub(e.last, inner.last)
	mirrored.Add(mirrored, e.first)
	return e.cell(inner.first, cells), cells - 1 - e.cell(mirrored, cells)
}

// times returns how often an inner extent goes into e.
func (e extent) times(inner extent) *big.Rat { return new(big.Rat).SetFrac(e.size(), inner.size()) }

// sizeWords returns "256 addresses" or "1 number".
func (e extent) sizeWords() string {
	one, many := "address", "addresses"
	if e.space == model.ASN {
		one, many = "number", "numbers"
	}
	if e.first.Cmp(e.last) == 0 {
		return "1 " + one
	}
	return magnitude(new(big.Rat).SetInt(e.size())) + " " + many
}

// magnitude writes a number of at least 1 as "1,024" or "2^96", after "~" if it is rounded.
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
