package extract

import (
	"bytes"
	"cmp"
	"net/netip"
	"strings"

	"whither/internal/weblink"
	"whither/model"
	"whither/resolver"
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
	isNamespace := l.at(start-2) == '=' && bytes.Contains(l[max(start-24, 0):start], []byte("xmlns"))
	if isNamespace || l.at(from) == '/' || l.isCutOff(from, end) {
		return end
	}
	e.addLink(strings.TrimRight(string(l[from:end]), ".:!?*"))
	return end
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
	// A browser also follows an address that is written as one number, such as http://3221225985/.
	if strings.Trim(strings.TrimPrefix(host, "0x"), "0123456789abcdef") == "" && len(host) >= 8 {
		if problem := syntax.Resolve("http://"+host, resolver.Options{}).Problem; problem != nil && problem.Kind == model.ProblemNumericHost {
			return e.addHost(problem.Fix)
		}
	}
	if name := e.validName(host); name != "" {
		return e.addText(name, isPrivateName(name))
	}
	return nil
}
