package fetch

import (
	"context"
	"io"
	"net"
	"net/url"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"whither/internal/hostname"
	"whither/model"
	"whither/testdata/fixture"
)

const (
	registryWhois = "whois.nic.example"
	noMatch       = "No match for \"x.eu\".\r\n"
	limitExceeded = "Query rate limit exceeded. Try again later.\r\n"
)

// fixedWhois returns servers that each reply with one text to every query.
func fixedWhois(texts map[string]string) *fixture.Whois {
	return &fixture.Whois{Answer: func(_ net.Conn, host, _ string) string { return texts[host] }}
}

func whoisRequest(name, suffix, host string) Request {
	route := &model.Route{Status: model.RouteMissed, Query: model.Query{Type: model.TypeDomain, Text: name}, Miss: &model.Miss{}}
	route.Whois = &model.Whois{Suffix: suffix, Host: host}
	return Request{Route: route, Whois: true}
}

func askRegistry(t *testing.T, options Options) model.Result {
	client := New(options)
	defer client.Close()
	return client.Fetch(t.Context(), whoisRequest("x.eu", "eu", registryWhois))
}

func expectAsked(t *testing.T, servers *fixture.Whois, want string) {
	t.Helper()
	if got := servers.Asked(); got != want {
		t.Fatalf("\nasked %s\n want %s", got, want)
	}
}

func TestWhoisIsOptIn(t *testing.T) {
	record := fixture.WhoisRecord("x.de", "Remarks: caf\xe9")
	servers := fixedWhois(map[string]string{"whois.denic.de": record})
	client, request := New(Options{Dial: servers.Dial, Contacts: true}), whoisRequest("x.de", "de", "whois.denic.de")
	expect(t, client.Fetch(t.Context(), Request{Route: request.Route}), "no-route: ")

	result := client.Fetch(t.Context(), request)
	expect(t, result, "found: first-try whois.denic.de 0")
	expectAsked(t, servers, "whois.denic.de -T dn,ace x.de")
	answer, exchange := result.Answers[0], result.Trace[0]
	if string(answer.Body) != record || !strings.Contains(answer.Text.Content, "café") || answer.Text.Object.Name != "x.de" {
		t.Errorf("the answer is %+v", answer)
	}
	if exchange.URL != "whois://whois.denic.de/x.de" || exchange.Proto != "WHOIS" || exchange.Size != len(record) ||
		exchange.Headers[0] != (model.Header{Name: "Query", Value: "-T dn,ace x.de"}) || exchange.Remote != "203.0.113.1:43" {
		t.Errorf("the trace has %+v", exchange)
	}
	expectFailure(t, askRegistry(t, Options{Dial: servers.Dial, Offline: true}).Failure, model.FailOffline, "")
}

func TestWhoisRepliesAreClassifiedAndOnlyAnswersCached(t *testing.T) {
	record := fixture.WhoisRecord("x.eu")
	plain := func(_ net.Conn, text string) string { return text }
	endless := func(conn net.Conn, text string) string {
		for err := error(nil); err == nil; {
			_, err = io.WriteString(conn, strings.Repeat(text, 100))
		}
		return ""
	}
	for name, c := range map[string]struct {
		text   string
		send   func(net.Conn, string) string
		status model.ResultStatus
		kind   model.FailureKind
	}{
		"a record":            {record, plain, model.ResultFound, 0},
		"no match":            {noMatch, plain, model.ResultNotFound, model.FailNoRecord},
		"a limit":             {limitExceeded, plain, model.ResultFailed, model.FailThrottled},
		"a limit, then reset": {limitExceeded, fixture.Reset, model.ResultFailed, model.FailThrottled},
		"a refusal":           {"Access denied.\n", plain, model.ResultFailed, model.FailRefused},
		"unrelated text":      {"Good morning.\n", plain, model.ResultFailed, model.FailUnrecognised},
		"nothing":             {"", plain, model.ResultFailed, model.FailEmpty},
		"junk":                {strings.Repeat("\x00\x01\x02\xff\x03", 50), plain, model.ResultFailed, model.FailNotText},
		"a bare reset":        {"", fixture.Reset, model.ResultFailed, model.FailNetwork},
		"record, then reset":  {record, fixture.Reset, model.ResultFailed, model.FailCutOff},
		"no match, reset":     {noMatch, fixture.Reset, model.ResultFailed, model.FailCutOff},
		"silence":             {"", fixture.Stall, model.ResultFailed, model.FailTimeout},
		"record, then stall":  {record, fixture.Stall, model.ResultFailed, model.FailTimeout},
		"no end":              {record, endless, model.ResultFailed, model.FailTooLarge},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := &fixture.Whois{Answer: func(conn net.Conn, _, _ string) string { return c.send(conn, c.text) }}
			options := Options{Timeout: 900 * time.Millisecond, CacheDir: t.TempDir(), CacheAge: time.Hour}
			request := Request{Route: routeTo("x.eu", model.WhoisBase(server.Listen(t)))}
			client := New(options)
			defer client.Close()
			result := client.Fetch(t.Context(), request)
			if f := result.Trace[0].Failure; result.Status != c.status || (f == nil) != (c.kind == 0) || f != nil && (f.Kind != c.kind || !f.Whois) {
				t.Fatalf("got %s, %+v", result.Status, f)
			}
			if c.text != "" {
				answer := result.Answers[0]
				if !strings.HasPrefix(string(answer.Body), c.text) || (answer.Text.Object.Name != "") != (c.status == model.ResultFound) {
					t.Errorf("kept %.200q, read as %+v", answer.Body, answer.Text.Object)
				}
			}

			options.Offline = true
			later := New(options)
			defer later.Close()
			again := later.Fetch(t.Context(), request)
			if c.status == model.ResultFailed {
				expectFailure(t, again.Failure, model.FailOffline, "")
			} else if e := again.Trace[0]; again.Status != c.status || e.Cached.IsZero() || e.Proto != "WHOIS" || again.Answers[0].Text.Content != c.text {
				t.Errorf("from the cache: %+v", again)
			}
		})
	}
}

