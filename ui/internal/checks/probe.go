package checks

import (
	"slices"
	"time"

	"whither/internal/lazyregexp"
	"whither/model"
)

// Report is the outcome of checking one query.
type Report struct {
	Route    model.Route
	Probes   []model.Probe
	Findings []Finding // errors first
	Gaps     []Gap
	Time     time.Time // when the probes ended
}

// OfProbes returns the report on a route's probes.
func OfProbes(route model.Route, probes []model.Probe, now time.Time) Report {
	r := Report{Route: route, Probes: probes, Time: now, Gaps: gapsOf(&route, probes)}
	var service, referrals []*model.Probe
	for i := range probes {
		switch probe := &probes[i]; probe.Way {
		case model.WayLeftOut, model.WayNoNetwork:
		case model.WayReferral:
			referrals = append(referrals, probe)
		default:
			service = append(service, probe)
		}
	}
	r.Findings = errorsFirst(slices.Concat(
		ofFailures(service), ofCertificates(slices.Concat(service, referrals), now), ofDisagreements(service),
		ofAnswers(&route, service), ofRegistrar(&route, service, referrals),
	))
	return r
}

// HasErrors reports whether any finding is more than a warning.
func HasErrors(findings []Finding) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Severity == model.SeverityError })
}

// Reached reports whether any server gave an HTTP response.
func (r *Report) Reached() bool {
	return slices.ContainsFunc(r.Probes, func(p model.Probe) bool {
		return slices.ContainsFunc(p.Result.Trace, func(e model.Exchange) bool { return e.Status != 0 })
	})
}

// Answered reports whether any server gave an answer or a not-found.
func (r *Report) Answered() bool {
	return slices.ContainsFunc(r.Probes, func(p model.Probe) bool { return isAnswered(&p) })
}

func isAnswered(p *model.Probe) bool {
	return p.Result.Status == model.ResultFound || p.Result.Status == model.ResultNotFound
}

// probeFinding is a finding, and the probes that have it.
type probeFinding struct {
	Finding
	probes []*model.Probe
}

// probeFindings merges the findings of several probes that have the same cause.
type probeFindings struct {
	list  []*probeFinding
	byKey map[cause]*probeFinding
}

type cause struct {
	rule  *Rule
	about string
}

func (s *probeFindings) add(finding Finding, about string, probe *model.Probe) {
	key := cause{finding.Rule, about}
	if s.byKey[key] == nil {
		if s.byKey == nil {
			s.byKey = map[cause]*probeFinding{}
		}
		s.byKey[key] = &probeFinding{Finding: finding}
		s.list = append(s.list, s.byKey[key])
	}
	if seen := s.byKey[key]; !slices.Contains(seen.probes, probe) {
		seen.probes = append(seen.probes, probe)
	}
}

// findings returns the merged findings, each with the places where it occurs. Addresses are listed
// only if some address of the base URL, among peers, does not have the fault.
func (s *probeFindings) findings(peers []*model.Probe) []Finding {
	var findings []Finding
	for _, seen := range s.list {
		var probed Probed
		if seen.Probed != nil {
			probed = *seen.Probed
		}
		base := seen.probes[0].Base
		own := ofBase(seen.probes, base)
		if len(own) < len(ofBase(peers, base)) {
			for _, probe := range own {
				probed.Addresses = append(probed.Addresses, probe.Address.String())
			}
		}
		for _, probe := range seen.probes {
			if address := lastURL(probe); probe.Base != base && address != seen.URL && !slices.Contains(probed.AlsoAt, address) {
				probed.AlsoAt = append(probed.AlsoAt, address)
			}
		}
		seen.Probed = &probed
		findings = append(findings, seen.Finding)
	}
	return findings
}

func where(probes []*model.Probe, matches func(*model.Probe) bool) []*model.Probe {
	return slices.DeleteFunc(slices.Clone(probes), func(p *model.Probe) bool { return !matches(p) })
}

func ofBase(probes []*model.Probe, base string) []*model.Probe {
	return where(probes, func(p *model.Probe) bool { return p.Base == base })
}

// lastExchange returns a probe's last request, or an empty one if it sent none.
func lastExchange(p *model.Probe) *model.Exchange {
	if len(p.Result.Trace) == 0 {
		return &model.Exchange{URL: p.Base}
	}
	return &p.Result.Trace[len(p.Result.Trace)-1]
}

func lastURL(p *model.Probe) string { return lastExchange(p).URL }

var arrayIndex = lazyregexp.New(`\[\d+\]`)

// ofAnswers examines each probe's answer. Mirrors may order their arrays
// differently, so a fault is the same at any index.
func ofAnswers(route *model.Route, probes []*model.Probe) []Finding {
	var seen probeFindings
	replied := where(probes, func(p *model.Probe) bool { return isCompleteReply(lastExchange(p)) })
	for _, probe := range replied {
		for _, finding := range examineResult(sentQuery(route, &probe.Result), &probe.Result) {
			about := arrayIndex().ReplaceAllString(finding.Path, "[]") + " " + finding.Member
			seen.add(finding, about, probe)
		}
	}
	return seen.findings(replied)
}

// ofRegistrar examines the registrar's answers, and the link that led to them.
func ofRegistrar(route *model.Route, service, referrals []*model.Probe) []Finding {
	found := where(service, func(p *model.Probe) bool { return p.Result.Status == model.ResultFound })
	if len(found) == 0 || len(referrals) == 0 {
		return nil
	}
	result, from := &referrals[0].Result, &found[0].Result.Answers[0]
	var findings []Finding
	if count := len(result.Answers); count > 0 {
		findings, from = examineResult(sentQuery(route, result), result), &result.Answers[count-1]
	}
	if result.Referral != nil && result.Referral.Kind != model.FailCertificate { // a bad certificate has its own finding
		findings = append(findings, ofReferral(from, result.Trace, result.Referral)...)
	}
	return findings
}
