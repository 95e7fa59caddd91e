package journey

import (
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

const (
	arin, ripe  = "https://rdap.arin.net/registry/ip/130.59.31.80", "https://rdap.db.ripe.net/ip/130.59.31.80"
	atRegistry  = "https://a.example/domain/x.com"
	atMirror    = "https://b.example/domain/x.com"
	atRegistrar = "https://shop.example/domain/x.com"
)

func routeVia(registry model.Registry, entry string) *model.Route {
	return &model.Route{
		Query: model.Query{Key: model.Key{Registry: registry}}, Entry: &model.Entry{Text: entry},
		Origin: model.Origin{Registry: registry, Source: model.SourceIANA},
	}
}

func request(cause model.Cause, address string, status int) model.Exchange {
	exchange := model.Exchange{Cause: cause, URL: address, Status: status, Timing: model.Timing{Total: 90 * time.Millisecond}}
	if status >= 400 {
		exchange.Failure = &model.Failure{Kind: model.FailStatus, Status: status, Host: report.Host(address)}
	}
	if status == 429 {
		exchange.Failure.Kind = model.FailThrottled
	}
	return exchange
}

func joinLines(lines []text.Line) string {
	var all []string
	for _, line := range lines {
		all = append(all, strings.Fields(strings.TrimPrefix(line.String(), "│"))...)
	}
	return strings.Join(all, " ")
}

func TestTransferIsExplained(t *testing.T) {
	result := &model.Result{Trace: []model.Exchange{request(model.CauseFirstTry, arin, 303), request(model.CauseRedirect, ripe, 200)}}
	journey := New(routeVia(model.IPv4, "130.0.0.0/8"), result, nil)
	const why = "IANA's bootstrap file assigns all of 130.0.0.0/8 to ARIN, which says that RIPE NCC manages this part."
	fixture.Contains(t, joinLines(journey.Draw(60, 20)), "● ipv4.json 130.0.0.0/8 ├ ARIN 303 · 90 ms", why, "╰ RIPE NCC 200 · 90 ms ✓ answered")
	if got := journey.Draw(60, 4); len(got) != 4 || strings.Contains(joinLines(got), why) {
		t.Errorf("in four lines: %s", joinLines(got))
	}
	if got := journey.Detour(); got != "RIPE NCC answered. "+why {
		t.Errorf("Detour() = %q", got)
	}
}

func TestOneLineForm(t *testing.T) {
	const first, again = model.CauseFirstTry, model.CauseRetry
	cached := request(first, atRegistry, 200)
	cached.Cached = fixture.Now
	trace := func(exchanges ...model.Exchange) []model.Exchange { return exchanges }
	for _, c := range []struct {
		want    string
		result  model.Result
		pending *Pending
	}{
		{"a.example ✗ failed with 503 → b.example ✓ answered", model.Result{Trace: trace(request(first, atRegistry, 503), request(model.CauseFailover, atMirror, 200))}, nil},
		{"a.example ✓ answered after a wait", model.Result{Trace: trace(request(first, atRegistry, 429), request(model.CauseControl, atRegistry+"x", 429), request(again, atRegistry, 200))}, nil},
		{"a.example * rate limit: waiting 12 s", model.Result{Trace: trace(request(first, atRegistry, 429))}, &Pending{again, atRegistry, 11500 * time.Millisecond, "*"}},
		{"a.example ○ has no such record → ✓ has x.com", model.Result{Trace: trace(request(first, "https://a.example/domain/www.x.com", 400), request(model.CauseRegistered, atRegistry, 200))}, nil},
		{"a.example ✓ answered → shop.example * is being asked", model.Result{Trace: trace(request(first, atRegistry, 200))}, &Pending{model.CauseReferral, atRegistrar, 0, "*"}},
		{"a.example ✓ answered → shop.example ✓ answered as registrar", model.Result{Trace: trace(request(first, atRegistry, 200), request(model.CauseReferral, atRegistrar, 200))}, nil},
		{"a.example ✓ answered (cached)", model.Result{Trace: trace(cached)}, nil},
		{"a.example ✗ was not asked", model.Result{Failure: &model.Failure{Kind: model.FailOffline, Host: "a.example"}}, nil},
		{"a.example ✓ answered → shop.example ✗ answered about another name", model.Result{
			Trace:    trace(request(first, atRegistry, 200), request(model.CauseReferral, atRegistrar, 200)),
			Referral: &model.Failure{Kind: model.FailOtherObject, Host: "shop.example"},
		}, nil},
		{"a.example ✓ answered → 10.0.0.1 ✗ was not followed", model.Result{
			Trace:    trace(request(first, atRegistry, 200)),
			Referral: &model.Failure{Kind: model.FailPrivateAddress, Phase: model.PhaseRedirect, Host: "a.example", Detail: "https://10.0.0.1/domain/x.com"},
		}, nil},
	} {
		journey := New(routeVia(model.DNS, "com"), &c.result, c.pending)
		if got := joinLines(journey.Draw(100, 1)); got != "● com → "+c.want || journey.Detour() != "" {
			t.Errorf("got %s (%s), want %s", got, journey.Detour(), c.want)
		}
	}
}

func TestDrawFitsWidthAndHeight(t *testing.T) {
	causes := []model.Cause{model.CauseFirstTry, model.CauseFailover, model.CauseRedirect, model.CauseRetry, model.CauseRegistered, model.CauseReferral, model.CauseControl, model.CauseContact}
	addresses := []string{arin, ripe, atRegistry, "", "https://" + strings.Repeat("長", 70) + "/\x1b[2J"}
	fixture.Check(t, 500, func(t *rapid.T) {
		var result model.Result
		for range rapid.IntRange(0, 12).Draw(t, "requests") {
			status := rapid.SampledFrom([]int{200, 303, 404, 429, 503}).Draw(t, "status")
			result.Trace = append(result.Trace, request(rapid.SampledFrom(causes).Draw(t, "cause"), rapid.SampledFrom(addresses).Draw(t, "url"), status))
		}
		journey := New(routeVia(model.IPv4, "130.0.0.0/8"), &result, nil)
		width, height := rapid.IntRange(0, 200).Draw(t, "width"), rapid.IntRange(0, 40).Draw(t, "height")
		lines := journey.Draw(width, height)
		for _, line := range lines {
			if line.Width() > width || len(lines) > height {
				t.Fatalf("%d lines, and one is %q", len(lines), line)
			}
			fixture.NoControls(t, line.String())
		}
	})
}

func TestNotFollowedIsShownOnce(t *testing.T) {
	looped := request(model.CauseFirstTry, atRegistry, 302)
	looped.Failure = &model.Failure{Kind: model.FailLoop}
	journey := New(routeVia(model.DNS, "com"), &model.Result{Trace: []model.Exchange{looped}}, nil)
	if drawn := joinLines(journey.Draw(80, 3)); strings.Count(drawn, "not followed") != 1 {
		t.Error(drawn)
	}
}
