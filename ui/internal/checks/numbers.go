package checks

import (
	"math"
	"net/netip"
	"strings"
)

// address returns the IP address in n, or the zero address.
func (n node) address() netip.Addr {
	address, err := netip.ParseAddr(n.text())
	if err != nil || address.Zone() != "" {
		return netip.Addr{}
	}
	return address
}

// versionOf returns "v4" or "v6", as in ipVersion, or "" for the zero address.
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
	return func(v *validator, n node) {
		switch address := n.address(); {
		case !v.expectString(n):
		case !address.IsValid():
			v.flag(ruleAddress, n)
		case version != "" && version != versionOf(address):
			v.flag(ruleAddressFamily, n)
		case address.String() != n.text() && !strings.Contains(n.text(), "."): // RFC 5952 allows an embedded IPv4 address
			v.flag(ruleAddressForm, n)
		}
	}
}

func endAddress(v *validator, n node) {
	start, end := n.parent().member("startAddress").address(), n.address()
	addressOf(versionOf(start))(v, n)
	if versionOf(start) == versionOf(end) && end.Less(start) {
		v.flag(ruleRangeBackward, n)
	}
}

func ipVersion(v *validator, n node) {
	if !v.expectString(n) {
		return
	}
	start, end := n.parent().member("startAddress").address(), n.parent().member("endAddress").address()
	said := n.text()
	fits := said == versionOf(start) || said == versionOf(end) || !start.IsValid() && !end.IsValid()
	if said != "v4" && said != "v6" || !fits {
		v.flag(ruleIPVersion, n)
	}
}

func endAutnum(v *validator, n node) {
	asNumber(v, n)
	start, hasStart := n.parent().member("startAutnum").asNumber()
	if end, ok := n.asNumber(); ok && hasStart && end < start {
		v.flag(ruleRangeBackward, n)
	}
}

func (n node) asNumber() (float64, bool) {
	number, ok := n.integer()
	return number, ok && number >= 0 && number <= math.MaxUint32
}

// cidrs is the list of prefixes of the NRO's extension cidr0.
var cidrs = arrayOf(objectOf(schema{
	optional("v4prefix", cidrPrefix("v4")),
	optional("v6prefix", cidrPrefix("v6")),
	required("length", cidrLength, ruleCIDRMember),
}, eitherMember("v4prefix", "v6prefix", ruleCIDRMember)))

// cidrPrefix accepts any form of an address, because startAddress already shows how the server writes them.
func cidrPrefix(version string) check {
	return func(v *validator, n node) {
		if versionOf(n.address()) != version {
			addressOf(version)(v, n)
		}
	}
}

func cidrLength(v *validator, n node) {
	longest := 128.0
	if n.parent().has("v4prefix") {
		longest = 32
	}
	integerIn(0, longest, ruleCIDRLength)(v, n)
}
