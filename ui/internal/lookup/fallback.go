package lookup

import (
	"slices"
	"strings"

	"golang.org/x/net/publicsuffix"

	"whither/model"
	"whither/resolver"
)

// fallbacks returns the routes to try if the server does not know a host name: its registered domain,
// and then the domain of the operator of its private suffix. Either may be nil.
func (s *Service) fallbacks(query Query, route *model.Route) (registered, parent *model.Route) {
	name := route.Query.Text
	if route.Query.Type != model.TypeDomain || s.Exact || query.isExact || len(route.BaseURLs) == 0 {
		return nil, nil
	}
	own, operator := domainsOf(name)
	if own == "" {
		return nil, nil
	}
	if route.Entry != nil && len(route.Entry.Name) >= len(own) {
		own = childOf(route.Entry.Name, name)
	}
	return s.routeFallback(query, route, own), s.routeFallback(query, route, operator)
}

// domainsOf returns the registered domain of a name. Under a private suffix, it also returns the
// domain of the suffix's operator. Either may be "".
func domainsOf(name string) (own, operator string) {
	registered := resolver.RegisteredDomain(name)
	suffix, isICANN := publicsuffix.PublicSuffix(name)
	if registered == "" || isICANN || !strings.Contains(suffix, ".") || suffix == name {
		return registered, ""
	}
	return childOf(suffix, name), registered
}

// childOf returns suffix plus the next label of name, or "" if there is none.
func childOf(suffix, name string) string {
	rest, ok := strings.CutSuffix(name, "."+suffix)
	if !ok {
		return ""
	}
	return rest[strings.LastIndexByte(rest, '.')+1:] + "." + suffix
}

// routeFallback routes a shorter name, or returns nil if it is not under the same bootstrap entry. The
// user did not intend a query to any other server.
func (s *Service) routeFallback(query Query, route *model.Route, name string) *model.Route {
	if name == "" || name == route.Query.Text || route.Entry != nil && len(name) <= len(route.Entry.Name) {
		return nil
	}
	if route.Whois != nil && len(name) <= len(route.Whois.Suffix) {
		return nil // a second-level registry's own record says nothing about the names under it
	}
	shorter := s.Route(Query{Text: name, Type: model.TypeDomain, Server: query.Server, SameServer: query.SameServer})
	if shorter.Rule != route.Rule || !slices.Equal(shorter.BaseURLs, route.BaseURLs) {
		return nil
	}
	return &shorter
}
