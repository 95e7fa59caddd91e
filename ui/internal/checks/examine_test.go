package checks

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"whither/model"
	"whither/ui/internal/tui/jsonview"
)

// examined returns the findings as "CODE PATH", and checks the invariants of all findings.
func examined(t *testing.T, subject Subject) []string {
	t.Helper()
	findings := Examine(subject)
	if len(findings) > maxFindings+len(Rules()) {
		t.Errorf("%d findings", len(findings))
	}
	text, _, err := model.DecodeJSON(subject.Answer.Body)
	var view *jsonview.Model
	if err == nil {
		view = jsonview.New(jsonview.Parse(text), jsonview.Style{})
	}
	var places []string
	for i, finding := range findings {
		places = append(places, finding.Code+" "+finding.Path)
		if finding.Count < 1 || len(finding.Value) > maxValueBytes+len("…") || !utf8.ValidString(finding.Value) {
			t.Errorf("%s: count %d, value %q", finding.Code, finding.Count, finding.Value)
		}
		if i > 0 && finding.Severity == model.SeverityError && findings[i-1].Severity != model.SeverityError {
			t.Errorf("the error %s follows a warning", finding.Code)
		}
		if finding.Path != "" && (!view.GoTo(finding.Path) || view.Cursor().Path() != finding.Path) {
			t.Errorf("%s: the viewer goes to %s for %s", finding.Code, view.Cursor().Path(), finding.Path)
		}
	}
	return places
}

func TestOneFaultGivesOneFinding(t *testing.T) {
	for _, c := range ruleCases {
		t.Run(c.want, func(t *testing.T) {
			if got := examined(t, c.filled(c.bad).subject()); !slices.Equal(got, []string{c.want}) {
				t.Errorf("%+v\ngives %q", c.filled(c.bad), got)
			}
			if got := examined(t, c.filled(c.good).subject()); got != nil {
				t.Errorf("the valid %+v\ngives %q", c.filled(c.good), got)
			}
		})
	}
}

func TestEachRuleOfAnAnswerHasACase(t *testing.T) {
	for _, rule := range Rules() {
		hasCase := slices.ContainsFunc(ruleCases, func(c ruleCase) bool { return strings.HasPrefix(c.want, rule.Code+" ") })
		if !hasCase && !slices.Contains(serviceRules, rule) {
			t.Errorf("%s has no case", rule.Code)
		}
	}
}

