package fetch

import (
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

func TestRequestHeadersAndVerbatimBody(t *testing.T) {
	w := newFakeNetwork(t)
	const body = "\ufeff{ \"handle\":1,\n\"b\":12345678901234567890 }"
	w.reply("/domain/x.com", 200, body, "Content-Type", "text/plain")
	result := w.get(a)
	expect(t, result, "found: first-try a 200")
	sent, timing := w.seen()[0].Header, result.Trace[0].Timing
	if sent.Get("Accept") != "application/rdap+json, application/json" || sent.Get("User-Agent") != "whither" {
		t.Errorf("sent %v", sent)
	}
	if string(result.Answers[0].Body) != body || timing.TLS == 0 || timing.FirstByte == 0 || timing.Total < timing.FirstByte {
		t.Errorf("got %q, %+v", result.Answers[0].Body, timing)
	}
}

func TestFailoverOnNoAnswerOr5xx(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/", 503, "<h1>down</h1>")
	w.reply("b.example.com/", 200, domain)
	w.reply("c.example.com/", 403, "")
	expect(t, w.get("https://"+deadHost+"/", a, b, c), "found: first-try dead 0, failover a 503, failover b 200")
	expect(t, w.get(c, b), "failed: first-try c 403")
	expect(t, w.client().Fetch(t.Context(), Request{Route: routeTo("x.com", b, a), First: 1}), "found: first-try a 503, failover b 200")
}

func TestNoSilentDowngradeToHTTP(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/", 200, domain)
	w.redirect("b.example.com/", plainA)
	w.reply("c.example.com/", 200, withReferrals(plainA+"domain/x.com"))
	dead := "https://" + deadHost + "/"

	result := w.get(dead, plainA)
	expect(t, result, "failed: first-try dead 0")
	if fmt.Sprint(result.Untried) != "["+plainA+"]" {
		t.Errorf("untried: %v", result.Untried)
	}
	expectFailure(t, w.get(b).Failure, model.FailDowngrade, model.PhaseRedirect)
	expectFailure(t, w.get(c).Referral, model.FailDowngrade, model.PhaseRedirect)

	expect(t, w.get(plainA), "found: first-try http:a 200")
	expect(t, w.client().Fetch(t.Context(), Request{Route: routeTo("x.com", dead, plainA), First: 1}), "found: first-try http:a 200")
	w.options.AllowHTTP = true
	expect(t, w.get(dead, plainA), "found: first-try dead 0, failover http:a 200")
	expect(t, w.get(b), "found: first-try b 302, redirect http:a 200")
}

func TestInvalidRedirects(t *testing.T) {
	w := newFakeNetwork(t)
	w.redirect("a.example.com/", b+"domain/x.com")
	w.redirect("b.example.com/", a+"domain/x.com")
	w.redirect("c.example.com/file/", "file:///etc/passwd")
	w.HandleFunc("c.example.com/on/", func(out http.ResponseWriter, r *http.Request) {
		http.Redirect(out, r, r.URL.Path+"x", http.StatusTemporaryRedirect)
	})
	expectFailure(t, w.get(a).Failure, model.FailLoop, model.PhaseRedirect)
	expectFailure(t, w.get(c+"file/").Failure, model.FailBadLink, model.PhaseRedirect)
	endless := w.get(c + "on/")
	expectFailure(t, endless.Failure, model.FailTooManyRedirects, model.PhaseRedirect)
	if len(endless.Trace) != 11 {
		t.Errorf("%d requests, want the first and 10 redirects", len(endless.Trace))
	}
}

func TestStatusIsClassifiedBeforeBody(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/html/", 404, "<html>")
	w.reply("/empty/", 404, "")
	w.reply("/masked/", 200, `{"errorCode":"404"}`)
	expect(t, w.get(a+"html/", b), "not-found: first-try a 404")
	expect(t, w.get(a+"empty/"), "not-found: first-try a 404")
	expect(t, w.get(a+"masked/"), "not-found: first-try a 200")
}

func TestBadBodiesAreClassifiedAndKept(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/html/", 200, "<html>log in</html>")
	w.reply("/empty/", 200, "")
	w.reply("/scalar/", 200, "true")
	w.reply("/deep/", 200, strings.Repeat("[", 101)+strings.Repeat("]", 101))
	w.reply("/cut/", 200, `{"half":`, "Content-Length", "100")
	w.HandleFunc("/bomb/", func(out http.ResponseWriter, _ *http.Request) {
		out.Header().Set("Content-Encoding", "gzip")
		var member strings.Builder
		packer := gzip.NewWriter(&member)
		_, _ = io.WriteString(packer, "["+strings.Repeat(" ", 1<<20))
		_ = packer.Close()
		_, _ = io.WriteString(out, strings.Repeat(member.String(), 65))
	})
	for path, want := range map[string]struct {
		kind  model.FailureKind
		start string
	}{
		"html/": {model.FailNotJSON, "<html>"}, "empty/": {model.FailEmpty, ""}, "scalar/": {model.FailNotObject, "true"},
		"deep/": {model.FailTooDeep, "[[["}, "cut/": {model.FailCutOff, `{"half":`}, "bomb/": {model.FailTooLarge, "[  "},
	} {
		result := w.get(a + path)
		expectFailure(t, result.Failure, want.kind, model.PhaseBody)
		if want.start != "" && !strings.HasPrefix(string(result.Answers[0].Body), want.start) {
			t.Errorf("%s: what arrived was lost", path)
		}
	}
}

func TestStallEndsOnTimeoutOrCancel(t *testing.T) {
	w := newFakeNetwork(t)
	ctx, cancel := context.WithCancel(t.Context())
	w.HandleFunc("/silent/", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	w.HandleFunc("/cancel/", func(_ http.ResponseWriter, r *http.Request) { cancel(); <-r.Context().Done() })
	w.HandleFunc("/body/", func(out http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(out, `{"half":`)
		_ = http.NewResponseController(out).Flush()
		<-r.Context().Done()
	})
	cancelled := w.client().Fetch(ctx, Request{Route: routeTo("x.com", a+"cancel/", b)})
	expect(t, cancelled, "failed: first-try a 0")
	expectFailure(t, cancelled.Failure, model.FailCancelled, model.PhaseResponse)

	w.options.Timeout = time.Second
	results := make(chan model.Result)
	go func() { results <- w.get(plainA + "silent/") }()
	stalled := w.get(plainA + "body/")
	expectFailure(t, stalled.Failure, model.FailTimeout, model.PhaseBody)
	expectFailure(t, (<-results).Failure, model.FailTimeout, model.PhaseResponse)
	if string(stalled.Answers[0].Body) != `{"half":` {
		t.Errorf("kept %q", stalled.Answers[0].Body)
	}
}

func TestUntrustedCertificateFails(t *testing.T) {
	w := newFakeNetwork(t)
	wrongName := w.get("https://other.invalid/")
	expectFailure(t, wrongName.Failure, model.FailCertificate, model.PhaseTLS)
	fixture.Contains(t, wrongName.Failure.Detail, "other.invalid")
	w.options.RootCAs = nil
	expectFailure(t, w.get(a).Failure, model.FailCertificate, model.PhaseTLS)
}

func TestNonRDAP200Fails(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("b.example.com/", 200, domain)
	for i, body := range []string{
		`{}`, `{"message":"Hello","status":"ok"}`, `{"rdapConformance":["rdap_level_0"],"entities":[]}`,
		`{"notices":[{"title":"Terms"}]}`, `{"objectClassName":"error"}`,
		`{"domainSearchResults":[ ]}`, `{"objectClassName":"domain","notices":[{"title":"Not found"}]}`,
	} {
		base := fmt.Sprint(a, i, "/")
		w.reply(fmt.Sprint("a.example.com/", i, "/"), 200, body)
		expectFailure(t, w.get(base).Failure, model.FailNotRDAP, model.PhaseBody)
		expect(t, w.get(base, b), "found: first-try a 200, failover b 200")
	}
	help := &model.Route{Status: model.RouteMatched, Query: model.Query{Type: model.TypeHelp}, BaseURLs: []string{a + "3/"}}
	expect(t, w.client().Fetch(t.Context(), Request{Route: help}), "found: first-try a 200")
	search := &model.Route{Status: model.RouteMatched, Query: model.Query{Type: model.TypeSearch, Text: "domains?name=x*"}, BaseURLs: []string{a + "5/"}}
	expect(t, w.client().Fetch(t.Context(), Request{Route: search}), "found: first-try a 200")
}

func TestFailoverKeepsTheEarlierBodyIfTheLastHasNone(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/", 500, "back at noon")
	result := w.get(a, "https://"+deadHost+"/")
	if len(result.Answers) != 1 || string(result.Answers[0].Body) != "back at noon" {
		t.Errorf("kept %+v", result.Answers)
	}
}

func TestReferralToAnotherDomainIsRejected(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/link/", 200, withReferrals(b+"domain/y.com"))
	w.reply("a.example.com/answer/", 200, withReferrals(b+"domain/X.COM."))
	w.reply("b.example.com/", 200, `{"objectClassName":"domain","ldhName":"y.com"}`)
	expect(t, w.get(a+"link/"), "found: first-try a 200")
	result := w.get(a + "answer/")
	expectFailure(t, result.Referral, model.FailOtherObject, model.PhaseBody)
	if len(result.Answers) != 1 {
		t.Errorf("kept %d answers", len(result.Answers))
	}
}

func TestFallbackToRegisteredDomain(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("a.example.com/", 500, "")
	w.reply("/domain/x.com", 200, domain)
	w.reply("/domain/bad.x.com", 400, "")
	get := func(name, registered string) model.Result {
		return w.client().Fetch(t.Context(), Request{Route: routeTo(name, a, b), Registered: routeTo(registered, a, b)})
	}
	result := get("www.x.com", "x.com")
	expect(t, result, "found: first-try a 500, failover b 404, registered-domain b 200")
	if result.Registered != "x.com" {
		t.Errorf("the fallback is not reported: %+v", result)
	}
	expect(t, get("bad.x.com", "x.com"), "found: first-try a 500, failover b 400, registered-domain b 200")
	expect(t, get("www.y.com", "y.com"), "not-found: first-try a 500, failover b 404, registered-domain b 404")
}

func TestReferrals(t *testing.T) {
	w := newFakeNetwork(t)
	const x = "domain/x.com"
	w.reply("a.example.com/", 200, withReferrals(b+x))
	w.reply("b.example.com/", 200, withReferrals(a+x, c+x))
	w.reply("c.example.com/", 200, withReferrals("https://d.example.com/"+x))
	w.reply("a.example.com/broken/", 200, withReferrals("https://"+deadHost+"/"+x))
	w.reply("a.example.com/idle/", 200, `{"objectClassName":"domain","links":[
		{"rel":"related","type":"text/html","href":"https://b.example.com/domain/x.com"},
		{"rel":"related","href":"https://b.example.com/whois?x.com"},
		{"rel":"related","href":"https://A.example.com/idle/domain/X.COM."}]}`)

	chain := w.get(a)
	expect(t, chain, "found: first-try a 200, referral b 200, referral c 200")
	if len(chain.Answers) != 3 || chain.Answers[1].URL != b+x {
		t.Errorf("answers: %+v", chain.Answers)
	}
	broken := w.get(a + "broken/")
	expect(t, broken, "found: first-try a 200, referral dead 0")
	expectFailure(t, broken.Referral, model.FailNetwork, model.PhaseConnect)
	expect(t, w.get(a+"idle/"), "found: first-try a 200")
	w.options.NoReferral = true
	expect(t, w.get(a), "found: first-try a 200")
}

func TestOfflineSendsNothing(t *testing.T) {
	w := newFakeNetwork(t)
	w.options.Offline = true
	w.reply("/", 200, domain)
	expect(t, w.get(a), "failed: ")
	if len(w.seen()) > 0 {
		t.Error("the server was asked")
	}
}

func TestCredentialsAndCertificatesStayWithTheirOrigin(t *testing.T) {
	w := newFakeNetwork(t)
	w.redirect("a.example.com/domain/", "/moved")
	w.redirect("a.example.com/moved", b)
	w.reply("b.example.com/", 200, withReferrals(c+"domain/x.com"))
	w.reply("c.example.com/", 200, domain)
	w.options.Certificate = &w.secure.TLS.Certificates[0]
	w.options.Credentials = map[string]*url.Userinfo{a: url.UserPassword("user", "secret")}
	client := w.client()
	first := client.Fetch(t.Context(), Request{Route: routeTo("x.com", a)})
	client.Fetch(t.Context(), Request{Route: routeTo("y.com", c), From: &first.Answers[0]})
	var got []string
	for _, r := range w.seen() {
		got = append(got, fmt.Sprint(r.Host[:1], " ", len(r.TLS.PeerCertificates), " ", r.Header.Get("Authorization") != ""))
	}
	if want := "[a 1 true a 1 true b 0 false c 0 false c 0 false]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestProxyIsUsedAndItsFailureReported(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/", 200, domain)
	through := func(proxy string) model.Result {
		client := New(Options{})
		defer client.Close()
		client.proxy = http.ProxyURL(fixture.Must(url.Parse(proxy)))
		return client.Fetch(t.Context(), Request{Route: routeTo("x.com", plainA)})
	}
	result := through(w.plain.URL)
	expect(t, result, "found: first-try http:a 200")
	if !result.Answers[0].Public {
		t.Error("Public was set from the address of the proxy")
	}
	w.plain.Close()
	expectFailure(t, through(w.plain.URL).Failure, model.FailNetwork, model.PhaseProxy)
}