func TestWhoisRateLimitIsRetried(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		servers := &fixture.Whois{Answer: func(_ net.Conn, _, line string) string {
			if time.Since(start) < 2*time.Second || line == "never.eu" {
				return limitExceeded
			}
			return fixture.WhoisRecord(line)
		}}
		client := New(Options{Dial: servers.Dial})
		expect(t, client.Fetch(t.Context(), whoisRequest("x.eu", "eu", "a.example.com")), "found: first-try a 0, retry a 0, retry a 0")
		if refusals := client.limiterFor("whois://a.example.com/").refusals; refusals != 0 {
			t.Errorf("the answer left the host with %d refusals", refusals)
		}

		refused := client.Fetch(t.Context(), whoisRequest("never.eu", "eu", "a.example.com"))
		expectFailure(t, refused.Failure, model.FailThrottled, model.PhaseResponse)
		if refused.Failure.Detail != strings.TrimSpace(limitExceeded) || string(refused.Answers[0].Body) != limitExceeded {
			t.Errorf("the message of the server is lost: %+v", refused)
		}
		if !client.limiterFor(a).pausedUntil.IsZero() {
			t.Error("RDAP at the same host was paused too")
		}
	})
}

func TestCancellingAWhoisRequestKeepsWhatArrived(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		servers := &fixture.Whois{Answer: func(conn net.Conn, _, _ string) string { return fixture.Stall(conn, noMatch) }}
		ctx, cancel := context.WithCancel(t.Context())
		start := time.Now()
		time.AfterFunc(time.Second, cancel)
		result := New(Options{Dial: servers.Dial}).Fetch(ctx, whoisRequest("x.eu", "eu", registryWhois))
		expectFailure(t, result.Failure, model.FailCancelled, model.PhaseBody)
		if time.Since(start) != time.Second || result.Answers[0].Text.Content != noMatch {
			t.Errorf("after %s: %+v", time.Since(start), result)
		}
	})
}

func TestOneWhoisReferralIsFollowed(t *testing.T) {
	refer := func(name, server string) string { return fixture.WhoisRecord(name, "Registrar WHOIS Server: "+server) }
	const first = registryWhois + " x.eu"
	for server, c := range map[string]struct {
		asked   string
		answers int
		warning model.FailureKind
	}{
		"shop.example":          {first + ", shop.example x.eu", 2, 0},
		"back.example":          {first + ", back.example x.eu", 2, 0},
		"WHOIS.nic.example.:43": {first, 1, 0},
		"free.example":          {first + ", free.example x.eu", 1, model.FailNoRecord},
		"gone.example":          {first, 1, model.FailNetwork},
		"private.example":       {first, 1, model.FailPrivateAddress},
		"127.0.0.1:4343":        {first, 1, model.FailPrivateAddress},
	} {
		servers := fixedWhois(map[string]string{
			registryWhois: refer("x.eu", server), "shop.example": refer("x.eu", "third.example"),
			"back.example": refer("x.eu", registryWhois), "free.example": noMatch,
		})
		servers.NXDomain, servers.Private = []string{"gone.example"}, []string{"private.example"}
		result := askRegistry(t, Options{Dial: servers.Dial})
		expectAsked(t, servers, c.asked)
		if f := result.Referral; result.Status != model.ResultFound || len(result.Answers) != c.answers || (f == nil) != (c.warning == 0) || f != nil && f.Kind != c.warning {
			t.Errorf("%s: %s with %d answers and %+v", server, result.Status, len(result.Answers), f)
		}
	}
	servers := fixedWhois(map[string]string{registryWhois: refer("x.eu", "shop.example"), "shop.example": fixture.WhoisRecord("other.eu")})
	expect(t, askRegistry(t, Options{Dial: servers.Dial, NoReferral: true}), "found: first-try whois.nic.example 0")
	if result := askRegistry(t, Options{Dial: servers.Dial}); len(result.Answers) != 1 || result.Referral == nil {
		t.Errorf("a record of another name was taken: %+v", result)
	}
}

