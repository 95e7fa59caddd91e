package resolver

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

// stack is a source of ready-made layers.
type stack [model.ObjectTags + 1][]registries.Layer

func (s *stack) Layers(registry model.Registry) []registries.Layer { return s[registry] }

func (s *stack) add(registry model.Registry, source model.Source, services ...string) *stack {
	file := fixture.Must(registries.Parse(registry, []byte(fixture.Registry(services...))))
	s[registry] = append(s[registry], registries.Layer{Origin: model.Origin{Registry: registry, Source: source}, File: file})
	return s
}

func with(registry model.Registry, services ...string) *Resolver {
	return New(new(stack).add(registry, model.SourceCustom, services...))
}

func builtin() *Resolver {
	return New(fixture.Must(registries.Open(registries.Options{Offline: true})))
}

// outcome summarises a route: the winner, the other matches, and the request URL.
func outcome(route model.Route) string {
	var entries []string
	for _, entry := range append([]*model.Entry{route.Entry}, route.Beaten...) {
		if entry != nil {
			entries = append(entries, fmt.Sprintf("%q", entry.Text))
		}
	}
	return strings.Join(strings.Fields(fmt.Sprint(route.Status, " ", strings.Join(entries, " > "), " ", route.URL())), " ")
}

func expect(t *testing.T, r *Resolver, input, want string) {
	t.Helper()
	if got := outcome(r.Resolve(input, Options{})); got != want {
		t.Errorf("%s:\n got %s\nwant %s", input, got, want)
	}
}

func TestRFC9224DomainExamples(t *testing.T) {
	r := with(model.DNS, "net com -> https://registry.example.com/myrdap/", "org mytld -> https://example.org/",
		"xn--zckzah -> https://example.net/rdap/xn--zckzah/ http://example.net/rdap/xn--zckzah/")
	expect(t, r, "a.b.example.com", `matched "com" https://registry.example.com/myrdap/domain/a.b.example.com`)
	expect(t, r, "例え.テスト", `matched "xn--zckzah" https://example.net/rdap/xn--zckzah/domain/xn--r8jz45g.xn--zckzah`)

	r = with(model.DNS, "com -> https://a/", "example.com -> https://b/")
	expect(t, r, "a.b.example.com", `matched "example.com" > "com" https://b/domain/a.b.example.com`)

	r = with(model.DNS, "com -> https://a/", "goodexample.com -> https://b/")
	expect(t, r, "example.com", `matched "com" https://a/domain/example.com`)
}

func TestRFC9224IPv4Example(t *testing.T) {
	r := with(model.IPv4, "198.51.100.0/24 192.0.0.0/8 -> https://rir1.example.com/myrdap/", "203.0.113.0/24 192.0.2.0/24 -> https://example.org/",
		"203.0.113.0/28 -> https://example.net/rdaprir2/ http://example.net/rdaprir2/")
	expect(t, r, "192.0.2.1/25", `matched "192.0.2.0/24" > "192.0.0.0/8" https://example.org/ip/192.0.2.1/25`)
	expect(t, r, "203.0.113.0/27", `matched "203.0.113.0/24" https://example.org/ip/203.0.113.0/27`) // the /28 covers only part
}

func TestRFC9224IPv6Example(t *testing.T) {
	r := with(model.IPv6, "2001:db8::/34 -> https://rir2.example.com/myrdap/", "2001:db8:4000::/36 2001:db8:ffff::/48 -> https://example.org/",
		"2001:db8:1000::/36 -> https://example.net/rdaprir2/ http://example.net/rdaprir2/")
	expect(t, r, "2001:db8:1000::/48", `matched "2001:db8:1000::/36" > "2001:db8::/34" https://example.net/rdaprir2/ip/2001:db8:1000::/48`)
}

func TestRFC9224ASExample(t *testing.T) {
	r := with(model.ASN, "64496-64496 -> https://rir3.example.com/myrdap/", "64497-64510 65536-65551 -> https://example.org/",
		"64512-65534 -> http://example.net/rdaprir2/ https://example.net/rdaprir2/")
	expect(t, r, "AS 65411", `matched "64512-65534" https://example.net/rdaprir2/autnum/65411`)
	expect(t, r, "64496", `matched "64496-64496" https://rir3.example.com/myrdap/autnum/64496`)
	expect(t, r, "64511", "no-route")
}

