package lookup

import (
	"strings"

	"whither/internal/hostname"
	"whither/model"
)

// OfferedWhois returns the base URL of the WHOIS server to offer the user for
// a route, or "". If the route names none, that is IANA's, which knows the
// server of each TLD. IANA's is not offered beside an RDAP base URL.
func OfferedWhois(route *model.Route) string {
	switch offer := route.Whois; {
	case offer == nil:
		return ""
	case offer.Host != "":
		return model.WhoisBase(offer.Host)
	case len(route.BaseURLs) == 0 && !isSecondLevel(offer):
		return model.WhoisBase(hostname.IANAWhois)
	}
	return ""
}

// usesOfferedWhois reports whether a query goes to the WHOIS server that its route offers.
func (s *Service) usesOfferedWhois(query Query, route *model.Route) bool {
	offer := route.Whois
	if offer == nil || !s.Whois && !query.Whois {
		return false
	}
	return offer.Host != "" || !isSecondLevel(offer) // IANA may list a server for a TLD
}

func isSecondLevel(offer *model.Whois) bool { return strings.Contains(offer.Suffix, ".") }

// whoisServer returns the WHOIS host of a query, or "." and the TLD if the host is not yet known. It
// returns "" for an RDAP query.
func (s *Service) whoisServer(query Query, route *model.Route) string {
	switch {
	case !s.usesOfferedWhois(query, route) && model.IsWhois(route.URL()):
		return hostname.FromURL(route.URL())
	case !s.usesOfferedWhois(query, route):
		return ""
	case route.Whois.Host == "":
		return "." + route.Whois.Suffix
	}
	return route.Whois.Host
}

// whoisDomain returns the query for the registered domain if query is a host name, because WHOIS is
// sent that instead.
func (s *Service) whoisDomain(query Query, route *model.Route) (domain Query, isHost bool) {
	name, _ := s.whoisNames(route)
	if name == "" || name == route.Query.Text {
		return query, false
	}
	query.Text, query.Type = name, model.TypeDomain
	return query, true
}

// whoisFallbacks is [Service.fallbacks] for a WHOIS query.
func (s *Service) whoisFallbacks(query Query, route *model.Route) (registered, parent *model.Route) {
	routeOf := func(name string) *model.Route {
		if name == "" || name == route.Query.Text {
			return nil
		}
		query.Text, query.Type = name, model.TypeDomain
		shorter := s.Route(query)
		return &shorter
	}
	own, operator := s.whoisNames(route)
	return routeOf(own), routeOf(operator)
}

func (s *Service) whoisNames(route *model.Route) (own, operator string) {
	switch {
	case route.Query.Type != model.TypeDomain || s.Exact:
		return "", ""
	case route.Whois != nil && isSecondLevel(route.Whois):
		return childOf(route.Whois.Suffix, route.Query.Text), ""
	}
	return domainsOf(route.Query.Text)
}
