package extract

import (
	"bytes"
	"net/netip"
	"strconv"
	"strings"
)

// cutIPv4 parses the address that word starts with. It does not allocate, unlike netip on bytes.
func cutIPv4(word []byte) (addr netip.Addr, rest []byte, ok bool) {
	var octets [4]byte
	for i := range octets {
		if i > 0 {
			if len(word) == 0 || word[0] != '.' {
				return addr, nil, false
			}
			word = word[1:]
		}
		value, length := 0, 0
		for ; length < len(word) && length < 4 && is(word[length], classDigit); length++ {
			value = value*10 + int(word[length]-'0')
		}
		if length == 0 || value > 255 || length > 1 && word[0] == '0' {
			return addr, nil, false
		}
		octets[i], word = byte(value), word[length:]
	}
	return netip.AddrFrom4(octets), word, true
}

// scanIPv4 reports whether the word is an address, or a version that looks like one.
func (e *Extractor) scanIPv4(l line, start, end int) bool {
	addr, rest, ok := cutIPv4(l[start:end])
	switch {
	case !ok:
		return false
	case len(rest) == 0:
		if !l.isVersion(start, end) && l.at(start-1) != '%' && l.at(end) != '@' {
			e.addAddrOrPrefix(l, addr, end)
		}
	case rest[0] == '-':
		last, after, isRange := cutIPv4(rest[1:])
		if !isRange || len(after) > 0 {
			return false
		}
		e.addAddr(addr)
		e.addAddr(last)
	case rest[0] == '.' && bytes.IndexByte(rest[1:], '.') < 0 && l.listsSockets():
		e.addAddr(addr)
	default:
		return false
	}
	return true
}

// scanAfterSlash reads the addresses that Java ("/192.0.2.1:443") and Squid ("HIER_DIRECT/192.0.2.1")
// write after a slash. Any other is a version, or a part of a path.
func (e *Extractor) scanAfterSlash(l line, start, end int) {
	hasPort := l.at(end) == ':' && is(l.at(end+1), classDigit)
	if l.at(start-1) != '/' || !hasPort && !l.hasAt(start-len("DIRECT/"), "DIRECT/") {
		return
	}
	if addr, rest, ok := cutIPv4(l[start:end]); ok && len(rest) == 0 {
		e.addAddr(addr)
	}
}

// listsSockets reports whether the line is from netstat or tcpdump, which write a port after a dot.
func (l line) listsSockets() bool {
	head := l[:min(len(l), 256)]
	return l.isFromNetstat() || bytes.Contains(head, []byte(" > ")) || bytes.Contains(head, []byte("ESTABLISHED"))
}

func (l line) isFromNetstat() bool {
	head := bytes.TrimLeft(l[:min(len(l), 16)], " \t")
	return bytes.HasPrefix(head, []byte("tcp")) || bytes.HasPrefix(head, []byte("udp"))
}

// fourPartProducts are often named with a version that looks like an address.
var fourPartProducts = wordSet("linux kernel nginx openresty chrome chromium edge opera openssl exim rails " +
	"android ios ucbrowser firefox safari thunderbird windows fortios pan-os tomcat websphere weblogic oracle php wordpress java")

// isVersion reports whether the text around four numbers shows that they are a version.
func (l line) isVersion(start, end int) bool {
	if start == 0 {
		return false
	}
	word := l.wordBefore(start)
	followsWord := l.at(start-1) == ' ' && is(l.at(start-2), classLetter)
	inCEFHeader := l.at(start-1) == '|' && l.at(end) == '|' && bytes.Contains(l[:min(start, 256)], []byte("CEF:"))
	return namesVersion(word) || followsWord && fourPartProducts()[strings.ToLower(string(word))] || l.hasAt(start-2, "==") || inCEFHeader || l.isFromDpkg(start)
}

// isFromDpkg reports whether a package and its architecture precede start, as in "libc6:amd64 1.2.3.4".
func (l line) isFromDpkg(start int) bool {
	head := l[max(start-48, 0):start]
	return bytes.Contains(head, []byte(":amd64 ")) || bytes.Contains(head, []byte(":arm64 ")) || bytes.Contains(head, []byte(":i386 "))
}

// namesVersion reports whether a number after this word is a version, or the number of a section.
func namesVersion(word []byte) bool {
	if len(word) == 0 || !is(word[len(word)-1], classLetter|classHigh|classDot) {
		return false
	}
	lower := strings.TrimSuffix(strings.ToLower(string(word)), ".")
	switch lower[strings.LastIndexAny(lower, "._-")+1:] {
	case "v", "ver", "rv", "rev", "revision", "build", "release", "firmware", "jar", "id", "oid", "section", "sections", "chapter", "clause", "§":
		return true
	}
	return strings.HasSuffix(lower, "version") || strings.HasSuffix(lower, "versions")
}

