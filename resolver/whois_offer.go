package resolver

import (
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/internal/whoislist"
)

// The demo names no real server. This is its only one for WHOIS.
const demoWhoisTLD, demoWhoisHost = "edu", "whois.campus.example"

// whoisFor returns who to ask by WHOIS about a name that has been through the
// registries, or nil if RDAP will do or the name is not to go out.
func whoisFor(route *model.Route) *model.Whois {
	name := route.Query.Key.Name
	if route.Query.Key.Registry != model.DNS || route.Query.Type != model.TypeDomain || route.Origin.Source == model.SourceOverride {
		return nil
	}
	var whois *model.Whois
	switch {
	case route.Miss == nil:
		whois = whoislist.Above(name)
		if whois != nil && len(route.Entry.Name) >= len(whois.Suffix) {
			return nil
		}
	case route.Miss.Kind == model.MissUnlistedTLD && strings.Contains(name, ".") && !isReverseRoot(name):
		whois = whoislist.Above(name)
		if whois == nil {
			tld := hostname.LastLabel(name)
			whois = &model.Whois{Suffix: tld, Host: whoislist.OfTLD(tld)}
		}
	}
	if whois != nil && route.Origin.Source == model.SourceDemo {
		return demoWhois(whois.Suffix)
	}
	return whois
}

// isReverseRoot holds for the two reverse zones that stand for no prefix, and so are routed as names.
func isReverseRoot(name string) bool { return name == "in-addr.arpa" || name == "ip6.arpa" }

func demoWhois(suffix string) *model.Whois {
	if suffix == demoWhoisTLD {
		return &model.Whois{Suffix: suffix, Host: demoWhoisHost}
	}
	return &model.Whois{Suffix: suffix}
}
