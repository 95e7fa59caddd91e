package resolver

import (
	"net/netip"
	"strconv"
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// hasSlashLabel reports whether text is like "0/25.2.0.192.in-addr.arpa". That slash does not start a
// path. It is part of the label of a classless delegation (RFC 2317).
func hasSlashLabel(text string) bool {
	head, tail, ok := strings.Cut(text, "/")
	length, _, _ := strings.Cut(tail, ".")
	return ok && allDigits(hostname.LastLabel(head)) && allDigits(length) && strings.HasSuffix(strings.ToLower(tail), ".in-addr.arpa")
}

func (r *parser) readSlashZone() *model.Problem {
	r.Type = model.TypeDomain
	r.step(model.StepLowerCase, strings.ToLower(r.Text))
	if problem := checkLabels(strings.Replace(r.Text, "/", "-", 1)); problem != nil {
		problem.Fix = ""
		return problem
	}
	return r.readReverseZone()
}

// isBlockLabel reports whether label is like "0-127" or "128/26".
func isBlockLabel(label string) bool {
	at := strings.IndexAny(label, "-/")
	return at >= 0 && allDigits(label[:at]) && allDigits(label[at+1:])
}

// classlessPrefix returns the block that a label such as "128/26" names within zone. For other labels
// it returns zone, because their meaning varies: "0-31" can be a range or a /31.
func classlessPrefix(zone netip.Prefix, label string) netip.Prefix {
	first, length, _ := strings.Cut(label, "/")
	octet, octetErr := strconv.ParseUint(first, 10, 8)
	bits, bitsErr := strconv.Atoi(length)
	if octetErr != nil || bitsErr != nil || bits <= zone.Bits() || bits > zone.Bits()+8 {
		return zone
	}
	octets := zone.Addr().As4()
	octets[zone.Bits()/8] = byte(octet)
	return netip.PrefixFrom(netip.AddrFrom4(octets), bits).Masked()
}

// readReverseZone sets the key of a reverse zone to the corresponding prefix.
func (r *parser) readReverseZone() *model.Problem {
	labels, isIPv4 := strings.CutSuffix(r.Text, ".in-addr.arpa")
	size, base, step := 4, 10, 8
	if !isIPv4 {
		var isIPv6 bool
		if labels, isIPv6 = strings.CutSuffix(r.Text, ".ip6.arpa"); !isIPv6 {
			return nil
		}
		size, base, step = 16, 16, 4
	}
	octets, bits := make([]byte, size), 0
	for labels != "" {
		label := hostname.LastLabel(labels)
		labels = strings.TrimSuffix(labels[:len(labels)-len(label)], ".")
		if isIPv4 && (bits == 24 && !allDigits(label) || (bits == 8 || bits == 16) && isBlockLabel(label)) {
			// A classless delegation (RFC 2317, RFC 4183).
			zone := netip.PrefixFrom(netip.AddrFrom4([4]byte(octets)), bits)
			r.Key = model.Key{Registry: model.IPv4, Prefix: classlessPrefix(zone, label)}
			return nil
		}
		value, err := strconv.ParseUint(label, base, step)
		if err != nil || bits == size*8 || len(label) > 1 && label[0] == '0' {
			return &model.Problem{Kind: model.ProblemReverseZone, Value: label}
		}
		octets[bits/8] |= byte(value) << (8 - step - bits%8)
		bits += step
	}
	addr, _ := netip.AddrFromSlice(octets)
	r.Key = model.Key{Registry: registryOf(addr), Prefix: netip.PrefixFrom(addr, bits)}
	return nil
}