func TestRFC8521Example(t *testing.T) {
	r := with(model.ObjectTags, "contact@example.com -> YYYY -> https://example.com/rdap/", "contact@example.net -> 1754 -> https://example.net/rdap/")
	expect(t, r, "XXXX-YYYY", `matched "YYYY" https://example.com/rdap/entity/XXXX-YYYY`)
	expect(t, r, "x-1754-yyyy", `matched "YYYY" https://example.com/rdap/entity/x-1754-yyyy`)
	expect(t, r, "YYYY-1754", `matched "1754" https://example.net/rdap/entity/YYYY-1754`)
}

func TestRootEqualAndEmptyEntries(t *testing.T) {
	r := with(model.DNS, `"" -> https://root/`, "com -> http://a/", "com -> https://b/", "closed.com ->")
	expect(t, r, "example.org", `matched "" https://root/domain/example.org`)
	expect(t, r, "x.closed.com", `no-route "closed.com" > "com" > ""`)
	if got := fmt.Sprint(r.Resolve("example.com", Options{}).BaseURLs); got != "[https://b/ http://a/]" {
		t.Errorf("equal entries gave %s", got)
	}
}

func TestSharedCases(t *testing.T) {
	r := New(fixture.Must(registries.Open(registries.Options{Location: fixture.Corpus(t, "iana", "2026")})))
	rows := strings.Split(strings.TrimSpace(string(fixture.Must(os.ReadFile(filepath.Join("..", "testdata", "queries.tsv"))))), "\n")[2:]
	if len(rows) < 40 {
		t.Fatalf("only %d cases", len(rows))
	}
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		var input string
		if err := json.Unmarshal([]byte(cells[0]), &input); err != nil {
			t.Fatal(err)
		}
		want := cells[1]
		if want == "matched" {
			want = fmt.Sprintf("matched %q %s", cells[2], cells[3])
		}
		expect(t, r, input, want)
	}
}

func TestEveryQueryTypeHasItsRequest(t *testing.T) {
	r := New(new(stack).add(model.DNS, model.SourceCustom, "com -> https://d/").add(model.IPv4, model.SourceCustom, "192.0.2.0/24 -> https://4/").
		add(model.IPv6, model.SourceCustom, "2001:db8::/32 -> https://6/").add(model.ObjectTags, model.SourceCustom, "-> TAG -> https://t/"))
	const s = "https://s/"
	for _, c := range []struct {
		input   string
		options Options
		want    string
	}{
		{"ns1.example.com", Options{}, "domain label-match https://d/domain/ns1.example.com"},
		{"NS1.example.com", Options{Type: model.TypeNameserver}, "nameserver label-match https://d/nameserver/ns1.example.com"},
		{"nameserver/ns1.example.com", Options{}, "nameserver label-match https://d/nameserver/ns1.example.com"},
		{"0-127.2.0.192.in-addr.arpa.", Options{}, "domain longest-prefix https://4/domain/0-127.2.0.192.in-addr.arpa"},
		{"1.8.B.d.0.1.0.0.2.ip6.arpa", Options{}, "domain longest-prefix https://6/domain/1.8.b.d.0.1.0.0.2.ip6.arpa"},
		{"*.com", Options{}, "search label-match https://d/domains?name=*.com"},
		{"Bü*.com", Options{}, "search label-match https://d/domains?name=b%C3%BC*.com"},
		{"ns*.example.com", Options{Type: model.TypeNameserver}, "search label-match https://d/nameservers?name=ns*.example.com"},
		{"domains?nsldhname=ns1.example.com", Options{}, "search label-match https://d/domains?nsLdhName=ns1.example.com"},
		{"AB*-TAG", Options{}, "search object-tag https://t/entities?handle=AB*-TAG"},
		{"entities?fn=Example%20Org*", Options{Server: s}, "search server https://s/entities?fn=Example%20Org*"},
		{"nameservers?ip=2001:DB8::1", Options{Server: s}, "search server https://s/nameservers?ip=2001:db8::1"},
		{"help", Options{Server: s}, "help server https://s/help"},
		{"help 192.0.2.1", Options{}, "help longest-prefix https://4/help"},
		{"example.com", Options{Type: model.TypeHelp}, "help label-match https://d/help"},
		{"GOGL", Options{Server: s}, "entity server https://s/entity/GOGL"},
		{"292", Options{Type: model.TypeEntity, Server: s}, "entity server https://s/entity/292"},
		{"A b/c?d.", Options{Type: model.TypeEntity, Server: s, SameServer: "https://gave/"}, "entity same-server https://gave/entity/A%20b%2Fc%3Fd."},
		{"2.5", Options{Type: model.TypeAutnum, Server: s}, "autnum server https://s/autnum/131077"},
		{"<HTTPS://u:p@R.example/rdap/domain/a.com#top>", Options{Server: s}, "url url https://r.example/rdap/domain/a.com"},
		{"https://rdap.example/help", Options{}, "url url https://rdap.example/help"},
		{"https://x.example/odd/path", Options{Type: model.TypeURL}, "url url https://x.example/odd/path"},
		{"https://d/domain/a.org", Options{}, "url url https://d/domain/a.org"},
		{"https://s/help", Options{Server: s}, "url url https://s/help"},
		{"https://suspect.com/domain/a.com?victim=42", Options{}, "domain label-match https://d/domain/suspect.com"},
		{"https://suspect.com/ip/192.0.2.1", Options{}, "domain label-match https://d/domain/suspect.com"},
		{"https://suspect.com/ip/192.0.2.1", Options{Type: model.TypeURL}, "url url https://suspect.com/ip/192.0.2.1"},
		{"example.eu", Options{Redirector: s}, "domain redirector https://s/domain/example.eu"},
		{"example.com", Options{Redirector: s}, "domain label-match https://d/domain/example.com"},
	} {
		route := r.Resolve(c.input, c.options)
		if got := fmt.Sprint(route.Query.Type, " ", route.Rule, " ", route.URL()); got != c.want {
			t.Errorf("%s:\n got %s (%+v)\nwant %s", c.input, got, route.Problem, c.want)
		}
	}
}

