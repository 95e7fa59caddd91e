package report

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/tidwall/gjson"
	"pgregory.net/rapid"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/demo"
	"whither/testdata/fixture"
)

func demoResolver() *resolver.Resolver {
	return resolver.New(fixture.Must(registries.Open(registries.Options{Demo: demo.Registries()})))
}

func TestAnyInputGivesAValidRecordAndASentence(t *testing.T) {
	r := demoResolver()
	inputs := rapid.OneOf(rapid.String(), rapid.StringMatching(`[=+@ -]?(a\.|1|\.|:|/|AS|com|2001:db8|192\.0\.2|-SOUTH|"){1,6}`))
	fixture.Check(t, 3000, func(t *rapid.T) {
		route := r.Resolve(inputs.Draw(t, "input"), resolver.Options{})
		record := AppendRouteJSON(nil, &route)
		var fields []string
		gjson.ParseBytes(record).ForEach(func(name, _ gjson.Result) bool { fields = append(fields, name.Str); return true })
		if !json.Valid(record) || !slices.Equal(fields, CSVHeader()) || gjson.GetBytes(record, "input").Str != route.Query.Input {
			t.Fatalf("bad record %s", record)
		}
		if sentence := Sentence(&route); len(sentence) < 20 || strings.Contains(sentence, "not registered") {
			t.Fatalf("bad sentence %q", sentence)
		}
		cells := RouteCSV(&route)
		if len(cells) != len(fields) || slices.ContainsFunc(cells, func(c string) bool { return strings.IndexAny(strings.TrimSpace(c), "=+-@") == 0 }) {
			t.Fatalf("bad cells %q", cells)
		}
		fixture.NoControls(t, string(record)+strings.Join(cells, ",")+flat(Route(&route, rapid.IntRange(0, 120).Draw(t, "width"))))
	})
}

func TestEveryKindHasItsWords(t *testing.T) {
	for kind := model.StepTrimSpace; kind <= model.StepASDot; kind++ {
		if stepWords[kind] == "" {
			t.Errorf("step %d has no words", kind)
		}
	}
	for kind := model.ProblemEmpty; kind <= model.ProblemHash; kind++ {
		if problemSentence(&model.Query{}, &model.Problem{Kind: kind}) == "" {
			t.Errorf("problem %d has no words", kind)
		}
	}
	causes := map[string]bool{}
	for kind := model.FailNetwork; kind <= model.FailPrivateAddress; kind++ {
		cause, _ := Failure(&model.Failure{Kind: kind, Host: "host.example", Phase: model.PhaseTLS, Detail: "host.example"})
		if causes[cause] || !strings.Contains(cause, "host.example") {
			t.Errorf("failure %d has no words of its own: %s", kind, cause)
		}
		causes[cause] = true
	}
}

func TestABodyKeepsItsMeaningInARecordButNotItsControls(t *testing.T) {
	body := []byte("{\n\t\"b\": 12345678901234567890, \"b\": \"" + fixture.Hostile + "\"}")
	record := AppendResultJSON(nil, &model.Route{Problem: &model.Problem{}}, &model.Result{Answers: []model.Answer{{JSON: body}}})
	fixture.NoControls(t, string(record))
	fixture.Contains(t, string(record), `"body":{"b":12345678901234567890,"b":"x\u001b]0;owned\u0007\u009b31m\u007f\u202e\u009b\u202ey"}`)
}