// addAddrOrPrefix adds the address that ends at end. A number after a slash is a prefix length only if
// no host bit is set, since firewalls write a port there.
func (e *Extractor) addAddrOrPrefix(l line, addr netip.Addr, end int) {
	if l.at(end) == '/' {
		stop := l.skip(end+1, classDigit)
		bits, err := strconv.Atoi(string(l[end+1 : stop]))
		prefix := netip.PrefixFrom(addr, bits)
		if err == nil && !is(l.at(stop), classLetter) && prefix.IsValid() && !prefix.IsSingleIP() && prefix == prefix.Masked() {
			e.addText(prefix.String(), isPrivatePrefix(prefix))
			return
		}
	}
	if octets := addr.As16(); addr.Is4() && [3]byte(octets[13:]) == [3]byte{} {
		return // such as 120.0.0.0, which is a version and no host
	}
	e.addAddr(addr)
}

// maxIPv6Text is longer than any address with a port.
const maxIPv6Text = 56

// scanIPv6 reads the address that may begin at start. It returns its end, or start if there is none.
func (e *Extractor) scanIPv6(l line, start int) int {
	if first := l.skip(start, classHex) - start; first != 4 && first != 0 && !l.hasAt(start, "64:ff9b") {
		return start // every other address in use starts with four digits
	}
	end, colons := start, 0
	for ; end < len(l) && end-start < maxIPv6Text && (is(l[end], classHex|classDot) || l[end] == ':'); end++ {
		if l[end] == ':' {
			colons++
		}
	}
	if colons < 7 && !bytes.Contains(l[start:end], []byte("::")) {
		return start
	}
	stop := l.skip(end, classLetter|classDigit)
	addr, ok := l.parseIPv6(string(l[start:stop]))
	continuesGroups := l.at(start-1) == ':' && start >= 5 && l.skip(start-5, classHex) == start-1
	if !ok || continuesGroups || !isInUse(addr) {
		return start
	}
	e.addAddrOrPrefix(l, addr, stop)
	return stop
}

// parseIPv6 parses an address that may be followed by a port, or by the punctuation of a sentence.
func (l line) parseIPv6(text string) (netip.Addr, bool) {
	text = strings.TrimRight(text, ".")
	if !strings.HasSuffix(text, "::") {
		text = strings.TrimSuffix(text, ":")
	}
	whole, err := netip.ParseAddr(text)
	cut := strings.LastIndexAny(text, ".:")
	if cut < 0 {
		return whole, false
	}
	_, portErr := strconv.ParseUint(text[cut+1:], 10, 16)
	// Linux's netstat writes the port as if it were one more group.
	if hasPort := text[cut] == '.' && err != nil || portErr == nil && (err != nil || l.isFromNetstat()); hasPort {
		if addr, err := netip.ParseAddr(text[:cut]); err == nil {
			return addr, true
		}
	}
	return whole, err == nil
}

// isInUse rejects words such as dead::beef, which are valid addresses in space that nobody has.
func isInUse(addr netip.Addr) bool {
	b := addr.As16()
	isGlobal, isNAT64 := b[0]&0xe0 == 0x20, [4]byte(b[:4]) == [4]byte{0, 0x64, 0xff, 0x9b}
	return isGlobal || isNAT64 || addr.Is4In6() || addr.IsLoopback() || addr.IsPrivate() || addr.IsLinkLocalUnicast() || addr.IsMulticast()
}

// scanASN reads "AS64500", "ASN64500", "AS 64500" and "ASN: 64500".
func (e *Extractor) scanASN(l line, start, end int) {
	digits := start + len("AS")
	switch {
	case l.hasAt(start, "ASN"):
		digits++
	case l.hasAt(start, "AS"), l.hasAt(start, "as") && end-digits >= 4: // "as1" is more often a host
	default:
		return
	}
	if digits == end {
		// In a text in capitals, as in SQL, AS is an ordinary word.
		if before := l.wordBefore(start); end-start == 2 && len(before) > 3 && bytes.Equal(before, bytes.ToUpper(before)) && is(before[0], classLetter) {
			return
		}
		if l.at(digits) == ':' && end-start == 3 {
			digits++
		}
		digits++
		if end = l.skip(digits, classWord); l.at(digits-1) != ' ' || end-digits < 3 {
			return
		}
	}
	number, err := strconv.ParseUint(strings.TrimSuffix(string(l[digits:end]), "."), 10, 32)
	inBase64 := l.at(start-1) == '+' || l.at(end) == '+' || l.at(end) == '='
	if err == nil && l[digits] != '0' && !inBase64 && l.at(end) != '@' {
		e.addASN(uint32(number))
	}
}
