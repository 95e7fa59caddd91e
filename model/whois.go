package model

import "strings"

// Whois says that a name lies where no RDAP server is known to look, and who to ask in its place.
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

// IsWhois reports whether a URL, or a base URL, stands for a WHOIS server.
func IsWhois(address string) bool { return strings.HasPrefix(address, whoisScheme) }

// WhoisBase returns the base URL that stands for the WHOIS server at HOST[:PORT].
func WhoisBase(server string) string { return whoisScheme + server + "/" }

func (q *Query) whoisText() string {
	if q.Type == TypeAutnum {
		return "AS" + q.Text
	}
	return q.Text
}
