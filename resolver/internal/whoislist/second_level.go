package whoislist

import (
	"strings"

	"whither/model"
)

// secondLevels are second-level domains that have their own registry but no RDAP server. IANA does not
// list them, so this list is maintained by hand.
var secondLevels = [...]model.Whois{
	{Suffix: "ac.uk", Host: "whois.ja.net"},
	{Suffix: "ac.za", Host: "whois.ac.za"},
	{Suffix: "biz.ua", Host: "whois.biz.ua"},
	{Suffix: "co.ca", Host: "whois.co.ca"},
	{Suffix: "co.pl", Host: "whois.co.pl"},
	{Suffix: "co.ua", Host: "whois.co.ua"},
	{Suffix: "co.za", Host: "coza-whois.registry.net.za"},
	{Suffix: "eu.org", Host: "whois.eu.org"},
	{Suffix: "gov.za", Host: "whois.gov.za"},
	{Suffix: "hk.com", Host: "whois.registry.hk.com"},
	{Suffix: "hk.org", Host: "whois.registry.hk.com"},
	{Suffix: "inc.hk", Host: "whois.registry.hk.com"},
	{Suffix: "ltd.hk", Host: "whois.registry.hk.com"},
	{Suffix: "net.za", Host: "net-whois.registry.net.za"},
	{Suffix: "nhs.uk"},
	{Suffix: "org.za", Host: "org-whois.registry.net.za"},
	{Suffix: "police.uk"},
	{Suffix: "pp.ua", Host: "whois.pp.ua"},
	{Suffix: "us.org", Host: "whois.centralnic.com"},
	{Suffix: "web.za", Host: "web-whois.registry.net.za"},
	{Suffix: "za.bz", Host: "whois.centralnic.com"},
	{Suffix: "za.net", Host: "whois.za.net"},
	{Suffix: "za.org", Host: "whois.za.org"},
}

const longestSuffix = len("police.uk")

// Above returns the listed second-level domain that name is under, or nil. It is called for every
// name, so it does not allocate: the result is shared, and must not be changed.
func Above(name string) *model.Whois {
	lastDot := strings.LastIndexByte(name, '.')
	dotBefore := strings.LastIndexByte(name[:max(lastDot, 0)], '.')
	suffix := name[dotBefore+1:]
	if dotBefore < 0 || len(suffix) > longestSuffix {
		return nil
	}
	last := len(suffix) - 1
	for i := range secondLevels {
		// Comparing the last letter first is cheaper than comparing strings, and rules out most entries.
		if listed := secondLevels[i].Suffix; len(listed) == len(suffix) && listed[last] == suffix[last] && listed == suffix {
			return &secondLevels[i]
		}
	}
	return nil
}