func TestCodesAreDistinctAndKebabCase(t *testing.T) {
	kebab, seen := regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`), map[string]bool{}
	for _, rule := range Rules() {
		if seen[rule.Code] || !kebab.MatchString(rule.Code) || rule.Problem == "" || !strings.HasSuffix(rule.Fix, ".") {
			t.Errorf("bad rule %+v", rule)
		}
		seen[rule.Code] = true
	}
}

func TestWrongTypeHidesNoFaultAndEqualFaultsMerge(t *testing.T) {
	subject := testReply{status: 200, headers: "text/plain|", body: inDomain(`"status":["ok"],
		"notices":{"title":"A"},
		"events":[{"eventAction":"locked","eventDate":"2020"},{"eventDate":"2021"}],
		"entities":[{"objectClassName":"entity","events":[{"eventAction":"locked","eventDate":"2022"}]}],
		"handle":7, "secureDNS":{"maxSigLife":"60"}`)}.subject()
	subject.Answer.URL = "https://a.example/x"
	var got []string
	for _, f := range Examine(subject) {
		got = append(got, fmt.Sprintf("%s %s %s ×%d", f.Code, f.Path, f.Value, f.Count))
		if f.URL != subject.Answer.URL {
			t.Errorf("%s has the URL %q", f.Code, f.URL)
		}
	}
	want := []string{
		"media-type  text/plain ×1",
		`array-expected .notices {"title":"A"} ×1`,
		"description-missing .notices description ×1",
		"date-invalid .events[0].eventDate \"2020\" ×3",
		"event-member-missing .events[1] eventAction ×1",
		"string-expected .handle 7 ×1",
		`integer-expected .secureDNS.maxSigLife "60" ×1`,
		"cors-missing  Access-Control-Allow-Origin ×1",
		"status-unregistered .status[0] \"ok\" ×1",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestAWrongTypeCitesTheSectionOfItsMember(t *testing.T) {
	for body, want := range map[string]string{
		inDomain(`"handle":1`):                                              "RFC 9083 section 5.3",
		inDomain(`"remarks":[{"description":"A"}]`):                         "RFC 9083 section 4.3",
		inDomain(`"entities":[{"objectClassName":"entity","roles":"noc"}]`): "RFC 9083 section 5.1",
		inBlock("2", "1"):                                                   "RFC 9083 section 5.5",
		inResponse(`"errorCode":404,"title":1`):                             "RFC 9083 section 6",
		inRedaction(`"reason":"A"`):                                         "RFC 9537 section 4.2",
		asDate("2020"):                                                      "RFC 9083 section 3",
	} {
		if got := Examine(saved(body).subject()); len(got) != 1 || got[0].Citation != want {
			t.Errorf("%s gives %+v, want %s", body, got, want)
		}
	}
}

func TestProbesDoNotMergeDifferentFaultsAtOnePath(t *testing.T) {
	subject := testReply{body: inDomain(`"events":[{}]`), status: 200}.subject()
	result := model.Result{Status: model.ResultFound, Answers: []model.Answer{*subject.Answer}, Trace: []model.Exchange{*subject.Exchange}}
	var missing []string
	for _, finding := range ofAnswers(nil, []*model.Probe{{Result: result}, {Result: result}}) {
		missing = append(missing, finding.Value)
	}
	if !slices.Equal(missing, []string{"eventAction", "eventDate"}) {
		t.Errorf("got %q", missing)
	}
}

func TestTwoCausesInOnePlace(t *testing.T) {
	for reply, want := range map[testReply][]string{
		saved(inDomain(`"status":"ok"`)):                                                  {"array-expected .status", "status-unregistered .status"},
		{body: `{"title":"No"}`, status: 404}:                                             {"conformance-missing .", "error-code-missing ."},
		{body: inResponse(`"errorCode":"404"`), status: 200}:                              {"integer-expected .errorCode", "error-as-success .errorCode"},
		{body: inResponse(`"ldhName":"a","links":[` + selfLink + `]`), asked: "autnum 1"}: {"class-missing .", "other-class ."},
	} {
		if got := examined(t, reply.subject()); !slices.Equal(got, want) {
			t.Errorf("%+v gives %q", reply, got)
		}
	}
}

func TestRepliesWithoutFindings(t *testing.T) {
	cutOff := testReply{body: `{"a`, status: 200}.subject()
	cutOff.Exchange.Failure = &model.Failure{Kind: model.FailCutOff}
	registered := testReply{body: validDomain, asked: "domain www.a.example"}.subject()
	registered.Answer.URL = "https://r.example/domain/a.example"
	for name, subject := range map[string]Subject{
		"WHOIS text":            {Answer: &model.Answer{Body: []byte("Domain: a"), Text: &model.Text{}}},
		"an empty 404":          testReply{status: 404, headers: "|*", asked: "domain a.example"}.subject(),
		"a proxy's page":        testReply{body: "<html>", status: 502, headers: "text/html|"}.subject(),
		"a redirect":            testReply{status: 302, headers: "|"}.subject(),
		"a saved error":         testReply{body: inResponse(`"errorCode":404`), asked: "domain a.example"}.subject(),
		"a truncated body":      cutOff,
		"the registered domain": registered,
		"a variant":             testReply{body: inDomain(`"variants":[{"variantNames":[{"ldhName":"b.example"}]}]`), asked: "domain b.example"}.subject(),
		"a public ID":           testReply{body: ofClass("entity", `"handle":"R","publicIds":[{"type":"A","identifier":"9"}]`), asked: "entity 9"}.subject(),
	} {
		if got := examined(t, subject); got != nil {
			t.Errorf("%s gives %q", name, got)
		}
	}
}

func TestFindingsAreBoundedAndNoneIsLost(t *testing.T) {
	const faults = 1000
	long := strings.Repeat("é", 5000)
	members := `"a` + long + `_":1,"b\u202e\/_":1,"port43":"a` + long + `"`
	for i := range faults - 4 {
		members += fmt.Sprintf(`,"p%d_a":1`, i)
	}
	subject := saved(inDomain(members + `,"handle":1`)).subject()
	if got := examined(t, subject); got[1] != "string-expected .handle" || got[2] != "prefix-undeclared ." {
		t.Errorf("got %.80q", got[:3])
	}
	total := 0
	for _, finding := range Examine(subject) {
		total += finding.Count
	}
	if total != faults {
		t.Errorf("%d faults are counted, want %d", total, faults)
	}
}

func FuzzExamine(f *testing.F) {
	for _, c := range ruleCases {
		m := c.filled(c.bad)
		f.Add(m.body, m.status, m.asked)
	}
	f.Fuzz(func(t *testing.T, body string, status int, asked string) {
		examined(t, testReply{body: body, status: status, asked: asked}.subject())
	})
}
