package findings

import (
	"net/netip"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/checks"
	"whither/ui/internal/report"
)

func TestMessageIsOneSentence(t *testing.T) {
	rule := &checks.Rule{Problem: "a date is wrong"}
	for want, finding := range map[string]checks.Finding{
		"A date is wrong.": {Rule: rule, Count: 1},
		"A date is wrong: 1999 (and 2 more like it).": {Rule: rule, Value: "1999", Count: 3},
		"A date is wrong: 1999, only at ::1.":         {Rule: rule, Value: "1999", Probed: &checks.Probed{Addresses: []string{"::1"}}},
		"rdapConformance is in the wrong place.":      {Rule: &checks.Rule{Problem: "rdapConformance is in the wrong place"}},
		"A date is wrong: a.example has nothing where b.example has 1.": {
			Rule: rule, URL: "https://a.example/help", Probed: &checks.Probed{Contrast: &checks.Contrast{Server: "b.example", Value: "1"}},
		},
	} {
		if got := Message(finding); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRowsShowMemberAndPath(t *testing.T) {
	for members, want := range map[string]string{
		`"handle":null`:       "handle is not a string: null. At .handle See RFC 9083 section 5.1",
		`"roles":[1,2]`:       "An item of roles is not a string: 1 (and 1 more like it). At .roles[0]",
		`"port43":"{member}"`: `port43 is not a host name or an address: "{member}".`,
		`"Handle":"H"`:        "Handle is in the wrong case: the name is handle.",
		`"remarks":[{}]`:      "A notice or remark has no description.",
		`"links":[]`:          "An object has no self link. At the top of the answer",
	} {
		body := `{"rdapConformance":["rdap_level_0"],"objectClassName":"entity",` + members + `}`
		var words []string
		for _, line := range report.Lines(Rows(checks.Examine(checks.Subject{Answer: &model.Answer{Body: []byte(body)}})), 200) {
			words = append(words, strings.Fields(line.String())...)
		}
		if got := strings.Join(words, " "); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}

func TestProbeRowsKeepResultsAtAnyWidth(t *testing.T) {
	const longest = "2001:db8:1111:2222:3333:4444:5555:6666"
	now := fixture.Now
	certificate := &model.Certificate{Subject: "a\x1b[2J", Issuer: strings.Repeat("Authority ", 9), NotBefore: now.AddDate(0, -3, 0), NotAfter: now.Add(-72 * time.Hour)}
	failure := &model.Failure{Kind: model.FailCertificate, Phase: model.PhaseTLS, TLS: model.TLSExpired}
	result := model.Result{Status: model.ResultFailed, Failure: failure, Trace: []model.Exchange{{Failure: failure, Certificate: certificate}}}
	checked := checks.OfProbes(model.Route{}, []model.Probe{
		{Base: "https://a.example/", Address: netip.MustParseAddr(longest), Way: model.WayDirect, Result: result},
		{Base: "https://a.example/", Address: netip.MustParseAddr("192.0.2.1"), Way: model.WayNoNetwork, Result: result},
	}, now)
	for width := 40; width <= 160; width++ {
		var words []string
		for _, line := range report.Lines(append(ProbeRows(checked, report.InCommand), Rows(checked.Findings)...), width) {
			if line.Width() > width {
				t.Fatalf("at %d: %q", width, line)
			}
			words = append(words, strings.Fields(line.String())...)
		}
		whole := strings.Join(words, " ")
		fixture.NoControls(t, whole)
		for _, want := range []string{"✗ " + longest + " expired certificate", "expired 3 days ago", "· 192.0.2.1 no IPv4 here", "This machine has no IPv4"} {
			if !strings.Contains(whole, want) {
				t.Fatalf("at %d, %q lacks %q", width, whole, want)
			}
		}
	}
}
