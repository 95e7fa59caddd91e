package lookup

import (
	"context"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/checks"
)

// Check probes every base URL of a query's route, and checks the responses. progress may be nil. If
// ctx is cancelled, the report covers the responses so far.
func (s *Service) Check(ctx context.Context, query Query, route model.Route, progress func(fetch.Progress)) checks.Report {
	if s.NeedsDNS(&route) {
		route = s.checkDelegation(ctx, query, route)
	}
	request := fetch.Request{Route: &route, From: query.From, Progress: progress, List: &fetch.List{Rate: s.ProbeRate}}
	request.Registered, request.Parent = s.fallbacks(query, &route)
	return checks.OfProbes(route, s.Client.Probe(ctx, request), time.Now())
}
