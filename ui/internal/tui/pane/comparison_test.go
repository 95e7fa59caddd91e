package pane

import (
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/compare"
)

func TestNothingDiffersOnlyIfEverythingWasCompared(t *testing.T) {
	json := []byte(`{"objectClassName":"domain","ldhName":"a.example"}`)
	content := func(body []byte) *Content {
		result := model.Result{Status: model.ResultFound, Answers: []model.Answer{{JSON: json, Body: body}}}
		return NewContent(Fetch{Result: result}, nil).WithFacts()
	}
	for name, c := range map[string]struct {
		shown *Content
		want  string
	}{
		"the same":  {content(json), "Nothing differs"},
		"too large": {content(make([]byte, compare.MaxAnswerBytes+1)), "not everything could be compared"},
	} {
		t.Run(name, func(t *testing.T) {
			compared := Sides{Pinned: content(json), Shown: c.shown}.Compare()
			fixture.Contains(t, compared.rows[0].Value.String(), c.want)
		})
	}
}
