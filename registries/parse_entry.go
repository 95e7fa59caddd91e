package registries

import (
	"fmt"
	"net/netip"
	"strconv"
	"strings"

	"golang.org/x/net/idna"

	"whither/internal/ascii"
	"whither/model"
)

func (p *parser) readEntry(text string, line int) (model.Entry, bool) {
	switch p.file.Registry {
	case model.DNS:
		return p.readName(text, line)
	case model.ASN:
		return p.readRange(text, line)
	case model.ObjectTags:
		return p.readTag(text, line)
	default:
		return p.readPrefix(text, line)
	}
}

func (p *parser) readName(text string, line int) (model.Entry, bool) {
	if text == "" || isDomainName(text) {
		return model.Entry{Name: text}, true
	}
	bare := strings.TrimPrefix(strings.TrimSuffix(text, "."), ".")
	name, ok := toALabels(bare)
	if text != "." && (!ok || !isDomainName(name)) {
		p.report(&ruleName, line, text, "write lower-case labels of letters, digits and hyphens")
		return model.Entry{}, false
	}
	if bare != text {
		p.report(&ruleNameDot, line, text, fixText(name))
	}
	if !ascii.Is(bare) {
		p.report(&ruleNameLabel, line, text, fixText(name))
	} else if name != bare {
		p.report(&ruleNameCase, line, text, fixText(name))
	}
	return model.Entry{Name: name}, true
}

func toALabels(name string) (string, bool) {
	if ascii.Is(name) {
		return strings.ToLower(name), true
	}
	if len(name) > 1024 {
		return "", false
	}
	encoded, err := idna.Lookup.ToASCII(name)
	return encoded, err == nil
}

// isDomainName reports whether name is a lower-case LDH name. It requires a letter in the last label,
// which excludes AS ranges.
func isDomainName(name string) bool {
	start, hasLetter := 0, false
	for i := 0; i <= len(name); i++ {
		switch {
		case i == len(name) || name[i] == '.':
			if i == start || i-start > 63 || name[start] == '-' || name[i-1] == '-' {
				return false
			}
			start, hasLetter = i+1, hasLetter && i == len(name)
		case 'a' <= name[i] && name[i] <= 'z':
			hasLetter = true
		case (name[i] < '0' || name[i] > '9') && name[i] != '-':
			return false
		}
	}
	return hasLetter && len(name) <= 253
}

func (p *parser) readPrefix(text string, line int) (model.Entry, bool) {
	written := strings.ReplaceAll(text, " ", "")
	prefix, err := netip.ParsePrefix(written)
	hasLength := strings.Contains(text, "/")
	if !hasLength {
		var addr netip.Addr
		addr, err = netip.ParseAddr(written)
		prefix = netip.PrefixFrom(addr, addr.BitLen())
	}
	var buffer [64]byte
	switch masked := prefix.Masked(); {
	case err != nil:
		p.report(&rulePrefix, line, text, `write a prefix such as "192.0.2.0/24" or "2001:db8::/32"`)
		return model.Entry{}, false
	case prefix.Addr().Is4() != (p.file.Registry == model.IPv4):
		p.report(&ruleFamily, line, text, "move it to the file for its IP version")
		return model.Entry{}, false
	case !hasLength:
		p.report(&ruleNoLength, line, text, fixText(masked.String()))
	case masked != prefix:
		p.report(&ruleHostBits, line, text, fixText(masked.String()))
	case written != text:
		p.report(&ruleSpace, line, text, fixText(masked.String()))
	case string(masked.AppendTo(buffer[:0])) != text:
		p.report(&ruleIPv6Form, line, text, fixText(masked.String()))
	}
	return model.Entry{Prefix: prefix.Masked()}, true
}

func (p *parser) readRange(text string, line int) (model.Entry, bool) {
	low, high, isRange := strings.Cut(text, "-")
	if !isRange {
		high = low
	}
	first, firstPlain, firstOK := readASNumber(low)
	last, lastPlain, lastOK := readASNumber(high)
	switch {
	case !firstOK || !lastOK:
		p.report(&ruleRange, line, text, `write two numbers up to 4294967295, such as "64496-64511"`)
		return model.Entry{}, false
	case first > last:
		p.report(&ruleBackward, line, text, fmt.Sprintf(`write "%d-%d" if that is what you mean`, last, first))
		return model.Entry{}, false
	case !firstPlain || !lastPlain:
		p.report(&ruleRangeForm, line, text, fmt.Sprintf(`write "%d-%d"`, first, last))
	case !isRange:
		p.report(&ruleBareAS, line, text, fixText(text+"-"+text))
	}
	return model.Entry{First: first, Last: last}, true
}

// readASNumber parses an AS number. It also accepts "AS1" and asdot (RFC 5396), with plain set to
// false.
func readASNumber(text string) (n uint32, plain, ok bool) {
	digits := strings.TrimPrefix(strings.ToUpper(strings.TrimSpace(text)), "AS")
	if high, low, dotted := strings.Cut(digits, "."); dotted {
		h, highErr := strconv.ParseUint(high, 10, 16)
		l, lowErr := strconv.ParseUint(low, 10, 16)
		return uint32(h<<16 | l), false, highErr == nil && lowErr == nil
	}
	value, err := strconv.ParseUint(digits, 10, 32)
	return uint32(value), digits == text && (text == "0" || !strings.HasPrefix(text, "0")), err == nil
}

func (p *parser) readTag(text string, line int) (model.Entry, bool) {
	tag := strings.ToUpper(text)
	if tag == "" || strings.Trim(tag, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") != "" {
		p.report(&ruleTag, line, text, "write 1 to 8 letters or digits, without the hyphen")
		return model.Entry{}, false
	}
	if len(tag) > 8 {
		p.report(&ruleTagLength, line, text, "shorten it")
	}
	return model.Entry{Name: tag}, true
}
