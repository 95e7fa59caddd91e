package resolver

import (
	"strings"

	"whither/model"
	"whither/resolver/internal/whoislist"
)

// FallbackWhois returns the WHOIS server of the registry whose RDAP server a bootstrap file chose for a
// domain. Its Host is empty if only IANA may know it. It returns nil if the name must not be sent to a
// public server, or if the user chose the RDAP server, which may belong to another registry.
func FallbackWhois(route *model.Route) *model.Whois {
	name, source := route.Query.Key.Name, route.Origin.Source
	switch {
	case route.Query.Type != model.TypeDomain, route.Rule != model.RuleLabelMatch, route.Entry == nil, len(route.BaseURLs) == 0:
		return nil
	case source == model.SourceOverride, source == model.SourceDemo, route.Whois != nil:
		return nil
	case !strings.Contains(name, "."), strings.HasSuffix(name, ".arpa"), specialUse(&route.Query.Key) != nil:
		return nil
	}
	if own := whoislist.Above(name); own != nil && own.Host != "" {
		return own
	}
	tld := route.Entry.Name
	if tld == "" || strings.Contains(tld, ".") {
		return nil // the entry is not a TLD's, so the TLD's WHOIS may not list the name
	}
	return &model.Whois{Suffix: tld, Host: whoislist.OfTLD(tld)}
}
