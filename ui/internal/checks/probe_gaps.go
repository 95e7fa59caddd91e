package checks

import (
	"slices"

	"whither/model"
)

// Gap is something that a check skipped or could not determine. It is not a fault of a server.
type Gap struct {
	Code GapCode
	URL  string // the base URL, if the gap is about one
	// Failure is set for GapUnanswered.
	Failure *model.Failure
}

// GapCode names a reason for a gap.
type GapCode string

// The reasons for a gap.
const (
	GapWhois      GapCode = "whois"
	GapHTTP       GapCode = "http-left-out"
	GapProxy      GapCode = "proxy"
	GapNoIPv4     GapCode = "no-ipv4"
	GapNoIPv6     GapCode = "no-ipv6"
	GapInsecure   GapCode = "insecure"
	GapRegistered GapCode = "registered-domain"
	GapUnanswered GapCode = "unanswered" // cancelled, rate limited, offline, denied, or blocked by the SSRF guard
)

func gapsOf(route *model.Route, probes []model.Probe) []Gap {
	var gaps []Gap
	add := func(gap Gap) {
		isDuplicate := func(other Gap) bool {
			return other.Code == gap.Code && other.URL == gap.URL && (gap.Failure == nil || other.Failure.Kind == gap.Failure.Kind)
		}
		if !slices.ContainsFunc(gaps, isDuplicate) {
			gaps = append(gaps, gap)
		}
	}
	if len(probes) == 0 && (route.Whois != nil || model.IsWhois(route.URL())) {
		add(Gap{Code: GapWhois})
	}
	for i := range probes {
		probe := &probes[i]
		switch {
		case probe.Way == model.WayLeftOut:
			add(Gap{Code: GapHTTP, URL: probe.Base})
		case probe.Way == model.WayProxy:
			add(Gap{Code: GapProxy})
		case probe.Way == model.WayNoNetwork && probe.Address.Is4():
			add(Gap{Code: GapNoIPv4})
		case probe.Way == model.WayNoNetwork:
			add(Gap{Code: GapNoIPv6})
		}
		if probe.Result.Insecure {
			add(Gap{Code: GapInsecure})
		}
		if probe.Result.Registered != "" {
			add(Gap{Code: GapRegistered})
		}
		if failure := probe.Result.Failure; failure != nil && IsGap(probe) {
			add(Gap{Code: GapUnanswered, URL: probe.Base, Failure: failure})
		}
	}
	return gaps
}

// IsGap reports whether a failed probe is a gap instead of a finding. The probe must have a
// failure.
func IsGap(p *model.Probe) bool {
	failure := p.Result.Failure
	if p.Way == model.WayReferral {
		return isInconclusive(failure) || isDenial(failure)
	}
	return isInconclusive(failure) || isResolverDown(p) || failure.Kind == model.FailStatus && isValidErrorStatus(failure.Status)
}
