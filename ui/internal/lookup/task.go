package lookup

import (
	"net/http"
	"slices"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/fetch"
)

// task is the single fetch of a query, however often the list repeats it. Only a failure is fetched again.
type task struct {
	key      taskKey
	query    Query
	progress func(fetch.Progress)
	queue    *hostQueue
	domain   *domainGroup // nil unless the query is a host name

	callbacks []func() // called when it finishes

	done   chan struct{}
	route  model.Route
	result model.Result

	started      bool
	isActive     bool          // it counts in queue.active
	resumed      chan struct{} // not nil while it waits in queue.resuming
	isAwaited    bool          // the next line to be delivered needs it
	isClaimed    bool          // a line has taken its result
	failedBefore int           // how many earlier tasks for the query have failed
	isCached     bool          // it is in the scheduler's delivered list
	lines        int           // lines not yet delivered
	bytes        int
}

// resume lets a task go on, if it waits for its turn at another host.
func (t *task) resume() {
	if t.resumed != nil {
		close(t.resumed)
		t.resumed, t.isActive = nil, true
		t.queue.active++
	}
}

// hasFailed reports whether a result lacks an answer that another attempt might get.
func hasFailed(result *model.Result) bool {
	if referral := result.Referral; referral != nil {
		temporary := []model.FailureKind{model.FailNetwork, model.FailTimeout, model.FailCutOff, model.FailThrottled}
		return slices.Contains(temporary, referral.Kind) || referral.Status >= http.StatusInternalServerError
	}
	return result.Status == model.ResultFailed
}

type taskKey struct {
	kind      model.QueryType
	text, url string
	routedBy  model.Key // distinguishes "help a.com" from "help 10.0.0.1"
	// whoisServer is empty for an RDAP query.
	whoisServer string
	user        string // the credentials of a pasted URL
}

func (k *taskKey) queueName() string {
	if k.whoisServer != "" {
		return model.WhoisBase(k.whoisServer)
	}
	return hostname.FromURL(k.url)
}

// hostQueue contains the tasks whose next request goes to one host.
type hostQueue struct {
	waiting  []*task
	resuming []*task // they have started, and go first
	active   int
}

// domainGroup is the state shared by the host names under one registered domain.
type domainGroup struct {
	url string
	// firstLookup is the task of the first host name, until it finishes. The others wait for it.
	firstLookup *task
	waiting     []*task
	// record is a task that fell back to the registered domain, and found it or got a not-found.
	record *task
	hosts  int
}

// withoutHostRequests returns a result without the requests for its own host name, so that another
// host name can reuse it.
func withoutHostRequests(result model.Result) model.Result {
	step := slices.IndexFunc(result.Trace, func(e model.Exchange) bool { return e.Cause == model.CauseRegistered })
	result.Trace = result.Trace[max(step, 0):]
	result.HostSkipped = true
	return result
}

// isUnknownName reports whether a fetch would have fallen back to the registered domain.
func isUnknownName(result *model.Result) bool {
	isRejected := result.Failure != nil && result.Failure.Kind == model.FailStatus && result.Failure.Status == http.StatusBadRequest
	return isRejected || result.Status == model.ResultNotFound
}

// withHostRequests returns a domain's result, with a host name's own requests at the start of its
// trace.
func withHostRequests(trace []model.Exchange, ofDomain model.Result) model.Result {
	result := withoutHostRequests(ofDomain)
	result.Trace, result.HostSkipped = slices.Concat(trace, result.Trace), false
	return result
}
