package lookup

import (
	"context"
	"fmt"
	"net"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/resolver/fetch"
	"whither/testdata/fixture"
)

// whoisService routes by the built-in data, and can reach nothing but servers in memory.
// whois.jprs.jp never answers, and the DNS knows every TLD but "nope" and "kp".
func whoisService(t *testing.T) (service *Service, servers *fixture.Whois) {
	servers = &fixture.Whois{Answer: func(conn net.Conn, host, line string) string {
		switch host {
		case "whois.iana.org":
			return "domain: " + line + "\nwhois: whois.nic.example\n"
		case "whois.jprs.jp":
			return fixture.Stall(conn, "")
		}
		if strings.HasPrefix(line, "free.") {
			return "No match for " + line + "\n"
		}
		return fixture.WhoisRecord(line)
	}}
	store := fixture.Must(registries.Open(registries.Options{Offline: true}))
	service = &Service{Store: store, Resolver: resolver.New(store), Client: fetch.New(fetch.Options{Dial: servers.Dial})}
	service.Delegated = func(_ context.Context, tld string) (bool, error) {
		if tld == "eu" {
			t.Error("the DNS was asked about a TLD whose WHOIS host is known")
		}
		return tld != "nope" && tld != "kp", nil
	}
	return service, servers
}

func TestWhoisQueries(t *testing.T) {
	const viaIANA = "whois.iana.org %s, whois.nic.example x.%[1]s"
	for _, c := range []struct {
		text, server      string
		exact             bool
		asked, registered string
	}{
		{text: "x.eu", asked: "whois.eu x.eu"},
		{text: "https://a.www.x.eu/page", asked: "whois.eu x.eu", registered: "x.eu"},
		{text: "www.x.eu", exact: true, asked: "whois.eu www.x.eu"},
		{text: "www.cs.x.ac.uk", asked: "whois.ja.net x.ac.uk", registered: "x.ac.uk"},
		{text: "www.x.com", server: "whois://any.example/", asked: "any.example x.com", registered: "x.com"},
		{text: "www.shop.vladimir.ru", asked: "whois.tcinet.ru shop.vladimir.ru", registered: "shop.vladimir.ru"},
		{text: "x.eu.org", server: "whois://any.example/", asked: "any.example x.eu.org"},
		{text: "free.ac.uk", asked: "whois.ja.net free.ac.uk"},
		{text: "as64500", server: "whois://any.example/", asked: "any.example AS64500"},
		{text: "x.aq", asked: fmt.Sprintf(viaIANA, "aq")},
		{text: "x.brandnew", asked: fmt.Sprintf(viaIANA, "brandnew")},
		{text: "x.nope"},
		{text: "x.kp"},
		{text: "x.onion"},
	} {
		service, servers := whoisService(t)
		service.Exact, service.Server = c.exact, c.server
		query := Query{Text: c.text, Whois: true}
		_, result := service.Fetch(t.Context(), query, service.Route(query), 0, nil)
		if servers.Asked() != c.asked || result.Registered != c.registered {
			t.Errorf("%s: asked %q for the registered domain %q; want %q and %q", c.text, servers.Asked(), result.Registered, c.asked, c.registered)
		}
	}
}

func listOf(lines []string, deliver func(string, *model.Route, *model.Result) error) List[string] {
	return List[string]{RateLimit: &fetch.List{}, Deliver: deliver, Feed: func(_ context.Context, add func(string, Query) error) error {
		for _, line := range lines {
			if err := add(line, Query{Text: line}); err != nil {
				return err
			}
		}
		return nil
	}}
}

func TestAListAsksWhoisOnceForADomainAndIANAOnceForATLD(t *testing.T) {
	service, servers := whoisService(t)
	service.Whois = true
	var got []string
	list := listOf(strings.Fields("www.x.eu x.eu mail.x.eu a.aq www.a.aq b.aq"), func(_ string, route *model.Route, result *model.Result) error {
		got = append(got, fmt.Sprint(route.Query.Text, " ", result.Status, " ", result.Registered))
		return nil
	})
	if err := list.Fetch(t.Context(), service); err != nil {
		t.Fatal(err)
	}
	if want := []string{"www.x.eu found x.eu", "x.eu found ", "mail.x.eu found x.eu", "a.aq found ", "www.a.aq found a.aq", "b.aq found "}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	asked := slices.Sorted(strings.SplitSeq(servers.Asked(), ", "))
	if want := []string{"whois.eu x.eu", "whois.iana.org aq", "whois.nic.example a.aq", "whois.nic.example b.aq"}; !slices.Equal(asked, want) {
		t.Errorf("asked %q", asked)
	}
}

