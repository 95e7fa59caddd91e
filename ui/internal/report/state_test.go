package report

import (
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

func registryRoute(queryType model.QueryType, query string) *model.Route {
	return &model.Route{
		Query: model.Query{Type: queryType, Text: query}, Status: model.RouteMatched, Rule: model.RuleLabelMatch,
		Entry: &model.Entry{Name: query[strings.LastIndex(query, ".")+1:]}, BaseURLs: []string{"https://registry.example/"},
	}
}

func notFoundAt(address string) *model.Result {
	return &model.Result{Status: model.ResultNotFound, Trace: []model.Exchange{{URL: address, Status: 404}}}
}

func TestAlert(t *testing.T) {
	const day = 24 * time.Hour
	expiresIn := func(left time.Duration) string {
		return `"events":[{"eventAction":"expiration","eventDate":"` + fixture.Now.Add(left).Format(time.RFC3339) + `"}]`
	}
	for members, want := range map[string]string{
		expiresIn(10*day + time.Second):                        "",
		expiresIn(10 * day):                                    "Expiring on 2026-12-31, in 10 days.",
		expiresIn(-3 * day):                                    "Expired on 2026-12-18, 3 days ago.",
		expiresIn(900*day) + `,"status":["server hold"]`:       "On hold: the domain is kept out of the DNS.",
		expiresIn(900*day) + `,"status":["redemption period"]`: "In redemption: deleted, but the registrar can still restore it.",
		expiresIn(900*day) + `,"status":["pending delete"]`:    "Pending delete: the registry is about to release the name.",
		expiresIn(900*day) + `,"ldhName":"other.com"`:          "No expiry date is known: the server answered about another object.",
		`"status":["pending delete restorable"]`:               "Pending delete: the registrar can still restore the domain.",
		`"status":["active"]`:                                  "No expiry date is known.",
	} {
		result := &model.Result{Status: model.ResultFound, Answers: []model.Answer{{JSON: []byte(`{"objectClassName":"domain",` + members + `}`)}}}
		if got := Alert(registryRoute(model.TypeDomain, "shop.com"), result, 10, fixture.Now); got != want {
			t.Errorf("%s: got %q, want %q", members, got, want)
		}
	}
	for query, queryType := range map[string]model.QueryType{"192.0.2.1": model.TypeIP, "64496": model.TypeAutnum, "2.0.192.in-addr.arpa": model.TypeDomain} {
		if got := Alert(registryRoute(queryType, query), notFoundAt("https://registry.example/x"), 10, fixture.Now); got != "" {
			t.Errorf("%s raised the alert %q", query, got)
		}
	}
}

func TestANameWithoutARecordRaisesAnAlert(t *testing.T) {
	const address = "https://registry.example/domain/shop.com"
	if Alert(registryRoute(model.TypeURL, address), notFoundAt(address), 10, fixture.Now) == "" {
		t.Error("a domain's URL that was not found raised no alert")
	}
	parent := &model.Result{Status: model.ResultFound, Registered: "github.io", ParentRecord: true, Answers: []model.Answer{{
		JSON: []byte(`{"objectClassName":"domain","ldhName":"github.io","events":[{"eventAction":"expiration","eventDate":"2099-01-01T00:00:00Z"}]}`),
	}}}
	if got := Alert(registryRoute(model.TypeDomain, "shop.github.io"), parent, 10, fixture.Now); !strings.Contains(got, "the name has no record") {
		t.Errorf("with the parent's record, got %q", got)
	}
}

func TestOnlyTheOwnRegistrys404MeansNotRegistered(t *testing.T) {
	for about, c := range map[string]struct {
		change func(*model.Route, *model.Result)
		want   bool
	}{
		"a domain":            {func(*model.Route, *model.Result) {}, true},
		"a host's domain":     {func(r *model.Route, got *model.Result) { r.Query.Text, got.Registered = "www.shop.com", "shop.com" }, true},
		"a host alone":        {func(r *model.Route, _ *model.Result) { r.Query.Text = "www.shop.com" }, false},
		"a name server":       {func(r *model.Route, _ *model.Result) { r.Query.Type = model.TypeNameserver }, false},
		"a chosen server":     {func(r *model.Route, _ *model.Result) { r.Rule = model.RuleServer }, false},
		"the root entry":      {func(r *model.Route, _ *model.Result) { r.Entry.Name = "" }, false},
		"after a redirect":    {func(_ *model.Route, got *model.Result) { got.Trace[0].URL = "https://other.example/" }, false},
		"a web server's page": {func(_ *model.Route, got *model.Result) { got.Answers = []model.Answer{{Body: []byte("<html>")}} }, false},
	} {
		route, result := registryRoute(model.TypeDomain, "shop.com"), notFoundAt("https://registry.example/domain/shop.com")
		c.change(route, result)
		if message := NotFound(route, result); strings.Contains(message, "probably not registered") != c.want {
			t.Errorf("%s: %s", about, message)
		}
	}
}
