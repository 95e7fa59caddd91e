package checks

import (
	"net/netip"
	"strings"
	"testing"
	"time"

	"whither/model"
)

func TestFirstDifferenceBetweenMirrors(t *testing.T) {
	const updated = `{"eventAction":"last update of RDAP database","eventDate":`
	own := baseURLReplacer([]*model.Probe{{Base: "https://a.example/"}, {Base: "https://b.example/v1/"}})
	for _, c := range [][3]string{
		{`{"a":1,"b":[1,2]}`, `{ "b":[2, 1], "a":1 }`, ""},
		{`{"a":"\u0041\/"}`, `{"a":"A/"}`, ""},
		{`{"eventDate":"2020-01-01T00:00:00Z"}`, `{"eventDate":"2020-01-01T01:00:00+01:00"}`, ""},
		{`{"eventDate":"2020-01-01T00:00:00Z"}`, `{"eventDate":"2020-01-01T01:00:00Z"}`, `.eventDate "2020-01-01T00:00:00Z" "2020-01-01T01:00:00Z"`},
		{`{"notices":[1]}`, `{}`, ""},
		{`{"events":[` + updated + `"1"}]}`, `{"events":[` + updated + `"2"}]}`, ""},
		{`{"links":[{"href":"https://a.example/ip/1","value":"x"}]}`, `{"links":[{"href":"http://b.example/v1/ip/1","value":"y"}]}`, ""},
		{`{"links":[{"rel":"self","href":"x"}]}`, `{"links":[{"rel":"self","href":"y"}]}`, ""},
		{`{"vcardArray":["vcard",[["fn","a"],["org","b"]]]}`, `{"vcardArray":["vcard",[["org","b"],["fn","a"]]]}`, ""},
		{`{"vcardArray":["vcard",[["adr",["a","b"]]]]}`, `{"vcardArray":["vcard",[["adr",["b","a"]]]]}`, `.vcardArray[1][0][1][0] "a" "b"`},
		{`{"links":[{"rel":"related","href":"x"}]}`, `{"links":[{"rel":"related","href":"y"}]}`, `.links[0].href "x" "y"`},
		{`{"description":["a","b"]}`, `{"description":["b","a"]}`, `.description[0] "a" "b"`},
		{`{"e":[{"k":"a","v":1},{"k":"b","v":2}]}`, `{"e":[{"k":"b","v":4},{"k":"a","v":3}]}`, ".e[0].v 1 3"},
		{`{"a":[1,1]}`, `{"a":[1]}`, ".a[1] 1 "},
		{`{"a":[1]}`, `{"a":[1,{ "b": 2 }]}`, `.a  {"b":2}`},
		{`{}`, `{"a-b":1}`, `["a-b"]  1`},
		{`{"a":1,"b":2}`, `{"a":2,"b":1}`, ".a 1 2"},
		{`{"a":"1"}`, `{"a":1}`, `.a "1" 1`},
	} {
		ours, theirs := canonicalJSON([]byte(c[0]), own), canonicalJSON([]byte(c[1]), own)
		got := ""
		if ours.sum != theirs.sum {
			path, ourValue, theirValue := firstDifference(ours, theirs, "")
			got = strings.Join([]string{path, ourValue, theirValue}, " ")
		}
		if got != c[2] {
			t.Errorf("%s against %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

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
