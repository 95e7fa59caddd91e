package resolver

import (
	"net/netip"
	"strings"

	"whither/model"
)

type specialBlock struct {
	prefix netip.Prefix
	model.Special
}

func block(prefix string, use model.Use, rfc int) specialBlock {
	return specialBlock{netip.MustParsePrefix(prefix), model.Special{Space: prefix, Use: use, RFC: rfc}}
}

var specialIPv4 = []specialBlock{
	block("0.0.0.0/8", model.UseUnspecified, 1122),
	block("10.0.0.0/8", model.UsePrivate, 1918),
	block("100.64.0.0/10", model.UseShared, 6598),
	block("127.0.0.0/8", model.UseLoopback, 1122),
	block("169.254.0.0/16", model.UseLinkLocal, 3927),
	block("172.16.0.0/12", model.UsePrivate, 1918),
	block("192.0.2.0/24", model.UseDocumentation, 5737),
	block("192.168.0.0/16", model.UsePrivate, 1918),
	block("198.18.0.0/15", model.UseBenchmarking, 2544),
	block("198.51.100.0/24", model.UseDocumentation, 5737),
	block("203.0.113.0/24", model.UseDocumentation, 5737),
	block("224.0.0.0/4", model.UseMulticast, 5771),
	block("240.0.0.0/4", model.UseReserved, 1112),
}

var (
	nat64     = block("64:ff9b::/96", model.UseCarriesIPv4, 6052)
	teredo    = block("2001::/32", model.UseCarriesIPv4, 4380)
	sixToFour = block("2002::/16", model.UseCarriesIPv4, 3056)

	specialIPv6 = []specialBlock{
		block("::/128", model.UseUnspecified, 4291),
		block("::1/128", model.UseLoopback, 4291),
		nat64, teredo, sixToFour,
		block("2001:2::/48", model.UseBenchmarking, 5180),
		block("2001:db8::/32", model.UseDocumentation, 3849),
		block("3fff::/20", model.UseDocumentation, 9637),
		block("fc00::/7", model.UsePrivate, 4193),
		block("fe80::/10", model.UseLinkLocal, 4291),
		block("ff00::/8", model.UseMulticast, 4291),
	}
)

type specialRange struct {
	first, last uint32
	model.Special
}

var specialRanges = []specialRange{
	{0, 0, model.Special{Space: "AS0", Use: model.UseReserved, RFC: 7607}},
	{23456, 23456, model.Special{Space: "AS23456", Use: model.UseReserved, RFC: 6793}},
	{64496, 64511, model.Special{Space: "AS64496-64511", Use: model.UseDocumentation, RFC: 5398}},
	{64512, 65534, model.Special{Space: "AS64512-65534", Use: model.UsePrivate, RFC: 6996}},
	{65535, 65535, model.Special{Space: "AS65535", Use: model.UseReserved, RFC: 7300}},
	{65536, 65551, model.Special{Space: "AS65536-65551", Use: model.UseDocumentation, RFC: 5398}},
	{4200000000, 4294967294, model.Special{Space: "AS4200000000-4294967294", Use: model.UsePrivate, RFC: 6996}},
	{4294967295, 4294967295, model.Special{Space: "AS4294967295", Use: model.UseReserved, RFC: 7300}},
}

var specialNames = []model.Special{
	{Space: ".test", Use: model.UseTesting, RFC: 6761},
	{Space: ".example", Use: model.UseDocumentation, RFC: 6761},
	{Space: ".invalid", Use: model.UseReserved, RFC: 6761},
	{Space: ".localhost", Use: model.UseLoopback, RFC: 6761},
	{Space: ".local", Use: model.UseLinkLocal, RFC: 6762},
	{Space: ".onion", Use: model.UseOtherNaming, RFC: 7686},
	{Space: ".alt", Use: model.UseOtherNaming, RFC: 9476},
	{Space: ".home.arpa", Use: model.UsePrivate, RFC: 8375},
}

// SpecialUse returns the special-purpose space that contains all of key, or nil. Unlike the Special of a
// route, it does not depend on the bootstrap files or on a named server.
func SpecialUse(key model.Key) *model.Special { return specialUse(&key) }

// specialUse returns the special-purpose space that contains all of key, or nil.
func specialUse(key *model.Key) *model.Special {
	switch key.Registry {
	case model.DNS:
		for i := range specialNames {
			if space := specialNames[i].Space; strings.HasSuffix(key.Name, space) || key.Name == space[1:] {
				return &specialNames[i]
			}
		}
	case model.ASN:
		for i := range specialRanges {
			if r := &specialRanges[i]; r.first <= key.ASN && key.ASN <= r.last {
				return &r.Special
			}
		}
	case model.IPv4, model.IPv6:
		blocks := specialIPv4
		if key.Registry == model.IPv6 {
			blocks = specialIPv6
		}
		for i := range blocks {
			if covers(blocks[i].prefix, key.Prefix) {
				return &blocks[i].Special
			}
		}
	default:
	}
	return nil
}

// liesInSpecial reports whether entry lies entirely in the special-purpose space. Such an entry was
// listed deliberately, so the route needs no note.
func liesInSpecial(entry *model.Entry, registry model.Registry, special *model.Special) bool {
	first := model.Key{Registry: registry, Name: entry.Name, Prefix: entry.Prefix, ASN: entry.First}
	last := first
	last.ASN = entry.Last
	return specialUse(&first) == special && specialUse(&last) == special
}

func covers(outer, inner netip.Prefix) bool {
	return outer.Bits() <= inner.Bits() && outer.Contains(inner.Addr())
}

// embeddedIPv4 returns the IPv4 address embedded in a 6to4, NAT64 or Teredo address.
func embeddedIPv4(prefix netip.Prefix) (netip.Addr, bool) {
	b := prefix.Addr().As16()
	switch {
	case covers(sixToFour.prefix, prefix) && prefix.Bits() >= 48:
		return netip.AddrFrom4([4]byte(b[2:6])), true
	case covers(nat64.prefix, prefix) && prefix.IsSingleIP():
		return netip.AddrFrom4([4]byte(b[12:])), true
	case covers(teredo.prefix, prefix) && prefix.IsSingleIP():
		return netip.AddrFrom4([4]byte{^b[12], ^b[13], ^b[14], ^b[15]}), true // the client's, stored inverted
	}
	return netip.Addr{}, false
}
