package checks

import (
	"net/url"
	"slices"
	"time"

	"whither/model"
)

// isAlive holds if the server replied to the probe, however badly. What it said is examined elsewhere.
func isAlive(p *model.Probe) bool {
	last := lastExchange(p)
	return isWholeReply(last) || last.Status != 0 && last.Failure != nil && isOurs(last.Failure)
}

// isResolverDown holds if the DNS gave no verdict on the base URL's host.
func isResolverDown(p *model.Probe) bool {
	failure := p.Result.Failure
	return failure != nil && failure.Phase == model.PhaseDNS && p.Way != model.WayUnknownHost && len(p.Result.Trace) == 1
}

// ofFailures blames the widest thing that fails: the service, a URL, or an address.
func ofFailures(probes []*model.Probe) []Finding {
	alive := where(probes, isAlive)
	isOpen := slices.ContainsFunc(probes, func(p *model.Probe) bool {
		return p.Result.Failure != nil && isOurs(p.Result.Failure)
	})
	var seen sightings
	for _, probe := range probes {
		failure := probe.Result.Failure
		if failure == nil || isAlive(probe) || isOurs(failure) || failure.Kind == model.FailCertificate {
			continue
		}
		finding := Finding{URL: probe.Result.Trace[0].URL, Count: 1, Probed: &Probed{Failure: failure}}
		about := hostnameOf(finding.URL)
		switch {
		case probe.Way == model.WayUnknownHost:
			finding.Rule = hostUnknown
		case len(ofBase(alive, probe.Base)) > 0:
			finding.Rule = addressFails
		case len(alive) > 0:
			finding.Rule = urlFails
		case isOpen || isResolverDown(probe):
			continue // there is no telling whether the rest works, or this machine's network does
		default:
			finding.Rule, about = allFail, ""
		}
		seen.add(finding, about, probe)
	}
	return seen.findings(probes)
}

func hostnameOf(address string) string {
	if u, err := url.Parse(address); err == nil {
		return u.Hostname()
	}
	return address
}

// IsEnding reports whether a certificate should have been renewed by now: in
// the last sixth of its life, and its last two weeks. Renewal is usually due
// with a third left, so one that lives for days raises no alarm.
func IsEnding(certificate *model.Certificate, now time.Time) bool {
	const twoWeeks = 14 * 24 * time.Hour
	return certificate.NotAfter.Sub(now) < min(certificate.NotAfter.Sub(certificate.NotBefore)/6, twoWeeks)
}

// ofCertificates gives one finding for a certificate, however many hosts and addresses show it.
func ofCertificates(probes []*model.Probe, now time.Time) []Finding {
	var seen sightings
	for _, probe := range probes {
		for _, exchange := range probe.Result.Trace {
			certificate := exchange.Certificate
			if certificate == nil {
				continue
			}
			end := certificate.NotAfter.UTC().Format(time.RFC3339)
			finding := Finding{Rule: certificateInvalid, URL: exchange.URL, Count: 1}
			switch {
			case exchange.Failure != nil && exchange.Failure.Kind == model.FailCertificate:
				finding.Probed = &Probed{Failure: exchange.Failure}
			case now.After(certificate.NotAfter): // it was not verified
				expired := &model.Failure{Kind: model.FailCertificate, Phase: model.PhaseTLS, Host: hostnameOf(exchange.URL), TLS: model.TLSExpired, Detail: end}
				finding.Probed = &Probed{Failure: expired}
			case IsEnding(certificate, now):
				finding.Rule, finding.Value = certificateEnding, end
			default:
				continue
			}
			seen.add(finding, certificate.Subject+" "+end, probe)
		}
	}
	return seen.findings(where(probes, func(p *model.Probe) bool {
		return slices.ContainsFunc(p.Result.Trace, func(e model.Exchange) bool { return e.Certificate != nil })
	}))
}
