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
	// Registered is the fallback to the registered domain. It is tried once if the server rejects Route's
	// host name or does not find it. A WHOIS server is sent Registered instead of the host name.
	Registered *model.Route
	// From is the answer that the query was taken from, if any.
	From *model.Answer
	// Progress, if set, is called before each request and each wait.
	Progress func(Progress)
	// Parent is tried after Registered, in the same way. It is the domain of the operator of a private
	// suffix, so its record is not the name's own.
	Parent *model.Route
	// List is set if the request is one of many.
	List *List
	// Whois queries Route's WHOIS server, if it has one, instead of its base URLs.
	Whois bool
	// NoRetry turns off the retries of transient failures in a list.
	NoRetry bool
}

// List configures bulk lookups. They follow each host's rate limit, retry transient failures, and wait for
// a host that is down. A host that stays down is skipped for a while by the requests with the same *List.
type List struct {
	// Rate limits the requests per second to each host. Zero means no limit.
	Rate float64
	// MaxWait is how long to wait for a host that is down, or that rate limits every request.
	MaxWait time.Duration
}

// Progress describes what a fetch is doing.
type Progress struct {
	Cause model.Cause
	URL   string
	Until time.Time        // if not zero, the request waits until then
	Trace []model.Exchange // so far
	// Partial is the result so far while a registrar is being queried, or nil.
	Partial *model.Result
	Reason  WaitReason // why the request waits, if Until is set
}

// WaitReason says why a request waits.
type WaitReason uint8

// The reasons for a wait. All but the first occur only in a list.
const (
	WaitRateLimit WaitReason = iota // the host has refused a request
	WaitPacing                      // the host would refuse a request now
	WaitOutage                      // the host is down
	WaitRetry                       // only this request waits, before it is retried
)

// job is the state of one call of Fetch.
type job struct {
	*Client
	progress func(Progress)
	list     *List
	noRetry  bool
	probe    *probeTarget // nil in a fetch
	result   model.Result
	pasted   pastedCredentials
	// pickedMirror is set if the user chose a base URL other than the first.
	pickedMirror bool
	rejected     []chain // ended in a 400, and not yet cached
}

// reply is the outcome of a request, or of a chain of redirects. After a failure, answer contains
// whatever was received.
type reply struct {
	answer   model.Answer
	code     int // the HTTP status, or the error code of a 200 that carries an RDAP error
	header   http.Header
	failure  *model.Failure
	isCached bool

	// For WHOIS only:
	isClassified bool   // the text was classified
	isUnresolved bool   // the host name did not resolve
	registrar    string // the server that the record refers to
}

// isComplete reports whether the server responded, with success or with an error.
func (r *reply) isComplete() bool { return r.code != 0 || r.isClassified }

// setFailureHost records in the failure which host the request was for.
func (r *reply) setFailureHost(address string) {
	if r.failure != nil {
		r.failure.Host, r.failure.Whois = hostname.FromURL(address), model.IsWhois(address)
	}
}

func (r *reply) is(kind model.FailureKind) bool { return r.failure != nil && r.failure.Kind == kind }

func (r *reply) isNotFound() bool {
	return r.is(model.FailStatus) && r.code == http.StatusNotFound || r.is(model.FailNoRecord)
}

// isUnknownName reports whether the server did not find the name, or rejected it as invalid.
func (r *reply) isUnknownName() bool {
	return r.isNotFound() || r.is(model.FailStatus) && r.code == http.StatusBadRequest
}

// Fetch looks up a route, with failover, redirects and referrals. Every outcome, including
// cancellation, is reported in the result.
func (c *Client) Fetch(ctx context.Context, request Request) model.Result {
	route := request.Route
	useWhois := request.Whois && route.Whois != nil
	switch {
	case route.Status == model.RouteInvalid:
		return model.Result{Status: model.ResultInvalid}
	case len(route.BaseURLs) == 0 && !useWhois:
		return model.Result{Status: model.ResultNoRoute}
	}
	publicOnly := request.isFromPublicLink()
	j := &job{Client: c, progress: request.Progress, list: request.List, noRetry: request.NoRetry}
	j.result.Insecure = c.options.Insecure
	switch {
	case useWhois:
		j.fetchWhois(ctx, request, "", false)
	case model.IsWhois(route.BaseURLs[0]): // an explicit server has no mirrors
		j.fetchWhois(ctx, request, route.BaseURLs[0], publicOnly)
	default:
		j.fetchRDAP(ctx, request, publicOnly)
	}
	return j.result
}

// isFromPublicLink reports whether a public server chose the request's destination. That is true only
// for a link in an answer, not for a query that is routed by a bootstrap file.
func (r *Request) isFromPublicLink() bool {
	return r.From != nil && r.From.Public && (r.Route.Rule == model.RuleURL || r.Route.Rule == model.RuleSameServer)
}

// fetchWithFallback looks up the route's name. While the name is unknown, it falls back to Registered
// and then to Parent.
func (j *job) fetchWithFallback(ctx context.Context, request Request, publicOnly bool) reply {
	route := request.Route
	if request.From == nil {
		j.allowClientCert(route.BaseURLs)
	}
	j.pasted, j.pickedMirror = request.pastedCredentials(), request.First > 0
	defer j.cacheRejections()
	got, base := j.tryBases(ctx, route, request.First, model.CauseFirstTry, publicOnly)
	for _, fallback := range []*model.Route{request.Registered, request.Parent} {
		if fallback == nil || len(fallback.BaseURLs) == 0 || !got.isUnknownName() {
			continue
		}
		j.result.Registered = fallback.Query.Text
		j.result.ParentRecord = fallback == request.Parent
		got, base = j.tryBases(ctx, fallback, slices.Index(fallback.BaseURLs, base), model.CauseRegistered, publicOnly)
	}
	return got
}

func (j *job) fetchRDAP(ctx context.Context, request Request, publicOnly bool) {
	route := request.Route
	got := j.fetchWithFallback(ctx, request, publicOnly)
	if got.isNotFound() && route.Miss == nil && route.Whois != nil {
		// The server has no names under this suffix, so its 404 does not mean that the name is unregistered.
		j.result = model.Result{Status: model.ResultNoRoute, Trace: j.result.Trace, Insecure: j.result.Insecure}
		return
	}
	j.setResult(&got)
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

// setResult sets the result's status and first answer from a reply.
func (j *job) setResult(got *reply) {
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

func (j *job) reportProgress(next hop, until time.Time, reason WaitReason) {
	j.logWait(next, until)
	if j.progress == nil {
		return
	}
	now := Progress{Cause: next.cause, URL: next.url, Until: until, Reason: reason, Trace: slices.Clone(j.result.Trace)}
	if j.result.Status == model.ResultFound {
		partial := j.result
		partial.Answers, partial.Trace = slices.Clone(partial.Answers), now.Trace
		now.Partial = &partial
	}
	j.progress(now)
}
