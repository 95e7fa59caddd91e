package report

import (
	"strings"
	"testing"

	"whither/model"
	"whither/resolver"
	"whither/testdata/fixture"
)

func TestAnAnswerAboutAnotherObjectIsPointedOut(t *testing.T) {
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

func TestAContactThatCouldNotBeFetchedIsPointedOut(t *testing.T) {
	const first, second = "https://a.example/entity/A", "https://a.example/entity/B"
	notes := Outcome(routeVia(model.DNS, "com"), &model.Result{Status: model.ResultFound, Trace: []model.Exchange{
		asked(model.CauseFirstTry, atRegistry, 200),
		asked(model.CauseContact, first, 429), asked(model.CauseRetry, first, 200),
		asked(model.CauseContact, second, 500),
	}})
	if len(notes) != 1 || !strings.HasPrefix(notes[0].Text, "A contact's record is missing. a.example answered 500") {
		t.Errorf("the notes are %v", notes)
	}
}

func TestTheSummaryOfASavedRecordSaysThatTheRegistrarIsMissing(t *testing.T) {
	reading := model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answersOf(`{"ldhName":"a.com"}`), Referral: &model.Failure{}})
	fixture.Contains(t, flat(Lines(Summary(reading, &model.Route{}, fixture.Now), 100)), "registrar's answer is missing")
}

func TestTheSummaryOfAFailureCallsNothingUnpublished(t *testing.T) {
	body := `{"ldhName":"a.com","notices":[{"title":"Rate Limit Notice"}]}`
	reading := model.Read(nil, &model.Result{Status: model.ResultFailed, Answers: answersOf(body)})
	if got := flat(Lines(Summary(reading, nil, fixture.Now), 100)); strings.Contains(got, "not published") || !strings.Contains(got, "Rate Limit Notice") {
		t.Error(got)
	}
}
