// Package lookup combines the bootstrap files, the resolver and the fetch client, so that the explorer
// and the commands behave in the same way.
package lookup

import (
	"cmp"
	"context"
	"log/slog"
	"sync/atomic"

	"whither/internal/hostname"
	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/fetch"
	"whither/ui/internal/servername"
)

// Service routes and fetches queries. It is safe for concurrent use.
type Service struct {
	Store    *registries.Store
	Resolver *resolver.Resolver
	Client   *fetch.Client

	Server, Redirector string // base URLs; Server may also be a word such as "@ripe"
	Exact              bool   // do not unwrap a link, or fall back to the registered domain
	Whois              bool   // use WHOIS for every name whose route offers it
	// WhoisFallback also uses WHOIS for a domain whose RDAP server fails or gives no expiry date.
	WhoisFallback bool
	// ProbeRate limits the requests per second that a check sends to each host. Zero means no limit.
	ProbeRate float64
	// Delegated asks the DNS about a TLD. Nil turns the check off.
	Delegated func(ctx context.Context, tld string) (bool, error)
	// ResolveName asks the DNS for the addresses of a name, for its hosting. It is nil when offline.
	ResolveName func(ctx context.Context, name string) model.Resolution
	// Logger gets a debug record for each DNS query. It may be nil.
	Logger *slog.Logger

	listBytes int // overrides maxResultBytes in tests
	dns       dnsCache
	servers   atomic.Pointer[servername.Directory]
}

// Query is what the user typed or followed.
type Query struct {
	Text string
	Type model.QueryType // empty to detect the type
	// Server is a word such as "@ripe". It overrules the bootstrap files and the service's own server.
	Server string
	// From is the answer that Text was taken from. SameServer is that answer's base URL, if the query must
	// go to the same server.
	From       *model.Answer
	SameServer string
	// Whois queries the route's WHOIS server instead of its base URLs.
	Whois bool
	// WhoisFallback is [Service.WhoisFallback] for this query alone.
	WhoisFallback bool

	isExact bool // do not fall back to the registered domain
}

// Route explains where a query goes. It sends no RDAP request.
func (s *Service) Route(query Query) model.Route {
	if server := cmp.Or(query.Server, s.Server); IsNamed(server) {
		return s.routeToNamed(query, server)
	}
	return s.Resolver.Resolve(query.Text, resolver.Options{
		Type: query.Type, Server: s.Server, SameServer: query.SameServer, Redirector: s.Redirector, KeepWrapper: s.Exact,
	})
}

// IsUnloaded reports whether a route missed because its bootstrap file is not loaded.
func IsUnloaded(route *model.Route) bool {
	return route.Miss != nil && route.Miss.Kind == model.MissUnloaded
}

// LoadAndRoute downloads the bootstrap file that route lacks, and routes the
// query again. It returns any other route unchanged.
func (s *Service) LoadAndRoute(ctx context.Context, query Query, route model.Route) model.Route {
	if !IsUnloaded(&route) {
		return route
	}
	_, _ = s.Store.Refresh(ctx, route.Origin.Registry, registries.IfHourOld) // the new route reports a failure
	return s.Route(query)
}

// Fetch follows a query's route, starting with the base URL at index first. It also returns the route,
// because the delegation check can change it.
func (s *Service) Fetch(ctx context.Context, query Query, route model.Route, first int, progress func(fetch.Progress)) (model.Route, model.Result) {
	return s.fetch(ctx, query, route, fetch.Request{First: first, Progress: progress})
}

// fetch fills in the routes of request and sends it.
func (s *Service) fetch(ctx context.Context, query Query, route model.Route, request fetch.Request) (model.Route, model.Result) {
	hasWhoisHost := s.usesOfferedWhois(query, &route) && route.Whois.Host != ""
	if s.NeedsDNS(&route) && !hasWhoisHost {
		route = s.checkDelegation(ctx, query, route)
	}
	request.Route, request.From, request.Whois = &route, query.From, s.usesOfferedWhois(query, &route)
	if s.whoisServer(query, &route) == "" {
		request.Registered, request.Parent = s.fallbacks(query, &route)
	} else {
		request.Registered, request.Parent = s.whoisFallbacks(query, &route)
	}
	result := s.Client.Fetch(ctx, request)
	if request.Whois {
		resolver.ApplyWhoisResult(&route, &result)
		return route, result
	}
	return route, s.fallBackToWhois(ctx, query, request, result)
}

// NeedsDNS reports whether fetching the route starts with the delegation
// check. Special-purpose names are never sent to the DNS.
func (s *Service) NeedsDNS(route *model.Route) bool {
	return s.Delegated != nil && route.Miss != nil && (route.Miss.Kind == model.MissNotTLD || route.Miss.Kind == model.MissUnlistedTLD)
}

// checkDelegation follows RFC 7484 section 8: if the TLD exists in the DNS, the bootstrap file may be
// out of date.
func (s *Service) checkDelegation(ctx context.Context, query Query, route model.Route) model.Route {
	check := &model.Delegation{TLD: hostname.LastLabel(route.Query.Key.Name)}
	check.Delegated, check.Err = s.delegated(ctx, check.TLD)
	if check.Delegated {
		var outcome registries.Outcome
		outcome, check.RefreshErr = s.Store.Refresh(ctx, model.DNS, registries.IfHourOld)
		check.Revalidated = outcome != registries.NotDue
		route = s.Route(query)
	}
	resolver.ApplyDelegation(&route, check)
	return route
}
