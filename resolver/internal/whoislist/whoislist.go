// Package whoislist lists the WHOIS server of each TLD, and of the second-level domains that have no
// RDAP server.
package whoislist

import (
	_ "embed" // for servers.txt
	"strings"
)

//go:generate go run ./renew

// servers has comments, and then a sorted line for each TLD: "TLD HOST", or
// the TLD alone. It is searched without parsing, so it costs nothing at start-up.
//
//go:embed servers.txt
var servers string

// OfTLD returns the WHOIS host of a TLD, given as a lower-case A-label, or "".
func OfTLD(tld string) string {
	// Binary search over the sorted lines. Comments sort before every TLD.
	for rest := servers; rest != ""; {
		start := strings.LastIndexByte(rest[:len(rest)/2], '\n') + 1
		line, after, _ := strings.Cut(rest[start:], "\n")
		switch name, host, _ := strings.Cut(line, " "); {
		case name < tld || name == "#":
			rest = after
		case name > tld:
			rest = rest[:start]
		default:
			return strings.TrimSpace(host)
		}
	}
	return ""
}
