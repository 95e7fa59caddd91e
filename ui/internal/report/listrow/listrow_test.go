package listrow

import (
	"strings"
	"testing"
	"time"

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

func TestTheAnswererOfAReferredNetworkIsTheServerThatGaveTheFacts(t *testing.T) {
	network := func(host, name string) model.Answer {
		return model.Answer{URL: model.WhoisBase(host) + "192.0.2.1", Text: &model.Text{Object: model.Object{Class: model.ClassNetwork, Name: name}}}
	}
	result := model.Result{Status: model.ResultFound, Answers: []model.Answer{network("whois.north.example", "POOL"), network("whois.south.example", "NET")}}
	if o := NewOutcome(&model.Route{}, &result, time.Time{}); o.Facts.Name != "NET" || !strings.Contains(o.Answerer, "south") {
		t.Errorf("%s is said to come from %s", o.Facts.Name, o.Answerer)
	}
}
