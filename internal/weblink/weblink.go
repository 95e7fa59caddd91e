// Package weblink reads the target out of a link that a mail filter or a redirector has rewritten.
// It only reads the link's text, and never requests it.
package weblink

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"whither/internal/hostname"
)

// MaxDepth is how many nested wrappers are removed.
const MaxDepth = 5

// Link is a URL in parts. The parts are cut as a browser cuts them, since that decides where a click
// leads. net/url would refuse many links that a browser follows.
type Link struct {
	Host        string // in lower case, without user, port, brackets or final dot
	Path, Query string
	rest        string // all that follows the authority
}

// Parse splits a URL, which may lack its scheme.
func Parse(text string) Link {
	if scheme, rest, ok := strings.Cut(text, "://"); ok && !strings.ContainsAny(scheme, `/?#\.`) {
		text = strings.TrimLeft(rest, `/\`)
	}
	end := strings.IndexAny(text, `/?#\`)
	if end < 0 {
		end = len(text)
	}
	link := Link{rest: text[end:]}
	host := text[strings.LastIndexByte(text[:end], '@')+1 : end]
	if inner, ok := strings.CutPrefix(host, "["); ok {
		host, _, _ = strings.Cut(inner, "]")
	} else {
		host, _, _ = strings.Cut(host, ":")
	}
	link.Host = strings.TrimSuffix(strings.ToLower(unescape(host)), ".")
	beforeFragment, _, _ := strings.Cut(link.rest, "#")
	link.Path, link.Query, _ = strings.Cut(beforeFragment, "?")
	return link
}

// isUnder reports whether the host is one of the domains, or a subdomain of one.
func (l Link) isUnder(domains ...string) bool {
	return slices.ContainsFunc(domains, func(domain string) bool { return hostname.IsUnder(l.Host, domain) })
}

// parameter returns the first value of a parameter, still encoded.
func (l Link) parameter(name string) string {
	for pair := range strings.SplitSeq(l.Query, "&") {
		// A link that was copied from HTML has &amp; between its parameters.
		if value, ok := strings.CutPrefix(strings.TrimPrefix(pair, "amp;"), name+"="); ok {
			return value
		}
	}
	return ""
}

// Unwrap removes one wrapper. The target is "" if the link is no wrapper, or if its target is missing
// or is not a web address.
func (l Link) Unwrap() (target string, isWrapper bool) {
	switch {
	case l.isUnder("safelinks.protection.outlook.com"):
		target = unescape(l.parameter("url"))
	case l.isUnder("urldefense.proofpoint.com", "urldefense.com", "urldefense.us"):
		target = l.proofpointTarget()
	case l.isUnder("linkprotect.cudasvc.com"):
		target = unescape(l.parameter("a"))
	case l.isUnder("secure-web.cisco.com"):
		target = unescape(l.Path[strings.LastIndexByte(l.Path, '/')+1:])
		if !strings.Contains(target, "://") {
			target = "" // the link was cut off, and this is its token
		}
	case l.Path == "/url" && l.isUnder("google.com"):
		// Beside url, q has the words that were searched for.
		if target = unescape(l.parameter("q")); !strings.Contains(target, "://") && l.parameter("url") != "" {
			target = unescape(l.parameter("url"))
		}
	case l.Path == "/l.php" && l.isUnder("l.facebook.com"):
		target = unescape(l.parameter("u"))
	default:
		return "", false
	}
	return webAddress(target), len(l.rest) > 1
}

// webAddress returns target without spaces and control characters, or "" if it names no host.
func webAddress(target string) string {
	target = strings.TrimSpace(target)
	scheme, rest, _ := strings.Cut(target, ":")
	switch strings.ToLower(scheme) {
	case "http", "https", "ftp":
		target = scheme + "://" + strings.TrimLeft(rest, `/\`) // some filters merge the two slashes
	}
	if host := Parse(target).Host; !strings.ContainsAny(host, ".:") || strings.ContainsAny(host, "*+= ") {
		return ""
	}
	var escaped []byte
	for _, c := range []byte(target) {
		if c <= ' ' || c == 0x7f {
			escaped = fmt.Appendf(escaped, "%%%02X", c)
		} else {
			escaped = append(escaped, c)
		}
	}
	return string(escaped)
}

// unescape percent-decodes text. Unlike net/url, it keeps an invalid escape and decodes the others.
func unescape(text string) string {
	if !strings.Contains(text, "%") {
		return text
	}
	decoded := make([]byte, 0, len(text))
	for at := 0; at < len(text); at++ {
		if text[at] == '%' && at+2 < len(text) {
			if longer, err := hex.AppendDecode(decoded, []byte(text[at+1:at+3])); err == nil {
				decoded, at = longer, at+2
				continue
			}
		}
		decoded = append(decoded, text[at])
	}
	return string(decoded)
}

// HidesTarget reports whether only the link's server knows where it leads, as with a URL shortener.
func (l Link) HidesTarget() bool {
	if len(l.rest) < 2 {
		return false // the service's own home page
	}
	switch strings.TrimPrefix(l.Host, "www.") {
	case "bit.ly", "bitly.com", "j.mp", "t.co", "tinyurl.com", "goo.gl", "ow.ly", "is.gd", "v.gd", "buff.ly", "rebrand.ly", "cutt.ly", "t.ly",
		"rb.gy", "shorturl.at", "tiny.cc", "lnkd.in", "s.id", "qrco.de", "bl.ink", "short.gy", "clck.ru", "aka.ms", "amzn.to":
		return true
	}
	return l.isUnder("mimecastprotect.com") || l.isUnder("mimecast.com") && strings.HasPrefix(l.Host, "protect")
}
