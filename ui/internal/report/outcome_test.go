package report

import (
	"strings"
	"testing"

	"whither/model"
	"whither/resolver"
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
