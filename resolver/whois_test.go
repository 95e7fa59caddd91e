package resolver

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

// expectWhois takes "SUFFIX HOST", the suffix alone, or "" for no offer.
func expectWhois(t *testing.T, r *Resolver, options Options, wants map[string]string) {
	t.Helper()
	for input, want := range wants {
		got := ""
		if whois := r.Resolve(input, options).Whois; whois != nil {
			got = strings.TrimSpace(whois.Suffix + " " + whois.Host)
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", input, got, want)
		}
	}
}

func TestWhoisIsOfferedOnlyForADomainUnderARealTLDWithoutAnEntry(t *testing.T) {
	r := with(model.DNS, "com -> https://a/")
	wants := map[string]string{
		"example.jp": "jp whois.jprs.jp", "https://WWW.example.co.jp/x": "jp whois.jprs.jp", "пример.рф": "xn--p1ai whois.tcinet.ru",
		"example.co": "co whois.registry.co", "example.lc": "lc whois.identitydigital.services", "example.aq": "aq",
		"example.com": "", "jp": "", "nameserver/ns.example.jp": "", "exam*.jp": "", "help example.jp": "",
		"2.0.192.in-addr.arpa": "", "in-addr.arpa": "", "ip6.arpa": "", "printer.local": "", "nas.home.arpa": "", "example.cmo": "",
	}
	expectWhois(t, r, Options{}, wants)
	expectWhois(t, r, Options{Redirector: "https://redirector/"}, wants)
	expectWhois(t, r, Options{Server: "https://named/"}, map[string]string{"example.jp": "", "example.ac.uk": ""})
	expect(t, r, "example.jp", "no-route")
}

func TestWhoisIsNotOfferedForPossiblyBlockedNames(t *testing.T) {
	none := map[string]string{"secret.jp": "", "www.secret.jp": "", "secret.ac.uk": "", "secret.co.za": ""}
	const blocked, listed = "secret.jp uk za ->", "uk -> https://uk/"
	overridden := New(new(stack).add(model.DNS, model.SourceOverride, blocked).add(model.DNS, model.SourceIANA, listed))
	expectWhois(t, overridden, Options{}, none)
	expectWhois(t, overridden, Options{}, map[string]string{"other.jp": "jp whois.jprs.jp"})
	expectWhois(t, with(model.DNS, blocked), Options{}, none)
	for _, source := range []model.Source{model.SourceOverride, model.SourceIANA} {
		broken := &stack{model.DNS: {{Origin: model.Origin{Registry: model.DNS, Source: source}, Err: errors.New("unreadable")}}}
		expectWhois(t, New(broken.add(model.DNS, model.SourceSupplement, listed)), Options{}, none)
	}
}

func TestNamesBelowAWhoisOnlySecondLevelKeepTheirRouteAndGainItsServer(t *testing.T) {
	r := with(model.DNS, "uk org -> https://a/")
	expectWhois(t, r, Options{}, map[string]string{
		"example.ac.uk": "ac.uk whois.ja.net", "WWW.cs.example.AC.UK.": "ac.uk whois.ja.net", "example.eu.org": "eu.org whois.eu.org",
		"example.nhs.uk": "nhs.uk", "example.police.uk": "police.uk", "example.ltd.hk": "ltd.hk whois.registry.hk.com",
		"example.co.za": "co.za coza-whois.registry.net.za", "example.web.za": "web.za web-whois.registry.net.za", "co.za": "za",
		"ac.uk": "", "eu.org": "", "example.mac.uk": "", "example.co.uk": "", "ac.uk.example.org": "",
		"nameserver/ns.example.ac.uk": "", "exam*.ac.uk": "",
	})
	expect(t, r, "example.ac.uk", `matched "uk" https://a/domain/example.ac.uk`)
	expect(t, r, "example.co.za", "no-route")

	none := map[string]string{"www.example.ac.uk": ""}
	expectWhois(t, with(model.DNS, "uk ac.uk -> https://a/"), Options{}, none)
	expectWhois(t, with(model.DNS, "uk example.ac.uk -> https://a/"), Options{}, none)
	expectWhois(t, New(new(stack).add(model.DNS, model.SourceOverride, "uk -> https://mine/")), Options{}, none)
}

func TestResolveDoesNotAllocateForAMatchedName(t *testing.T) {
	r := builtin()
	for _, name := range []string{"example.com", "www.example.com", "example.ac.uk"} {
		if n := testing.AllocsPerRun(10, func() { r.Resolve(name, Options{}) }); n != 0 {
			t.Errorf("%s: %v allocations", name, n)
		}
	}
}

