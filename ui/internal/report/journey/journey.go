// Package journey draws the requests of one lookup, and explains each redirect, retry and referral.
package journey

import (
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/report"
)

// Journey is the way of a query from its registry entry to the last answer.
type Journey struct {
	route  *model.Route
	result *model.Result
	hops   []hop
}

// Pending is the request that a fetch is busy with.
type Pending struct {
	Cause model.Cause
	URL   string
	Wait  time.Duration // what is left of a pause that its server asked for
	Mark  string        // the spinner
}

// hop is one URL that was asked, however often that took.
type hop struct {
	name     string
	cause    model.Cause // of its first request
	last     model.Exchange
	refusals int // the throttled requests before the last
	// ofRegistrar is set from the first referral on.
	ofRegistrar bool
	pending     *Pending
}

// New retraces a fetch, which has ended unless underway is set.
func New(route *model.Route, result *model.Result, pending *Pending) Journey {
	j := Journey{route: route, result: result}
	for _, exchange := range result.Trace {
		j.add(exchange)
	}
	if pending != nil && pending.URL != "" {
		j.add(model.Exchange{Cause: pending.Cause, URL: pending.URL})
		j.lastHop().pending = pending
	}
	j.addUnsent(result.Failure, model.CauseFirstTry)
	j.addUnsent(result.Referral, model.CauseReferral)
	j.nameHops()
	return j
}

// IsEmpty reports whether nothing was asked.
func (j *Journey) IsEmpty() bool { return len(j.hops) == 0 }

func (j *Journey) lastHop() *hop { return &j.hops[len(j.hops)-1] }

func (j *Journey) add(exchange model.Exchange) {
	switch {
	case j.IsEmpty():
	case exchange.Cause == model.CauseControl:
		return
	case exchange.URL == j.lastHop().last.URL:
		j.lastHop().last = exchange
		j.lastHop().refusals++
		return
	}
	ofRegistrar := exchange.Cause == model.CauseReferral || exchange.Cause == model.CauseRedirect && !j.IsEmpty() && j.lastHop().ofRegistrar
	j.hops = append(j.hops, hop{cause: exchange.Cause, last: exchange, ofRegistrar: ofRegistrar})
}

// addUnsent adds a failure that no request shows, as that of a host which is left alone.
func (j *Journey) addUnsent(failure *model.Failure, cause model.Cause) {
	if failure == nil {
		return
	}
	// A saved record has a copy of the failure, so they are compared by value.
	isShown := func(h hop) bool { return h.last.Failure != nil && *h.last.Failure == *failure }
	if slices.ContainsFunc(j.hops, isShown) {
		return
	}
	address := "https://" + failure.Host
	if failure.Whois {
		address = model.WhoisBase(failure.Host)
	}
	if failure.Phase == model.PhaseRedirect {
		address = failure.Detail
	}
	if !j.IsEmpty() {
		last := &j.lastHop().last
		if report.Host(last.URL) == report.Host(address) && (last.Failure != nil || failure.Kind == model.FailOtherObject) {
			last.Failure = failure
			return
		}
		if cause == model.CauseFirstTry {
			cause = causeAfter(last)
		}
	}
	j.add(model.Exchange{Cause: cause, URL: address, Failure: failure})
}

// causeAfter returns what sends a fetch on from a request that did not answer it.
func causeAfter(earlier *model.Exchange) model.Cause {
	if earlier.Failure == nil {
		return model.CauseRedirect
	}
	return model.CauseFailover
}

// nameHops calls each server by its operator, unless that would make two of them look like one.
func (j *Journey) nameHops() {
	for i := range j.hops {
		h := &j.hops[i]
		h.name = report.OperatorOf(h.last.URL)
		isAlike := func(other hop) bool {
			return report.OperatorOf(other.last.URL) == h.name && report.Host(other.last.URL) != report.Host(h.last.URL)
		}
		if slices.ContainsFunc(j.hops, isAlike) {
			h.name = report.Host(h.last.URL)
		}
	}
}

func (h *hop) isRedirect() bool { return h.last.Status/100 == 3 && h.last.Failure == nil }

func (h *hop) hasAnswered() bool {
	return h.pending == nil && h.last.Failure == nil && !h.isRedirect()
}

// isHandOver reports whether hop i sent the query to another operator.
func (j *Journey) isHandOver(i int) bool {
	return j.hops[i].isRedirect() && i+1 < len(j.hops) && report.OperatorOf(j.hops[i].last.URL) != report.OperatorOf(j.hops[i+1].last.URL)
}

// isOfNumbers reports whether the query is about a part of some larger block.
func (j *Journey) isOfNumbers() bool {
	registry := j.route.Query.Key.Registry
	return registry == model.IPv4 || registry == model.IPv6 || registry == model.ASN
}
