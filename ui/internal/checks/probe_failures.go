package checks

import (
	"net/url"
	"slices"
	"time"

	"whither/model"
)

// hasReplied reports whether the server replied to the probe, even with an invalid answer. The answer is
// validated separately.
func hasReplied(p *model.Probe) bool {
	last := lastExchange(p)
	return isCompleteReply(last) || last.Status != 0 && last.Failure != nil && isInconclusive(last.Failure)
}

// isResolverDown reports whether the DNS lookup of the base URL's host failed without saying whether
// the host exists.
func isResolverDown(p *model.Probe) bool {
	failure := p.Result.Failure
	return failure != nil && failure.Phase == model.PhaseDNS && p.Way != model.WayUnknownHost && len(p.Result.Trace) == 1
}

// ofFailures reports each failure at the widest level that fails: the service, a URL, or an address.
func ofFailures(probes []*model.Probe) []Finding {
	replied := where(probes, hasReplied)
	isUndecided := slices.ContainsFunc(probes, func(p *model.Probe) bool {
		return p.Result.Failure != nil && isInconclusive(p.Result.Failure)
	})
	var seen probeFindings
	for _, probe := range probes {
		failure := probe.Result.Failure
		if failure == nil || hasReplied(probe) || isInconclusive(failure) || failure.Kind == model.FailCertificate {
			continue
		}
		finding := Finding{URL: probe.Result.Trace[0].URL, Count: 1, Probed: &Probed{Failure: failure}}
		about := hostnameOf(finding.URL)
		switch {
		case probe.Way == model.WayUnknownHost:
			finding.Rule = hostUnknown
		case len(ofBase(replied, probe.Base)) > 0:
			finding.Rule = addressFails
		case len(replied) > 0:
			finding.Rule = urlFails
		case isUndecided || isResolverDown(probe):
			continue // it is unknown whether the other servers work, or the local network does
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

// ExpiresSoon reports whether a certificate is overdue for renewal: it is in the last sixth of its
// validity, and expires within two weeks. Renewal is usually due with a third left, so a short-lived
// certificate causes no false warning.
func ExpiresSoon(certificate *model.Certificate, now time.Time) bool {
	const twoWeeks = 14 * 24 * time.Hour
	return certificate.NotAfter.Sub(now) < min(certificate.NotAfter.Sub(certificate.NotBefore)/6, twoWeeks)
}

// ofCertificates returns one finding for each bad certificate, even if several hosts and addresses use
// it.
func ofCertificates(probes []*model.Probe, now time.Time) []Finding {
	var seen probeFindings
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
			case now.After(certificate.NotAfter): // verification was turned off
				expired := &model.Failure{Kind: model.FailCertificate, Phase: model.PhaseTLS, Host: hostnameOf(exchange.URL), TLS: model.TLSExpired, Detail: end}
				finding.Probed = &Probed{Failure: expired}
			case ExpiresSoon(certificate, now):
				finding.Rule, finding.Value = certificateExpiring, end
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
