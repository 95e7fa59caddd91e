package report

import (
	"regexp"
	"testing"

	"whither/model"
	"whither/resolver"
	"whither/ui/internal/tui/action"
)

var flagOrCommand = regexp.MustCompile("(^|[^-\\w])--[a-z]|`whither ")

func TestAdviceNamesTheKeysOfTheTable(t *testing.T) {
	for id, key := range map[action.ID]string{
		action.Palette: keyPalette, action.ChangeType: keyChangeType, action.Registries: keyRegistries, action.Refresh: keyRefresh,
	} {
		if action.Key(id) != key {
			t.Errorf("advice says %s, but the key is %s", key, action.Key(id))
		}
	}
}

func everyFailure() []*model.Failure {
	var all []*model.Failure
	const beyondTheLast = 40
	for nth := range beyondTheLast {
		all = append(all, &model.Failure{TLS: model.TLSFault(nth), Phase: model.PhaseTLS, Kind: model.FailNetwork})
		for _, status := range []int{0, 400, 401, 403, 429, 500, 501} {
			kind := model.FailureKind(nth)
			all = append(all, &model.Failure{Kind: kind, Status: status}, &model.Failure{Kind: kind, Status: status, Whois: true})
		}
	}
	return all
}

func TestNoNoteOnAFetchNamesAFlagInTheExplorer(t *testing.T) {
	route := demoResolver().Resolve("www.example.com", resolver.Options{})
	inCommands := 0
	for _, f := range everyFailure() {
		failed := model.Exchange{URL: "whois://a/", Failure: f}
		result := model.Result{
			Status: model.ResultFailed, Failure: f, Referral: f, Insecure: true, Registered: "example.com", Untried: []string{"http://a/"},
			Trace: []model.Exchange{failed, {Cause: model.CauseFailover}}, WhoisFallback: &model.WhoisFallback{},
		}
		for _, note := range append(OutcomeInExplorer(&route, &result), Note{Text: Brief(&failed)}) {
			if flagOrCommand.MatchString(note.Text) {
				t.Errorf("%+v: %s", f, note.Text)
			}
		}
		if _, advice := Failure(f); flagOrCommand.MatchString(advice) {
			inCommands++
		}
	}
	if inCommands == 0 {
		t.Error("the advice of commands names no flag either")
	}
}

func TestNoNoteOnARouteNamesAFlagInTheExplorer(t *testing.T) {
	r := demoResolver()
	var routes []model.Route
	for _, input := range []string{"10.1.2.3", "8.8.8.8", "AS1", "X-NOWHERE", "help", "domains?name=a*", "a.edu", "a.uk", "https://a.example.com/rdap/domain/a.com"} {
		routes = append(routes, r.Resolve(input, resolver.Options{}))
	}
	for kind := range model.MissKind(20) {
		for _, origin := range []model.Origin{{Source: model.SourceCustom}, {Source: model.SourceBuiltin, Location: "https://a/"}} {
			routes = append(routes, model.Route{Status: model.RouteMissed, Miss: &model.Miss{Kind: kind}, Origin: origin, Special: &model.Special{}, OtherFindings: 1})
		}
	}
	for i := range routes {
		for _, note := range routeNotes(&routes[i], InExplorer) {
			if flagOrCommand.MatchString(note.Text) {
				t.Errorf("%q: %s", routes[i].Query.Input, note.Text)
			}
		}
	}
}
