package lookup

import (
	"testing"

	"whither/model"
)

func TestWhoisIsNeededOnlyAfterAFailureOrWithoutAnExpiry(t *testing.T) {
	const undated, dated = `{"ldhName":"a.fi"}`, `{"ldhName":"a.fi","events":[{"eventAction":"expiration","eventDate":"2030-01-01T00:00:00Z"}]}`
	found := func(bodies ...string) model.Result {
		result := model.Result{Status: model.ResultFound}
		for _, body := range bodies {
			result.Answers = append(result.Answers, model.Answer{JSON: []byte(body)})
		}
		return result
	}
	failed := func(kind model.FailureKind) model.Result {
		return model.Result{Status: model.ResultFailed, Failure: &model.Failure{Kind: kind}}
	}
	for about, c := range map[string]struct {
		result model.Result
		want   bool
	}{
		"no expiry": {found(undated), true}, "the registry's expiry": {found(dated), false}, "the registrar's expiry": {found(undated, dated), false},
		"a timeout": {failed(model.FailTimeout), true}, "cancelled": {failed(model.FailCancelled), false}, "offline": {failed(model.FailOffline), false},
		"not found": {model.Result{Status: model.ResultNotFound}, false}, "another object": {found(`{"ldhName":"b.fi"}`), false},
	} {
		if got := needsWhois(&model.Query{Type: model.TypeDomain, Text: "a.fi"}, &c.result); got != c.want {
			t.Errorf("%s: got %t", about, got)
		}
	}
}
