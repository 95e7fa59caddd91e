// Package journey draws the requests of one lookup, and explains each redirect, retry and referral.
package journey

import (
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/report"
)

// Journey is the sequence of requests for a query, from its bootstrap entry to the last answer.
type Journey struct {
	route  *model.Route
	result *model.Result
	hops   []hop
}

// Pending is the request that is in progress.
type Pending struct {
	Cause model.Cause
	URL   string
	Wait  time.Duration // the remaining wait for the server's rate limit
	Mark  string        // the spinner
}

// hop is one requested URL, including its retries.
type hop struct {
	name     string
	cause    model.Cause // of its first request
	last     model.Exchange
	refusals int // the number of rate-limited requests before the last
	// ofRegistrar is set for the first referral and the hops that follow from it.
	ofRegistrar bool
	pending     *Pending
}

// New returns the journey of a fetch. pending is nil if the fetch has ended.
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
	ofRegistrar = ofRegistrar && !report.IsNumberReferral(j.result)
	j.hops = append(j.hops, hop{cause: exchange.Cause, last: exchange, ofRegistrar: ofRegistrar})
}

// addUnsent adds a failure that has no request in the trace, such as a host that was skipped.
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

// causeAfter returns the cause of the request that follows one that gave no answer.
func causeAfter(earlier *model.Exchange) model.Cause {
	if earlier.Failure == nil {
		return model.CauseRedirect
	}
	return model.CauseFailover
}

// nameHops names each server by its operator. It uses the host if two servers would get the same
// name.
func (j *Journey) nameHops() {
	for i := range j.hops {
		h := &j.hops[i]
		h.name = report.OperatorOf(h.last.URL)
		hasSameName := func(other hop) bool {
			return report.OperatorOf(other.last.URL) == h.name && report.Host(other.last.URL) != report.Host(h.last.URL)
		}
		if slices.ContainsFunc(j.hops, hasSameName) {
			h.name = report.Host(h.last.URL)
		}
	}
}

func (h *hop) isRedirect() bool { return h.last.Status/100 == 3 && h.last.Failure == nil }

func (h *hop) hasAnswered() bool {
	return h.pending == nil && h.last.Failure == nil && !h.isRedirect()
}

// changesOperator reports whether hop i redirected the query to another operator.
func (j *Journey) changesOperator(i int) bool {
	return j.hops[i].isRedirect() && i+1 < len(j.hops) && report.OperatorOf(j.hops[i].last.URL) != report.OperatorOf(j.hops[i+1].last.URL)
}

// isNumberQuery reports whether the query is for addresses or an AS number, which are part of a
// larger block.
func (j *Journey) isNumberQuery() bool {
	registry := j.route.Query.Key.Registry
	return registry == model.IPv4 || registry == model.IPv6 || registry == model.ASN
}
