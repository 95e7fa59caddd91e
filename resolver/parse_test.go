package resolver

import (
	"net/url"
	"path"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
)

// pasted maps each normalised query to the forms in which people paste it.
var pasted = map[string][]string{
	"domain example.com": {
		" EXAMPLE.Com. ", "\texample.com\r\n", "\u00a0example.com\u3000", ".example.com", "*.example.com", "example.com/", "//example.com/x",
		`"example.com"`, "'example.com',", "“example.com”", "«example.com»", "`example.com`", "<example.com>", "(example.com).", "[example.com]",
		"example.com)", "(example.com", "**example.com**", "_example.com_", "- example.com", "• example.com", "> example.com", "example.com?!", "example.com:",
		`="example.com"`, "'example.com", "example.com;;", "&lt;example.com&gt;",
		"\x1b[01;31m\x1b[Kexample\x1b[m\x1b[K.com", "\ufeffexample.com", "exam\u00adple.com\u200b", "\u202aexample.com\u202c", "ex\u200dample.com", "ｅｘａｍｐｌｅ．ｃｏｍ", "example。com", "example｡com",
		"https://example.com", "HTTP://user:p@ss@example.com:8443/a/b?c=d@e#f", "ftp://example.com./", "example.com/@user", "example.com?x=1", "example.com:8080/x",
		"view-source:https://example.com/", `https:\/\/example.com\/x`, "https://%65xample.com/", "https://example.com/help", "https://example.com/entity/Q42",
		"https://example.com/domain/pricing", "https://example.com/a,b;c", "example.com:https",
		"a@example.com", "@example.com", "mailto:a.b+c@example.com?subject=x", "Abuse Desk <abuse@example.com>", `"Desk, Abuse" <abuse@example.com>`,
		"from=<a@example.com>,", "git@example.com:repo", "Domain Name: EXAMPLE.COM",
		"example[.]com", "example(.)com", "example{.}com", "example[dot]com", "example (DOT) com", "example dot com", `example\.com`,
		"hxxps://example[.]com/x", "hXXp[:]//example[.]com", "hxxps[://]example[.]com/rdap/domain/other.com", "a[at]example[.]com", "a at example dot com",
		"[text](https://example.com/a_(b))", "<https://example.com|example.com>", "<mailto:a@example.com|a@example.com>", "domain/example.com",
	},
	"domain xn--fa-hia.com":          {"faß.com", "FAß.COM", "https://fa%C3%9F.com/", "XN--FA-HIA.com"},
	"domain xn--bcher-kva.com":       {"bücher.com", "bu\u0308cher.com"},
	"domain xn--mgba3gch31f060k.com": {"نامه\u200cای.com"},
	"domain r3---sn-a.example.com":   {"R3---sn-a.example.com"},
	"domain _dmarc.example.com":      {"_DMARC.example.com"},
	"domain as1.com":                 {"AS1.com"},
	"ip 8.8.8.8": {
		"8.8.8.8.", "8.8.8.8:53", "8.8.8.8#53", "/8.8.8.8:53", "[8.8.8.8]", "[8.8.8.8]:25", "8[.]8[.]8[.]8", "８.８.８.８", "SRC=8.8.8.8", "8.8.8.8:53:",
		"http://8.8.8.8/24", "8.8.8.8/index.html", "root@[8.8.8.8]", "::ffff:8.8.8.8", "[::FFFF:808:808]:80", "::ffff:8.8.8.8:443", "ip/8.8.8.8",
	},
	"ip 8.8.8.0/24": {
		"8.8.8/24", "8.8.8.0 / 24", "8.8.8.0/255.255.255.0", "8.8.8.0 255.255.255.0", "8.8.8.0-8.8.8.255", "8.8.8.0 – 8.8.8.255", "8.8.8.0 to 8.8.8.255",
		"8.8.8.0-255", "inetnum:   8.8.8.0 - 8.8.8.255", "8.8.8.*", "::ffff:8.8.8.0/120",
	},
	"ip 10.0.0.0/8": {"10/8", "10.*"},
	"ip 2001:db8::1": {
		"2001:DB8:0:0:0:0:0:1", "[2001:db8::1]", "[2001:db8::1]:53", "2001:db8::1%eth0", "http://[2001:db8::1%25en0]:80/x", "a@[IPv6:2001:db8::1]",
		"2001:db8::1.53", "2001:db8::1#53", "2001[:]db8[:][:]1", "2001:db8::1,", "(2001:db8::1)",
	},
	"ip 2001:db8::/32": {"2001:db8/32", "[2001:db8::]/32", "2001:db8:: - 2001:db8:ffff:ffff:ffff:ffff:ffff:ffff"},
	"autnum 15169":     {"as 15169", "ASN15169", "asn 15169", "AS-15169", "AS#15169", "ASN: 15169", "origin: AS15169", "ＡＳ１５１６９", "AS015169", "AS0.15169", "(AS15169)", "autnum/15169"},
	"entity ZG39-ARIN": {" ZG39-ARIN,", "ZG39\u2011ARIN", "entity/ZG39-ARIN", "OrgTechHandle: ZG39-ARIN"},
}

