package model

import "strings"

// Whois names the WHOIS server for a name that has no known RDAP server.
type Whois struct {
	// Suffix is a TLD without an entry, or a second level that its TLD's server does not list.
	Suffix string
	// Host is "" if none is known. For a TLD, IANA's WHOIS may know one.
	Host string
}

// Text is a WHOIS answer.
type Text struct {
	Content string // the body as UTF-8
	// Object is what could be read from a record. It is zero for any other reply.
	Object Object
}

const whoisScheme = "whois://"

// IsWhois reports whether a URL or base URL refers to a WHOIS server.
func IsWhois(address string) bool { return strings.HasPrefix(address, whoisScheme) }

// WhoisBase returns the base URL for the WHOIS server at HOST[:PORT].
func WhoisBase(server string) string { return whoisScheme + server + "/" }

func (q *Query) whoisText() string {
	if q.Type == TypeAutnum {
		return "AS" + q.Text
	}
	return q.Text
}
