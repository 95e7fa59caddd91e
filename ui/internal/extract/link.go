package extract

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"net/netip"
	"strconv"
	"strings"

	"whither/internal/weblink"
)

// scanURLs takes the URLs from text, and nothing else.
func (e *Extractor) scanURLs(l line) {
	for at := 0; ; {
		offset := bytes.Index(l[at:], []byte("://"))
		if offset < 0 {
			return
		}
		at = e.scanURL(l, l.schemeStart(at, at+offset), at+offset)
	}
}

// schemeStart returns where the scheme before colon starts, which is not before limit.
func (l line) schemeStart(limit, colon int) int {
	start := colon
	for start > limit && is(l[start-1], classLetter|classDigit|classDash) {
		start--
	}
	return start
}

// scanURL reads the URL whose scheme is l[start:colon], and returns its end. Names in its path and
// query are not indicators.
func (e *Extractor) scanURL(l line, start, colon int) (end int) {
	from := colon + len("://")
	end = l.urlEnd(from)
	scheme := bytes.ToLower(l[start:colon])
	switch string(scheme) {
	case "android-app", "ios-app", "content", "chrome-extension", "moz-extension", "webpack", "package", "s3", "gs":
		return end // what follows is not a host
	}
	if l.isNamespace(start) || l.at(from) == '/' || l.isCutOff(from, end) || e.isLinkText(l, end) {
		return end
	}
	e.addLink(strings.TrimRight(string(l[from:end]), ".:!?*"))
	return end
}

// isNamespace reports whether the URL at start is the value of an xmlns attribute.
func (l line) isNamespace(start int) bool {
	if l.at(start-2) != '=' {
		return false
	}
	before := l[max(start-24, 0):start]
	return bytes.Contains(before[bytes.LastIndexByte(before, ' ')+1:], []byte("xmlns"))
}

// isLinkText reports whether the name or URL that ends at end is only the text of a link. In a mail's
// plain text, Outlook writes a link as text<target>.
func (e *Extractor) isLinkText(l line, end int) bool {
	const maxPath = 256
	if e.place != InBody {
		return false
	}
	if l.at(end) == '/' {
		end = l[:min(len(l), end+maxPath)].urlEnd(end)
	}
	return l.hasAt(end, "<http")
}

// urlEnd returns the end of the URL whose authority starts at from.
func (l line) urlEnd(from int) int {
	at := from
	if l.at(at) == '[' { // an IPv6 address
		at++
		for is(l.at(at), classHex|classDot) || l.at(at) == ':' {
			at++
		}
		at = min(at+1, len(l))
	}
	for inHost := true; at < len(l); at++ {
		switch c := l[at]; {
		case c == '/' || c == '?':
			inHost = false
		case c == ':', c == ';' && !inHost && (l.hasAt(at-2, "__") || l.hasAt(at-4, "&amp")):
		case c < ' ', is(c, classBreak):
			return at
		case inHost && is(c, classHigh):
			start, stop := max(at-1, from), l.skip(at, classWord)
			if cut := start + firstPart(l[start:stop]); cut < stop {
				return cut
			}
			at = stop - 1
		}
	}
	return at
}

// isCutOff reports whether a host ends in an ellipsis. "example.co..." may have been example.com.
func (l line) isCutOff(from, end int) bool {
	return bytes.IndexByte(l[from:end], '/') < 0 && (l.hasAt(end-3, "...") || l.hasAt(end, "…"))
}

// addLink adds the host that a link leads to, and returns it. It returns nil if there is no valid host.
func (e *Extractor) addLink(text string) *Indicator {
	link := weblink.Parse(text)
	var wrapper string
	hidesTarget := false
	for depth := 0; !e.options.KeepWrapper; depth++ {
		target, isWrapper := link.Unwrap()
		if hidesTarget = isWrapper; target == "" || depth == weblink.MaxDepth {
			break
		}
		wrapper, link = cmp.Or(wrapper, link.Host), weblink.Parse(target)
	}
	outer := e.place
	if outer == InBody {
		e.place = InLink
	}
	found := e.addHost(link.Host)
	e.place = outer
	if found != nil {
		found.HidesTarget = found.HidesTarget || hidesTarget || link.HidesTarget()
		if found.Wrapper == "" {
			found.Wrapper = strings.Clone(wrapper)
		}
	}
	return found
}

// addHost adds the host of a URL or of a mail address.
func (e *Extractor) addHost(host string) *Indicator {
	if known := e.byText[host]; known != nil {
		return e.count(known)
	}
	if addr, err := netip.ParseAddr(host); err == nil {
		return e.addAddr(addr)
	}
	if strings.ContainsFunc(host, func(c rune) bool { return c < 0x80 && !is(byte(c), classWord) }) {
		return nil
	}
	if addr, ok := parseNumericHost(host); ok {
		return e.addAddr(addr)
	}
	if name := e.validName(host); name != "" {
		return e.addText(name, isPrivateName(name))
	}
	return nil
}

// parseNumericHost reads the other forms of an IPv4 address that a browser follows: one number, as in
// http://3221225985/, or four of which some are octal or hexadecimal.
func parseNumericHost(host string) (netip.Addr, bool) {
	if host == "" || !is(host[0], classDigit) || strings.ContainsAny(host, "_o") {
		return netip.Addr{}, false
	}
	parts := strings.Split(host, ".")
	if len(parts) != 1 && len(parts) != 4 {
		return netip.Addr{}, false
	}
	var value uint64
	for _, part := range parts {
		number, err := strconv.ParseUint(part, 0, 32/len(parts))
		if err != nil || strings.HasPrefix(part, "0b") {
			return netip.Addr{}, false
		}
		value = value<<8 | number
	}
	return netip.AddrFrom4([4]byte(binary.BigEndian.AppendUint64(nil, value)[4:])), value > 1<<24
}
