package extract

import (
	"net/netip"
	"strings"
	"sync"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver"
)

// privateNumbers are the special-purpose prefixes and AS ranges that are left out. Those for
// documentation stay, because reports and the demo use them in place of public ones.
var privateNumbers = sync.OnceValue(func() (entries [model.ObjectTags][]model.Entry) {
	for _, registry := range []model.Registry{model.IPv4, model.IPv6, model.ASN} {
		for entry, special := range resolver.SpecialNumbers(registry) {
			if special.Use != model.UseDocumentation && special.Use != model.UseCarriesIPv4 {
				entries[registry] = append(entries[registry], entry)
			}
		}
	}
	return entries
})

func isPrivatePrefix(prefix netip.Prefix) bool {
	// Gmail's relays have 6to4 addresses that carry a private one.
	if b := prefix.Addr().As16(); b[0] == 0x20 && b[1] == 0x02 && netip.AddrFrom4([4]byte(b[2:6])).IsPrivate() {
		return true
	}
	registry := model.IPv6
	if prefix.Addr().Is4() {
		registry = model.IPv4
	}
	entries := privateNumbers()[registry]
	for i := range entries {
		if entries[i].Prefix.Contains(prefix.Addr()) {
			return true
		}
	}
	return false
}

func isPrivateASN(number uint32) bool {
	for _, entry := range privateNumbers()[model.ASN] {
		if entry.First <= number && number <= entry.Last {
			return true
		}
	}
	return false
}

// isPrivateName reports whether name is under a special-use TLD, or one that private networks often use.
func isPrivateName(name string) bool {
	switch hostname.LastLabel(name) {
	case "local", "localhost", "localdomain", "internal", "intranet", "lan", "corp", "home", "test", "example", "invalid", "onion", "alt":
		return true
	case "arpa":
		prefix := syntax.Resolve(name, resolver.Options{}).Query.Key.Prefix
		return strings.HasSuffix(name, ".home.arpa") || prefix.IsValid() && isPrivatePrefix(prefix)
	}
	return false
}
