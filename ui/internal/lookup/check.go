package lookup

import (
	"context"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/checks"
)

// Check probes every base URL of a query's route, and examines what comes back.
// progress may be nil. If ctx ends, the report holds what had arrived.
func (s *Service) Check(ctx context.Context, query Query, route model.Route, progress func(fetch.Progress)) checks.Report {
	if s.NeedsDNS(&route) {
		route = s.recover(ctx, query, route)
	}
	request := fetch.Request{Route: &route, From: query.From, Progress: progress, List: &fetch.List{Rate: s.ProbeRate}}
	request.Registered, request.Parent = s.stepsBack(query, &route)
	return checks.OfProbes(route, s.Client.Probe(ctx, request), time.Now())
}
