// Package against compares the routes of a query under two sets of bootstrap files.
package against

import (
	"slices"

	"whither/model"
	"whither/registries"
	"whither/resolver"
)

// Set is the second set of bootstrap files, which --against names.
type Set struct {
	Name     string // the value of the flag
	Store    *registries.Store
	Resolver *resolver.Resolver
}

// Verdict is the result of comparing two routes.
type Verdict uint8

// The verdicts.
const (
	NotRouted  Verdict = iota // the query is invalid, or no bootstrap file covers its kind
	Unknown                   // one of the two files could not be loaded
	Same                      // the same base URLs in any order, or no server in either set
	SameServer                // the first base URL is the same, but the others are not
	Differs
)

// Comparison is the route of one query under each set.
type Comparison struct {
	Name          string // of the second set
	First, Second model.Route
	Verdict       Verdict
}

// Compare routes the query of route under the second set too. If the user named a server, the bootstrap
// files are still what is compared, so first is needed to route the query under the first set.
func (s *Set) Compare(first *resolver.Resolver, route *model.Route) Comparison {
	c := Comparison{Name: s.Name, First: *route}
	if route.Problem != nil {
		c.Second.Status = model.RouteInvalid
		return c
	}
	if route.Origin.Registry == model.NoRegistry {
		c.First = first.Match(route.Query)
	}
	c.Second = s.Resolver.Match(route.Query)
	c.Verdict = Routes(&c.First, &c.Second)
	return c
}

// Routes compares the entries that win in two routes of one query.
func Routes(a, b *model.Route) Verdict {
	x, y := urlsOf(a), urlsOf(b)
	switch {
	case a.Origin.Registry == model.NoRegistry:
		return NotRouted
	case isUnloaded(a) || isUnloaded(b):
		return Unknown
	case len(x) == len(y) && !slices.ContainsFunc(x, func(url string) bool { return !slices.Contains(y, url) }):
		return Same
	case len(x) > 0 && len(y) > 0 && x[0] == y[0]:
		return SameServer
	}
	return Differs
}

// urlsOf ignores a redirector, which no bootstrap file chose.
func urlsOf(route *model.Route) []string {
	if route.Entry == nil {
		return nil
	}
	return route.Entry.URLs
}

// Totals counts the queries of a list by their verdict.
type Totals [Differs + 1]int

func isUnloaded(route *model.Route) bool {
	return route.Miss != nil && route.Miss.Kind == model.MissUnloaded
}