func TestWhoisLinkHasSSRFGuardAndNoCredentials(t *testing.T) {
	servers := fixedWhois(map[string]string{"private.example": fixture.WhoisRecord("x.eu")})
	servers.Private = []string{"private.example"}
	route := routeTo("x.eu", "whois://private.example/")
	route.Rule, route.Query.User = model.RuleSameServer, url.UserPassword("me", "secret")
	client := New(Options{Dial: servers.Dial})
	expectFailure(t, client.Fetch(t.Context(), Request{Route: route, From: &model.Answer{Public: true}}).Failure, model.FailPrivateAddress, model.PhaseConnect)
	expect(t, client.Fetch(t.Context(), Request{Route: route}), "found: first-try private.example 0")
	expectAsked(t, servers, "private.example x.eu")
}

func TestIANAIsAskedForATLDWithoutAHostThatResolves(t *testing.T) {
	naming := func(server string) string {
		return "% IANA WHOIS server\n\ndomain:       EU\n\norganisation: Example\n\nwhois:        " + server + "\n\nstatus:       ACTIVE\nsource:       IANA\n"
	}
	const iana, moved = "whois.iana.org eu", ", new.example x.eu"
	for name, c := range map[string]struct {
		suffix, host, says, asked string
		status                    model.ResultStatus
	}{
		"no host":             {"eu", "", naming("new.example"), iana + moved, model.ResultFound},
		"a host that is gone": {"eu", "gone.example", naming("new.example"), iana + moved, model.ResultFound},
		"the same again":      {"eu", "gone.example", naming("gone.example"), iana, model.ResultFailed},
		"it names none":       {"eu", "", naming(""), iana, model.ResultNoRoute},
		"it has no such TLD":  {"eu", "", "% IANA WHOIS server\n%\n% This query returned 0 objects.\n", iana, model.ResultNoRoute},
		"it says nothing":     {"eu", "", "", iana, model.ResultFailed},
		"private address":     {"eu", "", naming("private.example"), iana, model.ResultFailed},
		"a second level":      {"ac.eu", "gone.example", naming("new.example"), "", model.ResultFailed},
		"another's whois key": {"eu", "other.example", naming("new.example"), "other.example x.eu", model.ResultFailed},
	} {
		t.Run(name, func(t *testing.T) {
			servers := fixedWhois(map[string]string{hostname.IANAWhois: c.says, "other.example": c.says, "new.example": fixture.WhoisRecord("x.eu")})
			servers.NXDomain, servers.Private = []string{"gone.example"}, []string{"private.example"}
			result := New(Options{Dial: servers.Dial}).Fetch(t.Context(), whoisRequest("x.eu", c.suffix, c.host))
			expectAsked(t, servers, c.asked)
			if result.Status != c.status {
				t.Errorf("got %s, %+v", result.Status, result.Failure)
			}
		})
	}
}

func Test404UnderUnlistedSuffixIsNoRoute(t *testing.T) {
	w := newFakeNetwork(t)
	w.reply("/domain/x.ac.uk", 404, `{"errorCode":404}`)
	w.reply("/domain/y.ac.uk", 200, `{"ldhName":"y.ac.uk"}`)
	for name, want := range map[string]string{"x.ac.uk": "no-route: first-try a 404", "y.ac.uk": "found: first-try a 200"} {
		route := routeTo(name, a)
		route.Whois = &model.Whois{Suffix: "ac.uk", Host: registryWhois}
		expect(t, w.client().Fetch(t.Context(), Request{Route: route}), want)
	}
}
