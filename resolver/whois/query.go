package whois

import (
	"net/netip"
	"strings"

	"whither/internal/lazyregexp"
)

var asNumber = lazyregexp.New(`^AS\d+$`)

// queryLine returns the query for a name, an address or an AS number, in the syntax of a server.
func queryLine(host, subject string) string {
	host = strings.TrimSuffix(strings.ToLower(host), ".")
	switch {
	case host == "whois.arin.net" && isAddressOrPrefix(subject) && strings.Contains(subject, "/"):
		return "r + = " + subject // "n" finds no prefix
	case host == "whois.arin.net" && isAddressOrPrefix(subject):
		return "n + " + subject // networks only, in full
	case host == "whois.arin.net" && asNumber().MatchString(subject):
		return "a + " + strings.TrimPrefix(subject, "AS")
	case isAddressOrPrefix(subject), !strings.Contains(subject, "."):
		return subject // the forms below are for domain names
	case host == "whois.denic.de":
		return "-T dn,ace " + subject
	case host == "whois.jprs.jp":
		return subject + "/e" // in English
	case host == "whois.punktum.dk", host == "whois.dk-hostmaster.dk":
		return "--charset=utf-8 --show-handles " + subject
	case strings.HasSuffix(host, ".verisign-grs.com"):
		return "domain " + subject // without the keyword, name servers match too
	}
	return subject
}

func isAddressOrPrefix(subject string) bool {
	address, _, _ := strings.Cut(subject, "/")
	_, err := netip.ParseAddr(address)
	return err == nil
}
