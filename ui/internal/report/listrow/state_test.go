package listrow

import (
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func TestOnlyAnActiveDomainGetsATick(t *testing.T) {
	for status, want := range map[string]string{"active": "✓", "server hold": "!on-hold", "redemption period": "!redemption"} {
		body := `{"objectClassName":"domain","ldhName":"a.com","status":["` + status + `"]}`
		o := NewOutcome(&model.Route{}, &model.Result{Status: model.ResultFound, Answers: []model.Answer{{JSON: []byte(body)}}}, fixture.Now)
		if got := o.Category.Mark().Join(o.Brief).String(); got != want {
			t.Errorf("%s: got %q, want %q", status, got, want)
		}
	}
}
