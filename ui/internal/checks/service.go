package checks

import (
	"net/http"
	"slices"

	"whither/model"
)

// Probed is the part of a finding that comes from probing and comparing servers.
type Probed struct {
	// Failure is set if the request failed.
	Failure *model.Failure
	// Addresses lists the addresses of the URL that have the fault. It is empty if all have it.
	Addresses []string
	// AlsoAt lists the other URLs that have the fault.
	AlsoAt []string
	// Contrast is set if servers disagree.
	Contrast *Contrast
}

// Contrast is what the other server returned, when two servers disagree.
type Contrast struct {
	Server string // its address if it shares the finding's URL, or else its host
	Value  string // "" if it has no value at that path
}

// OfResult returns the findings of a fetch. It needs no new request.
func OfResult(route *model.Route, result *model.Result) []Finding {
	findings := examineResult(sentQuery(route, result), result)
	if result.Referral != nil && len(result.Answers) > 0 {
		last := len(result.Answers) - 1
		for last > 0 && result.Answers[last].Text != nil { // a WHOIS fallback comes after the referral
			last--
		}
		findings = append(findings, ofReferral(&result.Answers[last], result.Trace, result.Referral)...)
	}
	return errorsFirst(findings)
}

func errorsFirst(findings []Finding) []Finding {
	rank := func(f Finding) int {
		return slices.Index([]model.Severity{model.SeverityError, model.SeverityWarning}, f.Severity)
	}
	slices.SortStableFunc(findings, func(a, b Finding) int { return rank(a) - rank(b) })
	return findings
}

// sentQuery returns the query that was sent for a result, or nil if it is not known.
func sentQuery(route *model.Route, result *model.Result) *model.Query {
	if route == nil || route.Query.Text == "" {
		return nil
	}
	asked := route.Query
	if result.Registered != "" {
		asked.Text, asked.Key.Name = result.Registered, result.Registered
	}
	return &asked
}

func examineResult(asked *model.Query, result *model.Result) []Finding {
	answers := result.Answers
	if n := len(result.Trace); len(answers) == 0 && n > 0 && result.Trace[n-1].Size == 0 {
		// A reply without a body still has headers.
		answers = []model.Answer{{URL: result.Trace[n-1].URL, Status: result.Trace[n-1].Status}}
	}
	var findings []Finding
	for i := range answers {
		answer := &answers[i]
		exchange := exchangeOf(answer, result.Trace)
		if answer.Text == nil && !model.IsWhois(answer.URL) && (exchange == nil || isCompleteReply(exchange)) {
			findings = append(findings, Examine(Subject{Answer: answer, Exchange: exchange, Asked: asked})...)
		}
	}
	return findings
}

// exchangeOf returns the request that fetched an answer, or nil.
func exchangeOf(answer *model.Answer, trace []model.Exchange) *model.Exchange {
	for i := len(trace) - 1; i >= 0; i-- {
		if trace[i].URL == answer.URL {
			return &trace[i]
		}
	}
	return nil
}

// isCompleteReply reports whether an RDAP server sent a complete reply. An outage page, a rate limit page
// or a truncated body is not validated.
func isCompleteReply(exchange *model.Exchange) bool {
	if exchange.Status/100 != 2 && !isValidErrorStatus(exchange.Status) {
		return false
	}
	return exchange.Failure == nil || exchange.Failure.Kind == model.FailStatus || exchange.Failure.Kind == model.FailTooDeep || isNotRDAP(exchange.Failure)
}

// isValidErrorStatus reports whether a correct server may answer a query with this error status.
func isValidErrorStatus(status int) bool {
	return status/100 == 4 || status == http.StatusNotImplemented
}

func isNotRDAP(failure *model.Failure) bool {
	return slices.Contains([]model.FailureKind{model.FailEmpty, model.FailNotJSON, model.FailNotObject, model.FailNotRDAP}, failure.Kind)
}

// isInconclusive reports whether a failure says nothing about the server's correctness, such as a local error
// or a rate limit.
func isInconclusive(failure *model.Failure) bool {
	kinds := []model.FailureKind{
		model.FailCancelled, model.FailOffline, model.FailThrottled, model.FailResting,
		model.FailPrivateAddress, model.FailDowngrade, model.FailTooLarge, model.FailTooDeep,
	}
	faults := []model.TLSFault{model.TLSProxy, model.TLSClientRequired, model.TLSClientRefused, model.TLSClientAsked}
	return slices.Contains(kinds, failure.Kind) || slices.Contains(faults, failure.TLS) || failure.Phase == model.PhaseProxy || failure.Whois
}

func isDenial(failure *model.Failure) bool {
	return failure.Kind == model.FailStatus && (failure.Status == http.StatusUnauthorized || failure.Status == http.StatusForbidden)
}