func TestEachMissSaysWhichKindItIs(t *testing.T) {
	r := builtin()
	for _, c := range []struct {
		input      string
		kind       model.MissKind
		rfc        int
		suggestion string
	}{
		{"example.eu", model.MissUnlistedTLD, 0, ""},
		{"пример.рф", model.MissUnlistedTLD, 0, ""},
		{"example.co.za", model.MissUnlistedTLD, 0, ""},
		{"example.co.ck", model.MissUnlistedTLD, 0, ""},
		{"eu", model.MissUnlistedTLD, 0, "https://rdap.iana.org/domain/eu"},
		{"example.cmo", model.MissNotTLD, 0, "example.com"},
		{"example.ogr", model.MissNotTLD, 0, "example.org"},
		{"example.onlne", model.MissNotTLD, 0, "example.online"},
		{"nameserver/ns.example.nte", model.MissNotTLD, 0, "nameserver/ns.example.net"},
		{"example.qqqqq", model.MissNotTLD, 0, ""},
		{"printer.local", model.MissSpecial, 6762, ""},
		{"nas.home.arpa", model.MissSpecial, 8375, ""},
		{"10.1.2.3", model.MissSpecial, 1918, ""},
		{"1.10.in-addr.arpa", model.MissSpecial, 1918, ""},
		{"fe80::1%eth0", model.MissSpecial, 4291, ""},
		{"2002:808:808::1", model.MissSpecial, 3056, "8.8.8.8"},
		{"64:ff9b::808:808", model.MissSpecial, 6052, "8.8.8.8"},
		{"2001:0:4136:e378:8000:63bf:3fff:fdd2", model.MissSpecial, 4380, "192.0.2.45"},
		{"AS0", model.MissSpecial, 7607, ""},
		{"AS4294967295", model.MissSpecial, 7300, ""},
		{"AS4000000", model.MissUnallocated, 0, ""},
		{"3000::1", model.MissUnallocated, 0, ""},
		{"8.0.0.0/7", model.MissTooWide, 0, "8.0.0.0/8"},
		{"ZG39-ARNI", model.MissUnknownTag, 0, "ZG39-ARIN"},
		{"NET-8-8-8-0-2", model.MissUnknownTag, 0, "8.8.8.0"},
		{"NET6-2001-4860-1", model.MissUnknownTag, 0, "2001:4860::"},
		{"entity/GOGL", model.MissUnknownTag, 0, ""},
		{"help", model.MissNeedsServer, 0, ""},
		{"exampl*", model.MissNeedsServer, 0, ""},
	} {
		route := r.Resolve(c.input, Options{})
		got := c
		got.kind, got.rfc, got.suggestion = 0, 0, ""
		if route.Miss != nil && route.Status == model.RouteMissed && route.URL() == "" {
			got.kind = route.Miss.Kind
		}
		if route.Special != nil {
			got.rfc = route.Special.RFC
		}
		if route.Suggestion != nil {
			got.suggestion = route.Suggestion.Text
		}
		if got != c {
			t.Errorf("got %+v, want %+v", got, c)
		}
	}
}

