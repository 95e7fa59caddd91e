package lookup

import (
	"net/http"
	"slices"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/fetch"
)

// flight is the one fetch of a query, however often the list repeats it.
type flight struct {
	key      flightKey
	query    Query
	progress func(fetch.Progress)
	lane     *lane
	domain   *domain // nil unless the query is a host name

	watchers []func() // told when it lands

	done   chan struct{}
	route  model.Route
	result model.Result

	started, leftLane bool
	isKept            bool // it is among the board's delivered flights
	lines             int  // that have yet to be delivered
	bytes             int
}

type flightKey struct {
	kind      model.QueryType
	text, url string
	routedBy  model.Key // tells "help a.com" from "help 10.0.0.1"
	// whoisServer is empty for a query that goes by RDAP.
	whoisServer string
}

func (k *flightKey) lane() string {
	if k.whoisServer != "" {
		return model.WhoisBase(k.whoisServer)
	}
	return hostname.FromURL(k.url)
}

// lane is the flights that start at one host.
type lane struct {
	waiting []*flight
	active  int
}

// domain is what the list has learnt about the hosts under one registered domain.
type domain struct {
	url string
	// scout is the first host's flight, until it lands. The others wait for it.
	scout   *flight
	waiting []*flight
	// record is a flight for which the server did not know the host, and said whether it knows the domain.
	record *flight
	hosts  int
}

// forAnotherHost returns a result without the requests for its own host name.
func forAnotherHost(result model.Result) model.Result {
	step := slices.IndexFunc(result.Trace, func(e model.Exchange) bool { return e.Cause == model.CauseRegistered })
	result.Trace = result.Trace[max(step, 0):]
	result.HostSkipped = true
	return result
}

// lacksName holds where a fetch would have stepped back to the registered domain.
func lacksName(result *model.Result) bool {
	isRejected := result.Failure != nil && result.Failure.Kind == model.FailStatus && result.Failure.Status == http.StatusBadRequest
	return isRejected || result.Status == model.ResultNotFound
}

// afterHost returns a domain's result as if it had been asked for after a host's own requests.
func afterHost(trace []model.Exchange, ofDomain model.Result) model.Result {
	result := forAnotherHost(ofDomain)
	result.Trace, result.HostSkipped = slices.Concat(trace, result.Trace), false
	return result
}
