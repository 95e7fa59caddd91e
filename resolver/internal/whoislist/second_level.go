package whoislist

import (
	"strings"

	"whither/model"
)

// secondLevels are second-level domains that have their own registry but no RDAP server. IANA does not
// list them, so this list is maintained by hand. docs/reference/whois.md names its sources.
var secondLevels = [...]model.Whois{
	{Suffix: "ac.ru", Host: "whois.free.net"},
	{Suffix: "ac.uk", Host: "whois.ja.net"},
	{Suffix: "ac.za", Host: "whois.ac.za"},
	{Suffix: "biz.ua", Host: "whois.biz.ua"},
	{Suffix: "co.ca", Host: "whois.co.ca"},
	{Suffix: "co.pl", Host: "whois.co.pl"},
	{Suffix: "co.ua", Host: "whois.co.ua"},
	{Suffix: "co.za", Host: "coza-whois.registry.net.za"},
	{Suffix: "com.ru", Host: "whois.flexireg.net"},
	{Suffix: "edu.cn", Host: "whois.edu.cn"},
	{Suffix: "edu.ru", Host: "whois.informika.ru"},
	{Suffix: "eu.org", Host: "whois.eu.org"},
	{Suffix: "gov.scot", Host: "whois.nic.gov.scot"},
	{Suffix: "gov.uk", Host: "whois.gov.uk"},
	{Suffix: "gov.wales", Host: "whois.nic.gov.wales"},
	{Suffix: "gov.za", Host: "whois.gov.za"},
	{Suffix: "hk.com", Host: "whois.registry.hk.com"},
	{Suffix: "hk.org", Host: "whois.registry.hk.com"},
	{Suffix: "inc.hk", Host: "whois.registry.hk.com"},
	{Suffix: "llyw.cymru", Host: "whois.nic.llyw.cymru"},
	{Suffix: "ltd.hk", Host: "whois.registry.hk.com"},
	{Suffix: "mil.uk"},
	{Suffix: "mod.uk"},
	{Suffix: "msk.ru", Host: "whois.flexireg.net"},
	{Suffix: "msk.su", Host: "whois.flexireg.net"},
	{Suffix: "net.ru", Host: "whois.nic.net.ru"},
	{Suffix: "net.za", Host: "net-whois.registry.net.za"},
	{Suffix: "nhs.uk"},
	{Suffix: "nov.ru", Host: "whois.flexireg.net"},
	{Suffix: "nov.su", Host: "whois.flexireg.net"},
	{Suffix: "org.ru", Host: "whois.nic.net.ru"},
	{Suffix: "org.za", Host: "org-whois.registry.net.za"},
	{Suffix: "parliament.uk"},
	{Suffix: "police.uk"},
	{Suffix: "pp.ru", Host: "whois.nic.net.ru"},
	{Suffix: "pp.ua", Host: "whois.pp.ua"},
	{Suffix: "priv.at", Host: "whois.nic.priv.at"},
	{Suffix: "spb.ru", Host: "whois.flexireg.net"},
	{Suffix: "spb.su", Host: "whois.flexireg.net"},
	{Suffix: "uk.co", Host: "whois.uk.co"},
	{Suffix: "us.org", Host: "whois.centralnic.com"},
	{Suffix: "web.za", Host: "web-whois.registry.net.za"},
	{Suffix: "za.bz", Host: "whois.centralnic.com"},
	{Suffix: "za.net", Host: "whois.za.net"},
	{Suffix: "za.org", Host: "whois.za.org"},
}

const longestSuffix = len("parliament.uk")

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
