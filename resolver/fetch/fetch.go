package fetch

import (
	"context"
	"net/http"
	"slices"
	"time"

	"whither/internal/hostname"
	"whither/model"
)

// Request is one route to fetch.
type Request struct {
	Route *model.Route
	// First is the index of the base URL to start with. Starting with an HTTP
	// one counts as the user's choice of HTTP.
	First int
	// Registered is tried once if the server rejects or lacks Route's host name.
	// A WHOIS server is asked for it straight away.
	Registered *model.Route
	// From is the answer that the query was taken from, if any.
	From *model.Answer
	// Progress, if set, is called before each request and each wait.
	Progress func(Progress)
	// Parent is tried after Registered, in the same way. It is the domain of
	// whoever hands out the names under a suffix, and not the name's own record.
	Parent *model.Route
	// List is set if the request is one of many.
	List *List
	// Whois asks the WHOIS server that Route offers, if any, in place of its base URLs.
	Whois bool
}

// List is how the requests of a list treat their hosts. They keep to a pace,
// which slows when a host throttles, and leave a host that keeps timing out alone.
type List struct {
	// Rate limits the requests a second to each host. Zero means no limit.
	Rate float64
	// MaxWait is how long a host that throttles, and answers nothing, is waited for.
	MaxWait time.Duration
}

// Progress says what a fetch is doing.
type Progress struct {
	Cause model.Cause
	URL   string
	Until time.Time        // if not zero, the server asked for a wait until then
	Trace []model.Exchange // so far
	// Partial is what has arrived while a registrar is being asked, or nil.
	Partial *model.Result
}

// job is the state of one call of Fetch.
type job struct {
	*Client
	progress func(Progress)
	list     *List
	probe    *aim // nil in a fetch
	result   model.Result
}

// reply is how a request, or a chain of them, ended. With a failure, the
// answer holds whatever did arrive.
type reply struct {
	answer  model.Answer
	code    int // the HTTP status, or the error code of a 200 that carries an RDAP error
	header  http.Header
	failure *model.Failure

	// Of a WHOIS request:
	hasVerdict   bool   // the text was judged
	isUnresolved bool   // the host has no address
	registrar    string // the server that the record refers to
}

// isWhole reports whether the server said what it had to say, good or bad.
func (r *reply) isWhole() bool { return r.code != 0 || r.hasVerdict }

// blame says in a failure whom the request was for.
func (r *reply) blame(address string) {
	if r.failure != nil {
		r.failure.Host, r.failure.Whois = hostname.FromURL(address), model.IsWhois(address)
	}
}

func (r *reply) is(kind model.FailureKind) bool { return r.failure != nil && r.failure.Kind == kind }

func (r *reply) isNotFound() bool {
	return r.is(model.FailStatus) && r.code == http.StatusNotFound || r.is(model.FailNoRecord)
}

// lacksName holds where a server has no such name, or takes it for none.
func (r *reply) lacksName() bool {
	return r.isNotFound() || r.is(model.FailStatus) && r.code == http.StatusBadRequest
}

// Fetch asks for a route's answer, with failover, redirects and referrals.
// Every outcome, cancellation too, is told in the result.
func (c *Client) Fetch(ctx context.Context, request Request) model.Result {
	route := request.Route
	takesOffer := request.Whois && route.Whois != nil
	switch {
	case route.Status == model.RouteInvalid:
		return model.Result{Status: model.ResultInvalid}
	case len(route.BaseURLs) == 0 && !takesOffer:
		return model.Result{Status: model.ResultNoRoute}
	}
	led := request.isLed()
	j := &job{Client: c, progress: request.Progress, list: request.List}
	j.result.Insecure = c.options.Insecure
	switch {
	case takesOffer:
		j.fetchWhois(ctx, request, "", false)
	case model.IsWhois(route.BaseURLs[0]): // a named server has no mirrors
		j.fetchWhois(ctx, request, route.BaseURLs[0], led)
	default:
		j.fetchRDAP(ctx, request, led)
	}
	return j.result
}

// isLed reports whether a public server chose where the request goes. An answer
// does that only through a link; a registry entry is not its doing.
func (r *Request) isLed() bool {
	return r.From != nil && r.From.Public && (r.Route.Rule == model.RuleURL || r.Route.Rule == model.RuleSameServer)
}

// askStepwise asks for the route's name, and then for those that it steps back to.
func (j *job) askStepwise(ctx context.Context, request Request, led bool) reply {
	route := request.Route
	if request.From == nil {
		j.introduce(route.BaseURLs, route.Query.User)
	}
	got, base := j.tryBases(ctx, route, request.First, model.CauseFirstTry, led)
	for _, above := range []*model.Route{request.Registered, request.Parent} {
		if above == nil || len(above.BaseURLs) == 0 || !got.lacksName() {
			continue
		}
		j.result.Registered = above.Query.Text
		j.result.ParentRecord = above == request.Parent
		got, base = j.tryBases(ctx, above, slices.Index(above.BaseURLs, base), model.CauseRegistered, led)
	}
	return got
}

func (j *job) fetchRDAP(ctx context.Context, request Request, led bool) {
	route := request.Route
	got := j.askStepwise(ctx, request, led)
	if got.isNotFound() && route.Miss == nil && route.Whois != nil {
		// The server lists no name under this suffix, so its 404 says nothing of this one.
		j.result = model.Result{Status: model.ResultNoRoute, Trace: j.result.Trace, Insecure: j.result.Insecure}
		return
	}
	j.conclude(&got)
	if j.result.Status != model.ResultFound {
		return
	}
	if !j.options.NoReferral {
		j.followReferrals(ctx)
	}
	if j.options.Contacts {
		j.fetchContacts(ctx)
	}
}

// conclude makes a reply the result's first answer.
func (j *job) conclude(got *reply) {
	if len(got.answer.Body) > 0 {
		j.result.Answers = []model.Answer{got.answer}
	}
	switch {
	case got.isNotFound():
		j.result.Status = model.ResultNotFound
	case got.failure != nil:
		j.result.Status, j.result.Failure = model.ResultFailed, got.failure
	default:
		j.result.Status = model.ResultFound
	}
}

func (j *job) announce(next hop, until time.Time) {
	j.logWait(next, until)
	if j.progress == nil {
		return
	}
	now := Progress{Cause: next.cause, URL: next.url, Until: until, Trace: slices.Clone(j.result.Trace)}
	if j.result.Status == model.ResultFound {
		partial := j.result
		partial.Answers, partial.Trace = slices.Clone(partial.Answers), now.Trace
		now.Partial = &partial
	}
	j.progress(now)
}
