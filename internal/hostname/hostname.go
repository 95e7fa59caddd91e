// Package hostname has the host name helpers that every layer shares.
package hostname

import (
	"net/url"
	"strings"
)

// IANAWhois is IANA's WHOIS server, which lists the WHOIS server of each TLD.
const IANAWhois = "whois.iana.org"

// IANARDAP is the base URL of IANA's RDAP server, which has the records of the TLDs.
const IANARDAP = "https://rdap.iana.org/"

// IsUnder reports whether name is domain or a subdomain of it. Letter case matters.
func IsUnder(name, domain string) bool {
	head, ok := strings.CutSuffix(name, domain)
	return ok && (head == "" || strings.HasSuffix(head, "."))
}

// LastLabel returns what follows the last dot of name, or all of name if it has no dot.
func LastLabel(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// FromURL returns the host of a URL, with the port if it has one.
// A URL that does not parse is returned unchanged, so that a message can still name it.
func FromURL(address string) string {
	if u, err := url.Parse(address); err == nil {
		return u.Host
	}
	return address
}

// OneEditApart reports whether one insertion, deletion, substitution or swap of adjacent letters turns
// a into b.
func OneEditApart(a, b string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b)-len(a) > 1 {
		return false
	}
	for a != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) < len(b) {
		return a == b[1:]
	}
	return a != "" && (a[1:] == b[1:] || a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:])
}
