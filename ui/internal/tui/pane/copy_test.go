package pane

import (
	"testing"

	"whither/model"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

func TestEachCopyActionCopiesItsOwnFact(t *testing.T) {
	content := NewContent(Fetch{Result: model.Result{Status: model.ResultFound, Answers: []model.Answer{{JSON: []byte(`{
		"objectClassName": "domain", "ldhName": "a.example",
		"events": [
			{"eventAction": "registration", "eventDate": "2001-02-03T04:05:06Z"},
			{"eventAction": "last changed", "eventDate": "2011-02-03T04:05:06Z"},
			{"eventAction": "expiration", "eventDate": "2031-02-03T04:05:06Z"}],
		"entities": [
			{"roles": ["registrant"], "vcardArray": ["vcard", [["fn", {}, "text", "Example Holder"]]]},
			{"roles": ["abuse"], "vcardArray": ["vcard", [["email", {}, "text", "abuse@a.example"]]]}]}`)}}}}, nil)
	for id, want := range map[action.ID]string{
		action.CopyExpiry: "2031-02-03T04:05:06Z", action.CopyHolder: "Example Holder", action.CopyAbuse: "abuse@a.example",
	} {
		if copied, _ := content.CopyFact(id, false).(ask.Copy); copied.Value != want {
			t.Errorf("copied %q, want %q", copied.Value, want)
		}
	}
}