func TestPastedInputIsNormalized(t *testing.T) {
	for want, inputs := range pasted {
		for _, input := range inputs {
			query, problem := parse(input, Options{})
			if got := string(query.Type) + " " + query.Text; got != want {
				t.Errorf("%q: got %q (%+v), want %q", input, got, problem, want)
			} else if steps := query.Steps; len(steps) == 0 || strings.TrimPrefix(steps[len(steps)-1].Result, "AS") != query.Text {
				t.Errorf("%q: the steps %+v do not lead to the result", input, steps)
			}
		}
	}
}

func TestInvalidInputReportsProblemAndFix(t *testing.T) {
	const unfinished = true
	for _, c := range []struct {
		input      string
		kind       model.ProblemKind
		fix        string
		unfinished bool
	}{
		{" ", model.ProblemEmpty, "", unfinished},
		{"user@", model.ProblemEmpty, "", unfinished},
		{strings.Repeat("a", 2049), model.ProblemTooLong, "", false},
		{"a\x1bb.com", model.ProblemCharacter, "", false},
		{"a\x1b[2Jb.com", model.ProblemCharacter, "", false},
		{"a\xffb.com", model.ProblemCharacter, "", false},
		{"a$b.com", model.ProblemCharacter, "", false},
		{"example,com", model.ProblemCharacter, "example.com", false},
		{"8,8,8,8", model.ProblemCharacter, "8.8.8.8", false},
		{"15,169", model.ProblemCharacter, "15169", false},
		{"a.com b.com", model.ProblemSeveral, "a.com", false},
		{"a@a.com,b@b.com", model.ProblemSeveral, "a@a.com", false},
		{"https://a.com https://b.com", model.ProblemSeveral, "https://a.com", false},
		{"AS15169 Example LLC", model.ProblemSeveral, "AS15169", false},
		{"mail.example.com[192.0.2.1]", model.ProblemSeveral, "mail.example.com", false},
		{"a..com", model.ProblemEmptyLabel, "a.com", false},
		{"a.com..", model.ProblemEmptyLabel, "a.com", false},
		{strings.Repeat("a", 64) + ".com", model.ProblemLongLabel, "", false},
		{strings.Repeat("a.", 126) + "com", model.ProblemLongName, "", false},
		{"-a.com", model.ProblemHyphen, "", false},
		{"www.my-", model.ProblemHyphen, "", unfinished},
		{"xn--a.com", model.ProblemIDNA, "", unfinished},
		{"aא.com", model.ProblemIDNA, "", false},
		{"host.123", model.ProblemNumericTLD, "", unfinished},
		{".0X7F", model.ProblemNumericTLD, "", unfinished},
		{"⓪x7f.0x1", model.ProblemNumericTLD, "", unfinished},
		{"300.in-addr.arpa", model.ProblemReverseZone, "", false},
		{"010.1.1.1", model.ProblemLeadingZero, "10.1.1.1", false},
		{"192.168.001.000/24", model.ProblemLeadingZero, "192.168.1.0/24", false},
		{"256.1.1.1", model.ProblemOctet, "", false},
		{"8.8.8", model.ProblemOctetCount, "", unfinished},
		{"2.5", model.ProblemOctetCount, "AS2.5", unfinished},
		{"15169.0", model.ProblemOctetCount, "AS15169", unfinished},
		{"8.8.8.8.53", model.ProblemOctetCount, "8.8.8.8", false},
		{"http://134744072/", model.ProblemNumericHost, "8.8.8.8", false},
		{"2001:4860", model.ProblemIPv6, "", unfinished},
		{"::ffff:8.8", model.ProblemIPv6, "", unfinished},
		{"1::2::3", model.ProblemIPv6, "", false},
		{"8.8.8.8/33", model.ProblemPrefixLength, "8.8.8.8", false},
		{"8.8.8.8/-1", model.ProblemPrefixLength, "8.8.8.8", false},
		{"8.8.8.0/255.0.255.0", model.ProblemNetmask, "", false},
		{"8.8.8.0 - 8.8.9.7", model.ProblemRange, "8.8.8.0/23", false},
		{"8.8.8.0 -", model.ProblemRange, "", unfinished},
		{"8.8.8.255-8.8.8.0", model.ProblemBackwardRange, "8.8.8.0 - 8.8.8.255", false},
		{"example.com:99999", model.ProblemPort, "example.com", false},
		{"AS4294967296", model.ProblemASNumber, "", false},
		{"AS70000.1", model.ProblemASNumber, "", false},
		{"AS65536.0", model.ProblemASNumber, "", false},
		{"AS1.65536", model.ProblemASNumber, "", false},
		{strings.Repeat("d41d8cd9", 4), model.ProblemHash, "", false},
		{strings.Repeat("0BEEC7B5", 8), model.ProblemHash, "", false},
		{"https://", model.ProblemURL, "", unfinished},
		{"entity/a/../../b", model.ProblemHandle, "", false},
		{"domains?name=a*.com&x=1", model.ProblemSearch, "", false},
		{"entities?fn=a&handle=b", model.ProblemSearch, "", false},
		{"entities?fn=a%1Bb", model.ProblemCharacter, "", false},
		{"ips?fn=a", model.ProblemSearch, "", false},
		{"ips?name=", model.ProblemSearch, "", unfinished},
		{"ips/rirSearch1/rdap-up", model.ProblemSearch, "", unfinished},
		{"ips/rirSearch1/sideways/192.0.2.0", model.ProblemSearch, "", false},
		{"ips/rirSearch1/rdap-up/192.0.2.0/33", model.ProblemPrefixLength, "", false},
		{"ips/rirSearch1/rdap-up/192.0.2.0?status=a&b=c", model.ProblemSearch, "", false},
		{"autnums/rirSearch1/rdap-up/9-1", model.ProblemWrongType, "", false},
		{"0/25.300.0.193.in-addr.arpa", model.ProblemReverseZone, "", false},
		{"0/25.2/../0.193.in-addr.arpa", model.ProblemCharacter, "", false},
		{"ip/example.com", model.ProblemWrongType, "", false},
	} {
		query, problem := parse(c.input, Options{})
		if problem == nil || problem.Kind != c.kind || problem.Fix != c.fix || problem.Unfinished != c.unfinished {
			t.Errorf("%q: got %q, %+v; want %+v", c.input, query.Text, problem, c)
		}
	}
}

