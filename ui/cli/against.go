package cli

import (
	"context"
	"fmt"
	"slices"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/fetch"
	"whither/ui/internal/against"
	"whither/ui/internal/lookup"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// openAgainst opens the second set of bootstrap files. It returns nil without --against.
func (s *settings) openAgainst(session *session) (*against.Set, error) {
	if s.against == "" {
		return nil, nil
	}
	// The set has no overrides, so that it shows what its own files say. A URL has its own cache.
	options := s.downloadOptions(session.fetchOptions.RootCAs)
	options.Location, options.Builtin = s.against, s.against == "builtin"
	if s.demo {
		options.CacheDir = ""
	}
	store, err := registries.Open(options)
	if err != nil {
		return nil, fmt.Errorf("--against: %w", err)
	}
	hasFile := func(registry model.Registry) bool { return slices.ContainsFunc(store.Paths(registry), exists) }
	isFolder := store.Paths(model.DNS) != nil
	if isFolder && !slices.ContainsFunc(model.Registries(), hasFile) {
		return nil, fmt.Errorf("--against: %s has no bootstrap file, such as dns.json", s.against)
	}
	if s.demo && !s.offline && !options.Builtin && !isFolder { // the demo alone uses no proxy
		if err := fetch.CheckProxies(); err != nil {
			return nil, err
		}
	}
	return &against.Set{Name: s.against, Store: store, Resolver: resolver.New(store)}, nil
}

// routeComparer compares the routes of the route command with those of the second set. A nil one
// does nothing.
type routeComparer struct {
	program *program
	first   *resolver.Resolver
	set     *against.Set
	totals  against.Totals
	warned  [model.ObjectTags + 1]bool // the second set's file could not be loaded
}

// newRouteComparer returns nil without --against.
func (p *program) newRouteComparer(ctx context.Context, session *session) (*routeComparer, error) {
	set, err := p.settings.openAgainst(session)
	if set == nil {
		return nil, err
	}
	set.Resolver = resolver.New(&refreshingSource{ctx: ctx, program: p, store: set.Store, prefix: "--against: "})
	return &routeComparer{program: p, first: session.Resolver, set: set}, nil
}

// header returns the CSV columns that follow those of a route.
func (r *routeComparer) header() []string {
	if r == nil {
		return nil
	}
	return record.AgainstHeader()
}

func (r *routeComparer) compare(route *model.Route) *against.Comparison {
	if r == nil {
		return nil
	}
	c := r.set.Compare(r.first, route)
	r.totals[c.Verdict]++
	if registry := c.Second.Origin.Registry; lookup.IsUnloaded(&c.Second) && !r.warned[registry] {
		r.warned[registry] = true
		r.program.raiseExitCode(exitNoRoute)
		r.program.printMessage(text.Warn, "--against: "+report.Winner(&c.Second, 0)+".")
	}
	return &c
}

// printTotals ends the output of a list. After JSON or CSV, the count goes to stderr.
func (r *routeComparer) printTotals(isText bool) {
	if r == nil {
		return
	}
	sentence := report.AgainstTotals(r.set.Name, &r.totals)
	if isText {
		r.program.stdout.print(text.Line{}, text.New(text.Strong, sentence))
	} else {
		r.program.printMessage(text.Plain, sentence)
	}
}
