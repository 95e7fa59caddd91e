// Package whoislist knows the WHOIS server of each TLD, and of the second
// levels whose names only WHOIS knows.
package whoislist

import (
	_ "embed" // for servers.txt
	"strings"
)

//go:generate go run ./renew

// servers has comments, and then a sorted line for each TLD: "TLD HOST", or
// the TLD alone. It is searched as it stands, so it costs nothing until a name misses.
//
//go:embed servers.txt
var servers string

// OfTLD returns the WHOIS host of a TLD, given as a lower-case A-label, or "".
func OfTLD(tld string) string {
	// Halve the sorted lines. Comments sort before every TLD.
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
