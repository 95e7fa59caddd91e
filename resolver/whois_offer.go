package resolver

import (
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/internal/whoislist"
)

// The demo must not name a real server, so it has this one made-up WHOIS server.
const demoWhoisTLD, demoWhoisHost = "edu", "whois.campus.example"

// whoisFor returns the WHOIS server to offer for a route that has been matched against the bootstrap
// files. It returns nil if RDAP covers the name, or if the name must not be sent.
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

// isReverseRoot reports whether name is one of the two reverse zones that have no prefix. They are
// routed as names.
func isReverseRoot(name string) bool { return name == "in-addr.arpa" || name == "ip6.arpa" }

func demoWhois(suffix string) *model.Whois {
	if suffix == demoWhoisTLD {
		return &model.Whois{Suffix: suffix, Host: demoWhoisHost}
	}
	return &model.Whois{Suffix: suffix}
}
