package checks

import (
	"math"
	"net/netip"
	"strings"
)

// address returns the zero address unless n holds one.
func (n node) address() netip.Addr {
	address, err := netip.ParseAddr(n.text())
	if err != nil || address.Zone() != "" {
		return netip.Addr{}
	}
	return address
}

// versionOf names the IP version as ipVersion does, or is "" for no address.
func versionOf(address netip.Addr) string {
	switch {
	case address.Is4():
		return "v4"
	case address.Is6():
		return "v6"
	}
	return ""
}

// addressOf checks an address of a version, or of either if version is "".
func addressOf(version string) check {
	return func(e *exam, n node) {
		switch address := n.address(); {
		case !e.expectString(n):
		case !address.IsValid():
			e.flag(ruleAddress, n)
		case version != "" && version != versionOf(address):
			e.flag(ruleAddressFamily, n)
		case address.String() != n.text() && !strings.Contains(n.text(), "."): // RFC 5952 allows a dotted tail
			e.flag(ruleAddressForm, n)
		}
	}
}

func endAddress(e *exam, n node) {
	start, end := n.parent().member("startAddress").address(), n.address()
	addressOf(versionOf(start))(e, n)
	if versionOf(start) == versionOf(end) && end.Less(start) {
		e.flag(ruleRangeBackward, n)
	}
}

func ipVersion(e *exam, n node) {
	if !e.expectString(n) {
		return
	}
	start, end := n.parent().member("startAddress").address(), n.parent().member("endAddress").address()
	said := n.text()
	fits := said == versionOf(start) || said == versionOf(end) || !start.IsValid() && !end.IsValid()
	if said != "v4" && said != "v6" || !fits {
		e.flag(ruleIPVersion, n)
	}
}

func endAutnum(e *exam, n node) {
	asNumber(e, n)
	start, hasStart := n.parent().member("startAutnum").asNumber()
	if end, ok := n.asNumber(); ok && hasStart && end < start {
		e.flag(ruleRangeBackward, n)
	}
}

func (n node) asNumber() (float64, bool) {
	number, ok := n.whole()
	return number, ok && number >= 0 && number <= math.MaxUint32
}
