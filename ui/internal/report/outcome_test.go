package report

import (
	"strings"
	"testing"

	"whither/model"
	"whither/resolver"
	"whither/ui/internal/text"
)

func TestOutcomeWarnsOfAnotherObject(t *testing.T) {
	const network, block = `{"startAddress":"192.0.2.0","endAddress":"192.0.2.127"}`, `{"startAutnum":10,"endAutnum":20}`
	for _, c := range []struct{ query, registered, body, other string }{
		{"a.com", "", `{"ldhName":"A.COM."}`, ""},
		{"a.com", "", `{"handle":"X"}`, ""},
		{"bücher.com", "", `{"ldhName":"bücher.com"}`, ""},
		{"www.a.com", "a.com", `{"ldhName":"a.com"}`, ""},
		{"a.com", "", `{"ldhName":"b.com"}`, "b.com"},
		{"192.0.2.127", "", network, ""},
		{"192.0.0.0/16", "", network, ""},
		{"192.0.2.128", "", network, "192.0.2.0/25"},
		{"2001:db8::1", "", network, "192.0.2.0/25"},
		{"AS20", "", block, ""},
		{"AS21", "", block, "AS10 - AS20"},
	} {
		route := resolver.New(nil).Resolve(c.query, resolver.Options{Server: "https://a.example/"})
		notes := Outcome(&route, &model.Result{Status: model.ResultFound, Registered: c.registered, Answers: answersOf(c.body)})
		_, got, _ := strings.Cut(flat(Lines(NoteRows(notes), 1000)), "answered about ")
		if got, _, _ = strings.Cut(got, ","); got != c.other {
			t.Errorf("%s answered by %s: got %q, want %q", c.query, c.body, got, c.other)
		}
	}
}

func TestOutcomeWarnsOfFailedContactLookup(t *testing.T) {
	const first, second = "https://a.example/entity/A", "https://a.example/entity/B"
	failure := func(status int) *model.Failure {
		return &model.Failure{Kind: model.FailStatus, Status: status, Host: "a.example"}
	}
	notes := Outcome(&model.Route{}, &model.Result{Status: model.ResultFound, Trace: []model.Exchange{
		{Cause: model.CauseFirstTry, URL: "https://a.example/domain/x.com"},
		{Cause: model.CauseContact, URL: first, Failure: failure(429)},
		{Cause: model.CauseRetry, URL: first},
		{Cause: model.CauseContact, URL: second, Failure: failure(500)},
	}})
	if len(notes) != 1 || !strings.HasPrefix(notes[0].Text, "A contact's record is missing. a.example answered 500") {
		t.Errorf("the notes are %v", notes)
	}
}

// flat joins the lines and collapses spaces, so that assertions do not depend on column widths.
func flat(lines []text.Line) string {
	var all []string
	for _, line := range lines {
		all = append(all, strings.Join(strings.Fields(line.String()), " "))
	}
	return strings.Join(all, "\n")
}

func answersOf(bodies ...string) []model.Answer {
	var answers []model.Answer
	for i, body := range bodies {
		answers = append(answers, model.Answer{URL: "https://" + "ab"[i:i+1] + ".example/v1/domain/x", JSON: []byte(body)})
	}
	return answers
}