func TestTheDemoNamesNoRealWhoisServer(t *testing.T) {
	r := New(new(stack).add(model.DNS, model.SourceDemo, "org -> https://a/"))
	expectWhois(t, r, Options{}, map[string]string{
		"campus.edu": "edu whois.campus.example", "example.jp": "jp", "example.eu.org": "eu.org", "example.ac.uk": "ac.uk",
	})
}

func TestCommonTLDsWithoutRDAPHaveAWhoisServer(t *testing.T) {
	r := New(fixture.Must(registries.Open(registries.Options{Location: fixture.Corpus(t, "iana", "2026")})))
	for _, tld := range strings.Fields("cn ru eu jp it be se edu de io") {
		if whois := r.Resolve("example."+tld, Options{}).Whois; whois == nil || whois.Host == "" {
			t.Errorf("%s: got %v", tld, whois)
		}
	}
}

func TestBaseURLOfAWhoisServer(t *testing.T) {
	for text, want := range map[string]string{
		"whois://whois.example": "whois://whois.example/", "WHOIS://Whois.Example.:4343/": "whois://whois.example:4343/",
		"whois://[2001:DB8::1]:43": "whois://[2001:db8::1]:43/", "whois://[::1]": "whois://[::1]/", "whois://bücher.example": "whois://xn--bcher-kva.example/",
	} {
		if got, user, err := BaseURL(text); got != want || user != nil || err != nil {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"u:secret@a.example": "no user name", "a.example/name": "no path", "a.example?x": "no path", "a.example#x": "no path", "::1": "in brackets",
		"": "not a valid host", ":43": "not a valid host", "a.example:": "not a valid host", "a.example:0": "not a valid host", "a.example:65536": "not a valid host", "a.example:x": "not a valid host",
		"a b": "not a valid host", "a..b": "not a valid host", "[a.example]": "not a valid host", "[::1]:": "not a valid host", "a\r\nb": "not a valid host",
	} {
		_, _, err := BaseURL("whois://" + text)
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, "secret") {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestWhoisServerRejectsSearchHelpAndURLQueries(t *testing.T) {
	const base = "whois://whois.example.net/"
	r := with(model.DNS, "com -> https://a/")
	for rule, options := range map[model.Rule]Options{model.RuleServer: {Server: base}, model.RuleSameServer: {Server: "https://named/", SameServer: base}} {
		for input, want := range map[string]string{"Example.com": "example.com", "as64496": "AS64496", "10.0.0.1": "10.0.0.1", "ZG39-ARIN": "ZG39-ARIN"} {
			if route := r.Resolve(input, options); route.Rule != rule || outcome(route) != "matched "+base+want {
				t.Errorf("%s: got %s by %s", input, outcome(route), route.Rule)
			}
		}
		for _, input := range []string{"exam*.com", "help", "help example.com", "https://rdap.example/domain/example.com"} {
			if route := r.Resolve(input, options); outcome(route) != "invalid" || route.Problem.Kind != model.ProblemNotForWhois {
				t.Errorf("%s: got %s, %v", input, outcome(route), route.Problem)
			}
		}
	}
	if route := r.Resolve("https://rdap.example/domain/a.com", Options{Server: base, SameServer: "https://rdap.example/"}); route.Rule != model.RuleURL {
		t.Errorf("a link in an RDAP answer: got %s", outcome(route))
	}
	if route := r.Resolve("printer.local", Options{Redirector: base}); outcome(route) != "no-route" {
		t.Errorf("a WHOIS redirector: got %s", outcome(route))
	}
}

func TestASpecialPurposeNameGoesOnlyToTheUsersOwnWhoisServer(t *testing.T) {
	r := builtin()
	for server, isOwn := range map[string]bool{
		"127.0.0.1:4343": true, "[::1]": true, "localhost": true, "10.1.2.3": true, "[fd00::1]:43": true, "[::ffff:192.168.0.1]": true, "nas.home.arpa": true,
		"whois.example.net": false, "192.0.2.1": false, "[2001:db8::1]": false, "localhost.example.net": false, "10.example.net": false,
	} {
		base := model.WhoisBase(server)
		for _, input := range []string{"printer.local", "nameserver/ns.secret.onion"} {
			if route := r.Resolve(input, Options{Server: base}); (route.Status == model.RouteMatched) != isOwn {
				t.Errorf("%s at %s: got %s", input, server, outcome(route))
			}
			// Here an answer named the server, and the user did not.
			if route := r.Resolve(input, Options{SameServer: base}); outcome(route) != "no-route" || route.Miss.Kind != model.MissKeptFromWhois {
				t.Errorf("%s back to %s: got %s", input, server, outcome(route))
			}
		}
	}
}
