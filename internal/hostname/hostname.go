// Package hostname has the host name helpers that every layer shares.
package hostname

import (
	"net/url"
	"strings"
)

// IANAWhois is IANA's WHOIS server, which lists the WHOIS server of each TLD.
const IANAWhois = "whois.iana.org"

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
