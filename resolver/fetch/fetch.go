package fetch

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"whither/model"
)

// Request is one route to fetch.
type Request struct {
	Route *model.Route
	// First is the index of the base URL to start with. Starting with an HTTP
	// one counts as the user's choice of HTTP.
	First int
	// Registered is tried once if the server rejects or lacks Route's host name.
	Registered *model.Route
	// From is the answer that the query was taken from, if any.
	From *model.Answer
	// Progress, if set, is called before each request and each wait.
	Progress func(Progress)
}

// Progress says what a fetch is doing.
type Progress struct {
	Cause model.Cause
	URL   string
	Until time.Time        // if not zero, the server asked for a wait until then
	Trace []model.Exchange // so far
}

// job is the state of one call of Fetch.
type job struct {
	*Client
	progress func(Progress)
	result   model.Result
}

// reply is how a request, or a chain of them, ended. With a failure, the
// answer holds whatever did arrive.
type reply struct {
	answer  model.Answer
	code    int // the HTTP status, or the error code of a 200 that carries an RDAP error
	header  http.Header
	failure *model.Failure
}

// Fetch asks for a route's answer, with failover, redirects and referrals.
// Every outcome, cancellation too, is told in the result.
func (c *Client) Fetch(ctx context.Context, request Request) model.Result {
	route := request.Route
	switch {
	case route.Status == model.RouteInvalid:
		return model.Result{Status: model.ResultInvalid}
	case len(route.BaseURLs) == 0:
		return model.Result{Status: model.ResultNoRoute}
	case c.options.Offline:
		return model.Result{Status: model.ResultFailed, Failure: &model.Failure{Kind: model.FailOffline, Host: hostOf(route.URL())}}
	}
	if request.From == nil {
		c.introduce(route.BaseURLs, route.Query.User)
	}
	// An answer chooses the server only through a link; a registry entry is not its doing.
	led := request.From != nil && request.From.Public && (route.Rule == model.RuleURL || route.Rule == model.RuleSameServer)

	j := &job{Client: c, progress: request.Progress}
	got, base := j.tryBases(ctx, route, request.First, model.CauseFirstTry, led)
	if registered := request.Registered; registered != nil && len(registered.BaseURLs) > 0 &&
		(got.code == http.StatusNotFound || got.code == http.StatusBadRequest) {
		j.result.Registered = registered.Query.Text
		got, _ = j.tryBases(ctx, registered, slices.Index(registered.BaseURLs, base), model.CauseRegistered, led)
	}
	if len(got.answer.Body) > 0 {
		j.result.Answers = []model.Answer{got.answer}
	}
	switch {
	case got.code == http.StatusNotFound:
		j.result.Status = model.ResultNotFound
	case got.failure != nil:
		j.result.Status, j.result.Failure = model.ResultFailed, got.failure
	default:
		j.result.Status = model.ResultFound
		if !c.options.NoReferral {
			j.followReferrals(ctx)
		}
	}
	return j.result
}

// tryBases goes through a route's base URLs until one gives an answer, good or
// bad, and returns that and the base.
func (j *job) tryBases(ctx context.Context, route *model.Route, first int, cause model.Cause, publicOnly bool) (got reply, used string) {
	if first < 0 || first >= len(route.BaseURLs) {
		first = 0
	}
	bases := slices.Concat(route.BaseURLs[first:first+1], route.BaseURLs[:first], route.BaseURLs[first+1:])
	j.result.Untried = nil
	for _, base := range bases {
		if j.stepsDown(bases[0], base) {
			j.result.Untried = append(j.result.Untried, base)
			continue
		}
		earlier := got.answer
		got, used = j.follow(ctx, hop{cause: cause, url: route.Query.URL(base), base: base, publicOnly: publicOnly}), base
		if !worthFailover(got) {
			j.result.Untried = nil
			break
		}
		if len(got.answer.Body) == 0 {
			got.answer = earlier
		}
		cause = model.CauseFailover
	}
	return got, used
}

// worthFailover holds for a 5xx and for anything that is no answer at all.
func worthFailover(got reply) bool {
	if got.failure == nil {
		return false
	}
	switch got.failure.Kind {
	case model.FailStatus:
		return got.code >= http.StatusInternalServerError
	case model.FailCancelled, model.FailThrottled, model.FailTooLarge, model.FailTooDeep:
		return false
	default:
		return true
	}
}

func (c *Client) stepsDown(from, to string) bool {
	return !c.options.AllowHTTP && strings.HasPrefix(from, "https:") && !strings.HasPrefix(to, "https:")
}

func (j *job) announce(next hop, until time.Time) {
	if j.progress != nil {
		j.progress(Progress{Cause: next.cause, URL: next.url, Until: until, Trace: slices.Clone(j.result.Trace)})
	}
}
