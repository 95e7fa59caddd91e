package resolver

import (
	"encoding/binary"
	"math/bits"
	"net/netip"
	"strconv"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// looksLikeIP reports whether text was intended as an address or prefix, even if it is invalid.
func looksLikeIP(text string) bool {
	addr := text[:indexOrEnd(text, "/%")]
	if strings.Contains(addr, ":") {
		return onlyOf(addr, letters+digits+":.")
	}
	if _, ok := cutPrefixFold(addr, "0x"); ok {
		return onlyOf(addr, hexDigits+"xX.") && strings.IndexAny(hostname.LastLabel(addr), digits) == 0
	}
	return addr != "" && isDigit(addr[0]) && onlyOf(addr, digits+".*")
}

func (r *parser) readIP() *model.Problem {
	r.Type = model.TypeIP
	text, length, isPrefix := strings.Cut(r.Text, "/")
	suffix := r.Text[len(text):]
	if before, _, zoned := strings.Cut(text, "%"); zoned && strings.Contains(before, ":") {
		text = before
		r.step(model.StepZone, text+suffix)
	}
	if whole := strings.TrimRight(text, ".*"); strings.HasSuffix(text, ".*") && !isPrefix && strings.Count(whole, ".") < 3 {
		text, length, isPrefix = whole, strconv.Itoa(8*(strings.Count(whole, ".")+1)), true
		suffix = "/" + length
	}
	if isPrefix && padAddress(text) != text {
		text = padAddress(text)
		r.step(model.StepShortPrefix, text+suffix)
	}
	addr, err := netip.ParseAddr(text)
	if err != nil && !isPrefix {
		if addr, err = withoutIPv6Port(text); err == nil {
			r.step(model.StepPort, addr.String())
		}
	}
	if err != nil {
		return addressProblem(text, suffix)
	}
	size := addr.BitLen()
	if isPrefix {
		var problem *model.Problem
		if size, problem = r.readLength(addr, length); problem != nil {
			return problem
		}
	}
	r.setPrefix(netip.PrefixFrom(addr, size), isPrefix)
	return nil
}

// setPrefix keeps the host bits, because the request includes them (RFC 9224 section 5.1).
func (r *parser) setPrefix(prefix netip.Prefix, withLength bool) {
	kind := model.StepCanonicalIP
	if prefix.Addr().Is4In6() && prefix.Bits() >= 96 {
		kind, prefix = model.StepUnmap, netip.PrefixFrom(prefix.Addr().Unmap(), prefix.Bits()-96)
	}
	if withLength {
		r.step(kind, prefix.String())
	} else {
		r.step(kind, prefix.Addr().String())
	}
	r.Key = model.Key{Registry: registryOf(prefix.Addr()), Prefix: prefix}
}

// padAddress completes the address of a short prefix: 191.96/16, 2001:db8/32.
func padAddress(text string) string {
	if colons := strings.Count(text, ":"); colons == 0 {
		return text + strings.Repeat(".0", max(3-strings.Count(text, "."), 0))
	} else if colons < 7 && !strings.Contains(text, "::") && !strings.Contains(text, ".") {
		return strings.TrimSuffix(text, ":") + "::"
	}
	return text
}

// withoutIPv6Port parses an IPv6 address followed by a port without brackets, as some logs write it.
// It is called only if the whole text is not an address.
func withoutIPv6Port(text string) (netip.Addr, error) {
	at := strings.LastIndexAny(text, ":.")
	if _, err := strconv.ParseUint(text[at+1:], 10, 16); err != nil {
		return netip.Addr{}, err
	}
	host := text[:max(at, 0)]
	// A number after a colon might be a ninth group, and "::ffff:8.8" is an incomplete address.
	if !strings.Contains(host, ":") || text[at] == ':' && !strings.Contains(host, ".") || strings.Contains(host, "::ffff:") && text[at] == '.' {
		host = ""
	}
	return netip.ParseAddr(host)
}

func (r *parser) readLength(addr netip.Addr, length string) (int, *model.Problem) {
	if mask, err := netip.ParseAddr(length); err == nil && mask.Is4() && addr.Is4() {
		value := binary.BigEndian.Uint32(mask.AsSlice())
		if ones := bits.LeadingZeros32(^value); ones == bits.OnesCount32(value) {
			r.step(model.StepNetmask, netip.PrefixFrom(addr, ones).String())
			return ones, nil
		}
		return 0, &model.Problem{Kind: model.ProblemNetmask, Value: length}
	}
	size, err := strconv.Atoi(length)
	if err != nil || !allDigits(length) || size > addr.BitLen() {
		return 0, &model.Problem{Kind: model.ProblemPrefixLength, Value: length, Fix: addr.String(), Unfinished: length == ""}
	}
	return size, nil
}

func addressProblem(text, suffix string) *model.Problem {
	if strings.Contains(text, ":") {
		_, tooShort := netip.ParseAddr(strings.TrimSuffix(text, ":") + "::")
		return &model.Problem{Kind: model.ProblemIPv6, Value: text, Unfinished: tooShort == nil || strings.HasSuffix(text, ":") || strings.Contains(text, ".")}
	}
	if n, err := strconv.ParseUint(text, 0, 32); err == nil && n > 1<<24 {
		dotted := netip.AddrFrom4([4]byte(binary.BigEndian.AppendUint32(nil, uint32(n))))
		return &model.Problem{Kind: model.ProblemNumericHost, Value: text, Fix: dotted.String()}
	}
	octets := strings.Split(text, ".")
	var zeroed string
	for i, octet := range octets {
		n, err := strconv.ParseUint(octet, 10, 8)
		if err != nil && len(octets) > 2 && i < 4 {
			return &model.Problem{Kind: model.ProblemOctet, Value: octet}
		}
		if plain := strconv.FormatUint(n, 10); err == nil && plain != octet {
			zeroed, octets[i] = octet, plain
		}
	}
	problem := &model.Problem{Kind: model.ProblemOctetCount, Value: text, Unfinished: len(octets) < 4}
	switch len(octets) {
	case 2:
		if strings.Trim(octets[1], "0") == "" && allDigits(octets[0]) {
			problem.Fix = "AS" + octets[0] // a spreadsheet formatted the AS number as a decimal
		} else if _, ok := parseASN(text); ok {
			problem.Fix = "AS" + text
		}
	case 4:
		return &model.Problem{Kind: model.ProblemLeadingZero, Value: zeroed, Fix: strings.Join(octets, ".") + suffix}
	case 5: // tcpdump appends the port like this
		problem.Fix = strings.Join(octets[:4], ".")
	}
	return problem
}

// readAddressPair reads "first - last" and "address netmask".
func (r *parser) readAddressPair() (bool, *model.Problem) {
	if !r.accepts(model.TypeIP) || !strings.ContainsAny(r.Text, "- \t") {
		return false, nil
	}
	words := strings.Fields(strings.NewReplacer("-", " - ", "/", " / ").Replace(r.Text))
	first, err := netip.ParseAddr(words[0])
	if err != nil || first.Zone() != "" || len(words) > 3 {
		return false, nil
	}
	end := words[len(words)-1]
	switch joiner := strings.ToLower(strings.Join(words[1:max(len(words)-1, 1)], "")); {
	case joiner == "/", strings.HasPrefix(end, "255.") && (joiner == "" || joiner == "netmask" || joiner == "mask"):
		r.step(model.StepNetmask, words[0]+"/"+end)
		return true, r.readIP()
	case end == "-", (joiner == "-" || joiner == "to") && looksLikeIP(end):
		r.Type = model.TypeIP
		return true, r.readRange(first, end)
	}
	return false, nil
}

func (r *parser) readRange(first netip.Addr, end string) *model.Problem {
	if first.Is4() && allDigits(end) { // 192.0.2.0-255
		start := first.String()
		end = start[:strings.LastIndexByte(start, '.')+1] + end
	}
	last, err := netip.ParseAddr(end)
	last = last.WithZone("")
	if err != nil || last.BitLen() != first.BitLen() {
		return &model.Problem{Kind: model.ProblemRange, Value: r.Text, Unfinished: true}
	}
	prefixes := model.RangePrefixes(first, last)
	switch len(prefixes) {
	case 0:
		return &model.Problem{Kind: model.ProblemBackwardRange, Value: r.Text, Fix: last.String() + " - " + first.String()}
	case 1:
		r.step(model.StepRange, prefixes[0].String())
		r.setPrefix(prefixes[0], true)
		return nil
	}
	covering := prefixes[0]
	for !covering.Contains(last) {
		covering = netip.PrefixFrom(first, covering.Bits()-1).Masked()
	}
	return &model.Problem{Kind: model.ProblemRange, Value: r.Text, Fix: covering.String()}
}
