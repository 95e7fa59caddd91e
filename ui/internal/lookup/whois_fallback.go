package lookup

import (
	"cmp"
	"context"
	"slices"

	"github.com/tidwall/gjson"

	"whither/model"
	"whither/resolver"
	"whither/resolver/fetch"
)

// fallBackToWhois completes an RDAP result from the registry's WHOIS, if it needs that and the user
// allows it. Without permission, it only records which server could be asked.
func (s *Service) fallBackToWhois(ctx context.Context, query Query, request fetch.Request, result model.Result) model.Result {
	server := resolver.FallbackWhois(request.Route)
	isAllowed := s.WhoisFallback || query.WhoisFallback
	if server == nil || server.Host == "" && !isAllowed || ctx.Err() != nil || !needsWhois(&request.Route.Query, &result) {
		return result
	}
	fallback := &model.WhoisFallback{Whois: *server, Asked: isAllowed, RDAPFailure: result.Failure}
	result.WhoisFallback = fallback
	if !isAllowed {
		return result
	}
	whois := s.Client.Fetch(ctx, s.fallbackRequest(request, &result))
	result.Trace = withFallbackTrace(result.Trace, whois.Trace)
	switch isFound := whois.Status == model.ResultFound; {
	case result.Failure != nil && (isFound || whois.Status == model.ResultNotFound):
		whois.Trace, whois.WhoisFallback = result.Trace, fallback
		return whois
	case isFound:
		result.Answers = slices.Concat(result.Answers, whois.Answers)
	case whois.Status == model.ResultNotFound:
		fallback.Failure = whois.Trace[len(whois.Trace)-1].Failure
	case whois.Status == model.ResultNoRoute:
		fallback.HasNoServer = true
	default:
		fallback.Failure = whois.Failure
	}
	return result
}

// needsWhois reports whether the RDAP server failed, or its answers have no expiry date. An answer about
// another object cannot be completed.
func needsWhois(query *model.Query, result *model.Result) bool {
	if result.Failure != nil {
		return result.Failure.Kind != model.FailCancelled && result.Failure.Kind != model.FailOffline
	}
	if result.Status != model.ResultFound || len(result.Answers) == 0 {
		return false
	}
	// This runs for every domain, so it reads only the members that it needs.
	dates := model.Result{Status: model.ResultFound, Registered: result.Registered}
	for _, answer := range result.Answers {
		dates.Answers = append(dates.Answers, model.Answer{JSON: []byte(gjson.GetBytes(answer.JSON, "{objectClassName,ldhName,events}").Raw)})
	}
	reading := model.Read(query, &dates)
	return reading.Expires.IsZero() && !reading.Records[0].Object.IsOtherThan(query, result.Registered)
}

// fallbackRequest returns the WHOIS request that follows an RDAP request and its result.
func (s *Service) fallbackRequest(rdap fetch.Request, result *model.Result) fetch.Request {
	route := *rdap.Route
	if result.Status == model.ResultFound { // ask for the domain that RDAP has
		route.Query = s.Route(Query{Text: cmp.Or(result.Registered, route.Query.Text), Type: model.TypeDomain}).Query
	}
	route.Whois = &result.WhoisFallback.Whois
	request := fetch.Request{Route: &route, Whois: true, List: rdap.List}
	if result.Status != model.ResultFound {
		request.Registered, request.Parent = s.whoisFallbacks(Query{}, &route)
	}
	if rdap.Progress != nil {
		request.Progress = func(now fetch.Progress) {
			if len(now.Trace) == 0 && now.Cause == model.CauseFirstTry {
				now.Cause = model.CauseWhoisFallback
			}
			now.Trace, now.Partial = withFallbackTrace(result.Trace, now.Trace), nil
			rdap.Progress(now)
		}
	}
	return request
}

func withFallbackTrace(rdap, whois []model.Exchange) []model.Exchange {
	trace := slices.Concat(rdap, whois)
	for i := len(rdap); i < len(trace); i++ {
		if trace[i].Cause == model.CauseFirstTry {
			trace[i].Cause = model.CauseWhoisFallback
		}
	}
	return trace
}
