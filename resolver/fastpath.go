package resolver

import (
	"math"
	"net/netip"
	"strings"

	"whither/model"
)

// fastKey is the fast path. It fills key, without allocating, if text is an address, name or AS number
// that needs no normalisation. For any text that it accepts, parseFull gives the same key.
func fastKey(text string, key *model.Key) bool {
	if text == "" || len(text) > maxNameBytes {
		return false
	}
	if len(text) > 2 && text[0]|0x20 == 'a' && text[1]|0x20 == 's' && isDigit(text[2]) && fastASN(text[2:], key) {
		return true
	}
	if strings.IndexByte(text, ':') >= 0 {
		return fastAddress(text, key)
	}
	if isDigit(text[len(text)-1]) {
		return isDigit(text[0]) && (fastASN(text, key) || fastAddress(text, key))
	}
	return fastName(text, key)
}

func fastASN(digits string, key *model.Key) bool {
	if len(digits) > 10 || digits[0] == '0' {
		return false
	}
	var n uint64
	for i := range len(digits) {
		if !isDigit(digits[i]) {
			return false
		}
		n = n*10 + uint64(digits[i]-'0')
	}
	if n > math.MaxUint32 {
		return false
	}
	key.Registry, key.ASN = model.ASN, uint32(n)
	return true
}

func fastAddress(text string, key *model.Key) bool {
	addr, err := netip.ParseAddr(text)
	if err != nil || addr.Is4In6() || addr.Zone() != "" {
		return false
	}
	key.Registry, key.Prefix = registryOf(addr), netip.PrefixFrom(addr, addr.BitLen())
	return true
}

// fastName rejects A-labels, reverse zones and single words, which need parseFull.
func fastName(text string, key *model.Key) bool {
	start := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c-'a' < 26, c-'0' < 10:
		case c == '.':
			if i == start || i-start > maxLabelBytes || text[i-1] == '-' {
				return false
			}
			start = i + 1
		case c != '-' || i == start || text[i-1] == '-':
			return false
		}
	}
	tld := text[start:]
	if start == 0 || tld == "" || len(tld) > maxLabelBytes || isDigit(tld[0]) || tld[len(tld)-1] == '-' || tld == "arpa" {
		return false
	}
	key.Registry, key.Name = model.DNS, text
	return true
}

// fastQuery is fastKey for a whole query.
func fastQuery(text string, query *model.Query) bool {
	if !fastKey(text, &query.Key) {
		return false
	}
	query.Input, query.Text, query.Type = text, text, model.TypeIP
	switch query.Key.Registry {
	case model.DNS:
		query.Type = model.TypeDomain
	case model.ASN:
		query.Type, query.Text = model.TypeAutnum, strings.TrimLeft(text, "ASas")
	case model.IPv6:
		var buffer [48]byte
		return string(query.Key.Prefix.Addr().AppendTo(buffer[:0])) == text
	default:
	}
	return true
}

func registryOf(addr netip.Addr) model.Registry {
	if addr.Is4() {
		return model.IPv4
	}
	return model.IPv6
}

func isDigit(c byte) bool { return c-'0' < 10 }

func allDigits(text string) bool { return text != "" && onlyOf(text, digits) }

const (
	digits    = "0123456789"
	hexDigits = digits + "abcdefABCDEF"
	letters   = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func onlyOf(text, set string) bool { return strings.TrimLeft(text, set) == "" }

func cutPrefixFold(text, prefix string) (string, bool) {
	if len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix) {
		return text[len(prefix):], true
	}
	return text, false
}
