package lookup

import (
	"slices"
	"strings"

	"golang.org/x/net/publicsuffix"

	"whither/model"
	"whither/resolver"
)

// stepsBack returns what to ask for if the server lacks a host name: the domain
// that it is under, and then that of the suffix's operator. Either may be nil.
func (s *Service) stepsBack(query Query, route *model.Route) (registered, parent *model.Route) {
	name := route.Query.Text
	if route.Query.Type != model.TypeDomain || s.Exact || query.isExact || len(route.BaseURLs) == 0 {
		return nil, nil
	}
	own, operators := domainsOf(name)
	if own == "" {
		return nil, nil
	}
	if route.Entry != nil && len(route.Entry.Name) >= len(own) {
		own = justBelow(route.Entry.Name, name)
	}
	return s.within(query, route, own), s.within(query, route, operators)
}

// domainsOf returns the domain that a name is or lies in and, under a suffix
// that its holder hands out, the domain of that holder. Either may be "".
func domainsOf(name string) (own, operators string) {
	registered := resolver.RegisteredDomain(name)
	suffix, isICANN := publicsuffix.PublicSuffix(name)
	if registered == "" || isICANN || !strings.Contains(suffix, ".") || suffix == name {
		return registered, ""
	}
	return justBelow(suffix, name), registered
}

// justBelow returns suffix with the next label of name before it, or "" if there is none.
func justBelow(suffix, name string) string {
	rest, ok := strings.CutSuffix(name, "."+suffix)
	if !ok {
		return ""
	}
	return rest[strings.LastIndexByte(rest, '.')+1:] + "." + suffix
}

// within routes a shorter name, if that stays below the same entry. Any other
// server is one that the user did not mean.
func (s *Service) within(query Query, route *model.Route, name string) *model.Route {
	if name == "" || name == route.Query.Text || route.Entry != nil && len(name) <= len(route.Entry.Name) {
		return nil
	}
	if route.Whois != nil && len(name) <= len(route.Whois.Suffix) {
		return nil // the record of a second level says nothing of the names under it
	}
	shorter := s.Route(Query{Text: name, Type: model.TypeDomain, SameServer: query.SameServer})
	if shorter.Rule != route.Rule || !slices.Equal(shorter.BaseURLs, route.BaseURLs) {
		return nil
	}
	return &shorter
}
