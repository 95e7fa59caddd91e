package lookup

import (
	"strings"

	"whither/model"
	"whither/resolver"
)

// takesOffer reports whether a query goes to the WHOIS server that its route offers.
func (s *Service) takesOffer(query Query, route *model.Route) bool {
	offer := route.Whois
	if offer == nil || !s.Whois && !query.Whois {
		return false
	}
	return offer.Host != "" || !isSecondLevel(offer) // IANA may know a TLD's
}

func isSecondLevel(offer *model.Whois) bool { return strings.Contains(offer.Suffix, ".") }

// whoisServer names where a query goes by WHOIS: the host, or the TLD whose
// host is not yet known. It is "" for a query that goes by RDAP.
func (s *Service) whoisServer(query Query, route *model.Route) string {
	switch {
	case !s.takesOffer(query, route) && model.IsWhois(route.URL()):
		return hostOf(route.URL())
	case !s.takesOffer(query, route):
		return ""
	case route.Whois.Host == "":
		return "." + route.Whois.Suffix
	}
	return route.Whois.Host
}

// whoisDomain returns the query that WHOIS is sent in place of a host name, if it is one.
func (s *Service) whoisDomain(query Query, route *model.Route) (domain Query, isHost bool) {
	if route.Query.Type != model.TypeDomain || s.Exact {
		return query, false
	}
	name := resolver.RegisteredDomain(route.Query.Text)
	if route.Whois != nil && isSecondLevel(route.Whois) {
		name = justBelow(route.Whois.Suffix, route.Query.Text)
	}
	if name == "" || name == route.Query.Text {
		return query, false
	}
	query.Text, query.Type = name, model.TypeDomain
	return query, true
}