func TestSpecialSpaceIsNotedOnlyUnderAWiderEntry(t *testing.T) {
	r := with(model.IPv4, "192.0.0.0/8 192.168.1.0/24 -> https://a/")
	if wide, own := r.Resolve("192.168.0.1", Options{}), r.Resolve("192.168.1.1", Options{}); wide.Special == nil || own.Special != nil {
		t.Errorf("under the /8: %v; under its own entry: %v", wide.Special, own.Special)
	}
}

func TestOverridesComeFirstAndTheSupplementLast(t *testing.T) {
	source := new(stack).add(model.DNS, model.SourceOverride, "com -> https://mine/", "secret.org ->").
		add(model.DNS, model.SourceIANA, "example.com org -> https://iana/").
		add(model.DNS, model.SourceSupplement, "de org -> https://extra/")
	r := New(source)
	expect(t, r, "example.org", `matched "org" https://iana/domain/example.org`)
	expect(t, r, "example.de", `matched "de" https://extra/domain/example.de`)
	if route := r.Resolve("example.com", Options{}); route.Origin.Source != model.SourceOverride || route.Hidden.Entry.Text != "example.com" {
		t.Errorf("the override gave %+v", route)
	}
	if route := r.Resolve("example.eu", Options{}); route.Origin.Source != model.SourceIANA {
		t.Errorf("a miss has the source %s", route.Origin.Source)
	}

	// A query that an override blocks, or might block if it could be read, is not sent anywhere.
	redirect := Options{Redirector: "https://redirector/"}
	if route := r.Resolve("secret.org", redirect); route.Status != model.RouteMissed {
		t.Errorf("an empty override gave %s", outcome(route))
	}
	source[model.DNS][0].File, source[model.DNS][0].Err = nil, os.ErrPermission
	if route := r.Resolve("example.org", redirect); route.Status != model.RouteMissed || route.Miss.Kind != model.MissUnloaded {
		t.Errorf("a broken override gave %s", outcome(route))
	}
}

func TestRegisteredDomain(t *testing.T) {
	for name, want := range map[string]string{
		"a.b.example.com": "example.com", "example.com": "", "com": "", "www.bbc.co.uk": "bbc.co.uk", "bbc.co.uk": "", "co.uk": "",
		"user.github.io": "github.io", "a.b.s3.amazonaws.com": "amazonaws.com", "a.b.unknowntld": "b.unknowntld", "6.0.193.in-addr.arpa": "",
	} {
		if got := RegisteredDomain(name); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestBaseURL(t *testing.T) {
	for text, want := range map[string]string{
		"RDAP.example/v1": "https://rdap.example/v1/", "http://u:p@127.0.0.1:80": "http://127.0.0.1:80/", "ftp://a/": "", "https://a/?x": "",
	} {
		if got, _, err := BaseURL(text); got != want || (err == nil) != (want != "") {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func TestLookupDoesNotAllocateForNormalizedInput(t *testing.T) {
	r := builtin()
	for _, input := range []string{"8.8.8.8", "2001:4860:4860::8888", "www.wikipedia.org", "AS15169", "15169"} {
		if allocations := testing.AllocsPerRun(10, func() { r.Lookup(input) }); allocations != 0 || r.Lookup(input) == nil {
			t.Errorf("%s: %v allocations, entry %v", input, allocations, r.Lookup(input))
		}
	}
}

func TestRedirectorIsNotUsedForAnEntryWithoutURLs(t *testing.T) {
	r, options := with(model.DNS, "org ->"), Options{Redirector: "https://redirector/"}
	if route := r.Resolve("example.org", options); route.Status != model.RouteMissed || route.URL() != "" {
		t.Errorf("an entry without URLs gave %s", outcome(route))
	}
	if route := r.Resolve("example.net", options); route.URL() != "https://redirector/domain/example.net" {
		t.Errorf("a name without an entry gave %s", outcome(route))
	}
}
