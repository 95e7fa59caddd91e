package report

import (
	"strings"
	"testing"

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

func TestAnyInputGivesASentence(t *testing.T) {
	r := demoResolver()
	inputs := rapid.OneOf(rapid.String(), rapid.StringMatching(`[=+@ -]?(a\.|1|\.|:|/|AS|com|2001:db8|192\.0\.2|-SOUTH|"){1,6}`))
	fixture.Check(t, 3000, func(t *rapid.T) {
		route := r.Resolve(inputs.Draw(t, "input"), resolver.Options{})
		if sentence := Sentence(&route); len(sentence) < 20 || strings.Contains(sentence, "not registered") {
			t.Fatalf("bad sentence %q", sentence)
		}
		fixture.NoControls(t, flat(Route(&route, rapid.IntRange(0, 120).Draw(t, "width"))))
	})
}

func TestEveryKindHasAMessage(t *testing.T) {
	for kind := model.StepTrimSpace; kind <= model.StepASDot; kind++ {
		if stepTexts[kind] == "" {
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
