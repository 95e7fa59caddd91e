package checks

import (
	"net/netip"
	"testing"
	"time"

	"whither/model"
)

func TestMissingLocalIPv6IsAGapNotAFinding(t *testing.T) {
	failure := &model.Failure{Kind: model.FailNetwork, Phase: model.PhaseConnect}
	result := model.Result{Status: model.ResultFailed, Failure: failure, Trace: []model.Exchange{{Failure: failure}}}
	probe := model.Probe{Base: "https://a.example/", Address: netip.IPv6Loopback(), Way: model.WayNoNetwork, Result: result}
	if r := OfProbes(model.Route{}, []model.Probe{probe}, time.Time{}); len(r.Findings) > 0 || len(r.Gaps) != 1 || r.Gaps[0].Code != GapNoIPv6 {
		t.Errorf("findings %v, gaps %v", r.Findings, r.Gaps)
	}
	probe.Way = model.WayDirect
	if r := OfProbes(model.Route{}, []model.Probe{probe}, time.Time{}); len(r.Findings) != 1 || r.Findings[0].Rule != allFail {
		t.Errorf("with IPv6: findings %v", r.Findings)
	}
}

func TestCertificateExpiresSoonInItsLastSixthAndLastTwoWeeks(t *testing.T) {
	const day = 24 * time.Hour
	now := time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
	for _, c := range []struct {
		validity, left time.Duration
		want           bool
	}{
		{6 * day, day + time.Minute, false},
		{6 * day, day - time.Minute, true},
		{365 * day, 14*day + time.Minute, false},
		{365 * day, 14*day - time.Minute, true},
	} {
		certificate := &model.Certificate{NotBefore: now.Add(c.left - c.validity), NotAfter: now.Add(c.left)}
		if got := ExpiresSoon(certificate, now); got != c.want {
			t.Errorf("%v left of %v: got %t, want %t", c.left, c.validity, got, c.want)
		}
	}
}

func TestMirrorThatDiffersFromTheMajorityIsReported(t *testing.T) {
	bases := []string{"https://a.example/", "https://b.example/", "https://c.example/"}
	for _, stale := range bases {
		var probes []*model.Probe
		for _, base := range bases {
			body := `{"handle":"new"}`
			if base == stale {
				body = `{"handle":"old"}`
			}
			result := model.Result{Status: model.ResultFound, Answers: []model.Answer{{JSON: []byte(body)}}}
			probes = append(probes, &model.Probe{Base: base, Result: result})
		}
		got := ofDisagreements(probes)
		if len(got) != 1 || got[0].Rule != contentDiffers || got[0].URL != stale || got[0].Value != `"old"` {
			t.Errorf("%s is stale: got %+v", stale, got)
		}
	}
}