func TestSuffixOperatorRecordIsLastAndMarked(t *testing.T) {
	service, servers := whoisService(t)
	service.Whois = true
	list := listOf([]string{"www.free.vladimir.ru", "free.vladimir.ru"}, func(line string, route *model.Route, result *model.Result) error {
		warnings := model.Read(&route.Query, result).Warnings
		if len(warnings) != 1 || warnings[0] != (model.Warning{Code: model.WarnParentRecord, Detail: "vladimir.ru"}) {
			t.Errorf("%s has the warnings %v", line, warnings)
		}
		return nil
	})
	if err := list.Fetch(t.Context(), service); err != nil || servers.Asked() != "whois.tcinet.ru free.vladimir.ru, whois.tcinet.ru vladimir.ru" {
		t.Errorf("asked %q: %v", servers.Asked(), err)
	}
}

func TestImplicitWhoisRateLimitFailsNoLine(t *testing.T) {
	for _, refusal := range []string{"", "Access denied.\n"} {
		synctest.Test(t, func(t *testing.T) {
			service, servers := whoisService(t)
			service.Whois = true
			limit := &quota{kind: "sliding", size: 10, window: 3 * time.Second}
			servers.Answer = func(_ net.Conn, _, line string) string {
				if line == "secret.eu" {
					return refusal
				}
				if isAllowed, _, _ := limit.take(time.Now()); !isAllowed {
					return refusal
				}
				return fixture.WhoisRecord(line)
			}
			list := listOf(append(names(30, "n%d.eu"), "secret.eu"), func(line string, _ *model.Route, result *model.Result) error {
				if (result.Status == model.ResultFound) == (line == "secret.eu") {
					t.Errorf("%q: %s is %s", refusal, line, result.Status)
				}
				return nil
			})
			list.RateLimit = &fetch.List{Rate: 20, MaxWait: time.Minute}
			if err := list.Fetch(t.Context(), service); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestUnresponsiveWhoisServerDoesNotBlockOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		service, _ := whoisService(t)
		service.Whois = true
		var lines []string
		for i := range 3 * maxActivePerHost {
			lines = append(lines, fmt.Sprintf("x%d.jp", i))
		}
		start, waited := time.Now(), time.Duration(-1)
		list := listOf(append(lines, "x.eu"), func(line string, _ *model.Route, _ *model.Result) error {
			if line == "x.eu" {
				waited = time.Since(start)
			}
			return nil
		})
		if err := list.FetchUnordered(t.Context(), service); err != nil || waited != 0 {
			t.Errorf("x.eu waited %s: %v", waited, err)
		}
	})
}

func TestNoFallbackToWhoisOnlySecondLevel(t *testing.T) {
	service, _ := whoisService(t)
	query := Query{Text: "x.shop.com"}
	route := service.Route(query)
	route.Whois = &model.Whois{Suffix: "shop.com"}
	if registered, _ := service.fallbacks(query, &route); registered != nil {
		t.Errorf("it would ask for %s", registered.Query.Text)
	}
}

func TestOfferedWhois(t *testing.T) {
	rdap := []string{"https://rdap.example/"}
	for name, c := range map[string]struct {
		route model.Route
		want  string
	}{
		"no offer":            {model.Route{}, ""},
		"known host":          {model.Route{Whois: &model.Whois{Suffix: "eu", Host: "whois.example"}, BaseURLs: rdap}, "whois://whois.example/"},
		"TLD":                 {model.Route{Whois: &model.Whois{Suffix: "eu"}}, "whois://whois.iana.org/"},
		"TLD with a base URL": {model.Route{Whois: &model.Whois{Suffix: "eu"}, BaseURLs: rdap}, ""},
		"second level":        {model.Route{Whois: &model.Whois{Suffix: "ac.uk"}}, ""},
	} {
		if got := OfferedWhois(&c.route); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
