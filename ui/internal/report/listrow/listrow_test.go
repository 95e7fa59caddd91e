package listrow

import (
	"testing"

	"whither/model"
)

func TestBriefWhoisFailureHasNoHTTPStatus(t *testing.T) {
	for kind, want := range map[model.FailureKind]string{
		model.FailThrottled: ": rate limited", model.FailRefused: ": refused", model.FailUnrecognised: ": unclear",
		model.FailEmpty: ": empty", model.FailNotText: ": not text", model.FailCutOff: ": incomplete", model.FailTimeout: ": timed out",
	} {
		if got := briefFailure(&model.Failure{Kind: kind, Whois: true}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