// checkQuery checks the properties of normalisation for one input. The input must not cause a panic.
func checkQuery(t interface{ Fatalf(string, ...any) }, r *Resolver, input string, as model.QueryType) {
	const base = "https://base.example/rdap/"
	route := r.Resolve(input, Options{Type: as})
	query := route.Query
	if slow, _ := parseFull(input, Options{Type: as, resolver: r}); slow.Text != query.Text || slow.Key != query.Key || slow.Type != query.Type {
		t.Fatalf("%q: the fast path gives %+v, parseFull %+v", input, query, slow)
	}
	if as == "" && r.Lookup(input) != route.Entry {
		t.Fatalf("%q: Lookup and Resolve disagree", input)
	}
	if route.Problem != nil {
		return
	}
	if again, problem := parse(query.Text, Options{Type: query.Type}); again.Text != query.Text || again.URL(base) != query.URL(base) {
		t.Fatalf("%q as %q: cleaned once %q, twice %q (%+v)", input, as, query.Text, again.Text, problem)
	}
	if query.Type == model.TypeURL {
		return
	}
	u, err := url.Parse(query.URL(base))
	if err != nil || u.Host != "base.example" || u.Fragment != "" || path.Clean(u.Path) != u.Path || !strings.HasPrefix(u.Path, "/rdap/") {
		t.Fatalf("%q leaves the base URL's path: %s (%v)", input, query.URL(base), err)
	}
	if parameters := len(u.Query()); parameters != map[bool]int{true: 1}[query.Type == model.TypeSearch] || u.ForceQuery {
		t.Fatalf("%q adds a query string: %s", input, u)
	}
}

func TestNormalizationIsIdempotentAndStaysInsideTheBaseURL(t *testing.T) {
	r := builtin()
	pieces := strings.Fields(`example com . .. / \ ? # & = % %2e %2F @ : :: - _ * [ ] ( ) < > " ' , [.] hxxp:// https:// 8 8.8.8.8 010 /24 2001:db8 ffff
		AS xn-- ß 。 ． é help domain/ entity/ domains?name= entities?fn= ips?name= %26 %25 0/25. .2.0.193.in-addr.arpa rdap in-addr.arpa ip6.arpa -ARIN`)
	pieces = append(pieces, " ", "\u200b", "\u200d", "\x00", "\n")
	inputs := rapid.OneOf(rapid.String(), rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 7), func(p []string) string { return strings.Join(p, "") }))
	types := rapid.SampledFrom(append(model.QueryTypes(), "", "", "", ""))
	fixture.Check(t, 20_000, func(t *rapid.T) { checkQuery(t, r, inputs.Draw(t, "input"), types.Draw(t, "type")) })
}

func FuzzQuery(f *testing.F) {
	for _, inputs := range pasted {
		for _, input := range inputs {
			f.Add(input, uint8(0))
		}
	}
	f.Add("https://u:p@rdap.example/domains?name=a*.com#x", uint8(8))
	r, types := builtin(), append([]model.QueryType{""}, model.QueryTypes()...)
	f.Fuzz(func(t *testing.T, input string, as uint8) { checkQuery(t, r, input, types[int(as)%len(types)]) })
}
