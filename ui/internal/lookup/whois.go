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
		return hostname.FromURL(route.URL())
	case !s.takesOffer(query, route):
		return ""
	case route.Whois.Host == "":
		return "." + route.Whois.Suffix
	}
	return route.Whois.Host
}

// whoisDomain returns the query that WHOIS is sent in place of a host name, if it is one.
func (s *Service) whoisDomain(query Query, route *model.Route) (domain Query, isHost bool) {
	name, _ := s.whoisNames(route)
	if name == "" || name == route.Query.Text {
		return query, false
	}
	query.Text, query.Type = name, model.TypeDomain
	return query, true
}

// whoisSteps is [Service.stepsBack] for a query that goes by WHOIS.
func (s *Service) whoisSteps(query Query, route *model.Route) (registered, parent *model.Route) {
	routeOf := func(name string) *model.Route {
		if name == "" || name == route.Query.Text {
			return nil
		}
		query.Text, query.Type = name, model.TypeDomain
		shorter := s.Route(query)
		return &shorter
	}
	own, operators := s.whoisNames(route)
	return routeOf(own), routeOf(operators)
}

func (s *Service) whoisNames(route *model.Route) (own, operators string) {
	switch {
	case route.Query.Type != model.TypeDomain || s.Exact:
		return "", ""
	case route.Whois != nil && isSecondLevel(route.Whois):
		return justBelow(route.Whois.Suffix, route.Query.Text), ""
	}
	return domainsOf(route.Query.Text)
}
