package record

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/compare"
)

// differencesOf returns each object of diff --json in short: query, change, fact or path, old and new.
func differencesOf(t *testing.T, before, after string, all bool) []string {
	t.Helper()
	a, b := fixture.Must(ReadLookups(strings.NewReader(before), all)), fixture.Must(ReadLookups(strings.NewReader(after), all))
	var got []string
	for query, c := range compare.Sets(&a.Set, &b.Set) {
		for _, difference := range Differences(query, &c, false) {
			var d differenceRecord
			if err := json.Unmarshal(fixture.Must(Line(difference)), &d); err != nil {
				t.Fatal(err)
			}
			got = append(got, strings.Join([]string{d.Query, string(d.Change), string(d.Fact) + d.Path, string(d.Old), string(d.New)}, " "))
		}
	}
	return got
}

const (
	registryBody = `{"objectClassName":"domain","ldhName":"a.com","status":["client transfer prohibited","server delete prohibited"],` +
		`"nameservers":[{"ldhName":"ns1.a.com"},{"ldhName":"ns2.a.com"}],"events":[{"eventAction":"expiration","eventDate":"2030-01-02T03:00:00Z"},` +
		`{"eventAction":"last update of RDAP database","eventDate":"2020-01-01T00:00:00Z"}]}`
	registrarBody = `{"objectClassName":"domain","ldhName":"a.com","status":["client update prohibited"],` +
		`"entities":[{"roles":["registrant"],"vcardArray":["vcard",[["org",{},"text","Example Ltd"]]]}]}`
	registrarAnswer = `,{"url":"https://registrar.example/domain/a.com","body":` + registrarBody + `}`
	whoisAnswer     = `{"url":"whois://whois.example/a.com","body":null,"text":"Domain Name: a.com\nRegistrar: Example\nName Server: ns1.a.com\n` +
		`Name Server: ns2.a.com\nRegistry Expiry Date: 2030-01-02\n"}`
	routeOfA    = `{"route":{"input":"a.com","query":"a.com","type":"domain","status":"matched"},`
	todaysFacts = `"facts":{"state":"active","locks":[],"warnings":[]}`
	foundA      = routeOfA + `"status":"found","answers":[{"url":"https://registry.example/domain/a.com","body":` + registryBody + `}` + registrarAnswer + `],` + todaysFacts + "}\n"
)

func withStatus(status string) string {
	return routeOfA + `"status":"` + status + `","answers":[],` + todaysFacts + "}\n"
}

// edit replaces texts, each of which must be there.
func edit(text string, pairs ...string) string {
	for pair := range slices.Chunk(pairs, 2) {
		if !strings.Contains(text, pair[0]) {
			panic("no " + pair[0] + " in " + text)
		}
		text = strings.ReplaceAll(text, pair[0], pair[1])
	}
	return text
}

func TestWhatAWeeklyJobReports(t *testing.T) {
	noRegistrar := edit(foundA, registrarAnswer, "", `"warnings":[]`, `"warnings":[{"code":"registrar-missing"}]`)
	registrarsFacts := []string{`a.com unknown holder "Example Ltd" ""`, `a.com unknown locks ["delete","transfer","update"] ["delete","transfer"]`}
	fellBack := routeOfA + `"status":"found","trace":[{"cause":"whois-fallback"}],"answers":[` + whoisAnswer + `],` + todaysFacts + "}\n"
	noExpiry := edit(foundA, `"expiration"`, `"transfer"`)
	foundB := edit(foundA, "a.com", "b.com")
	contact := func(role, name, phone string) string {
		return `{"roles":["` + role + `"],"vcardArray":["vcard",[["org",{},"text","` + name + `"],["email",{},"text","` + name + `@a.com"],["tel",{},"text","` + phone + `"]]]},`
	}
	withContacts := func(contacts ...string) string {
		return edit(foundA, `"entities":[`, `"entities":[`+strings.Join(contacts, ""))
	}
	noc, legal := contact("abuse", "noc", "+1.2025550101"), contact("abuse", "legal", "+1.2025550102")
	first, second := contact("registrant", "first", ""), contact("registrant", "second", "")
	errorPage := edit(withStatus("not-found"), `"facts"`, `"received":"<html>Maintenance</html>","facts"`)
	for _, c := range []struct {
		name, before, after string
		want                []string
	}{
		{name: "order of records", before: foundA + foundB, after: foundB + foundA},
		{name: "order, case and spelling", before: foundA, after: edit(foundA,
			`{"ldhName":"ns1.a.com"},{"ldhName":"ns2.a.com"}`, `{"ldhName":"NS2.A.COM."},{"ldhName":"ns1.A.com"}`, `"query":"a.com"`, `"query":"A.com"`,
			`"client transfer prohibited","server delete prohibited"`, `"server delete prohibited","client transfer prohibited"`,
			"2030-01-02T03:00:00Z", "2030-01-01T22:00:00.000-05:00", "2020-01-01", "2021-01-01", "registry.example", "mirror.example")},
		{name: "order of contacts with one role", before: withContacts(noc, legal, first, second), after: withContacts(second, legal, first, noc)},
		{name: "an error page in both", before: errorPage, after: errorPage},
		{name: "an error page after a repeat", before: foundA, after: foundA + errorPage},
		{name: "a failure before a repeat", before: foundA, after: withStatus("failed") + foundA},
		{name: "a failure after a repeat", before: foundA, after: foundA + noRegistrar + withStatus("failed")},
		{name: "the last repeat counts", before: foundA, after: edit(foundA, "Example Ltd", "Other") + foundA},
		{name: "no server in both", before: withStatus("no-route"), after: withStatus("no-route")},
		{name: "no registrar in both", before: noRegistrar, after: noRegistrar},
		{name: "facts by older rules", before: edit(foundA, `"state"`, `"holder":"Redacted","state"`), after: foundA},
		{name: "a release without state", before: edit(foundA, `"state":"active",`, ""), after: edit(foundA, `"active"`, `"expiring"`)},

		{"a failure", foundA, withStatus("failed"), []string{`a.com unknown status "found" "failed"`}},
		{"a 404 that is not RDAP", foundA, errorPage, []string{`a.com unknown status "found" "not-found"`}},
		{"a failure last week", withStatus("failed"), foundA, []string{`a.com unknown status "failed" "found"`}},
		{"a failure in both", withStatus("failed"), withStatus("failed"), []string{`a.com unknown status "failed" "failed"`}},
		{"no bootstrap file", foundA, withStatus("no-route"), []string{`a.com unknown status "found" "no-route"`}},
		{"an error with the status 200", edit(foundA, registryBody, `{"errorCode":429}`, registrarAnswer, ""), foundA, []string{`a.com unknown status "failed" "found"`}},
		{"other JSON with the status 200", edit(foundA, registryBody, `{"message":"slow down"}`, registrarAnswer, ""), foundA, []string{`a.com unknown status "failed" "found"`}},
		{"a missing registrar", foundA, noRegistrar, registrarsFacts},
		{"a registrar that was not asked", foundA, edit(foundA, registrarAnswer, ""), registrarsFacts},
		{"a registrar that sent other JSON", foundA, edit(foundA, registrarBody, `{"message":"slow down"}`), registrarsFacts},
		{"contacts on one side", edit(foundA, `"facts"`, `"contacts":[{"body":{}}],"facts"`), edit(foundA, "Example Ltd", "Other"), []string{`a.com unknown holder "Example Ltd" "Other"`}},
		{
			"WHOIS in place of RDAP", edit(foundA, registrarAnswer, "", `"status":["client transfer prohibited","server delete prohibited"],`, ""), fellBack,
			[]string{`a.com unknown registrar "" "Example"`, `a.com unknown protocol "rdap" "whois"`},
		},
		{
			"WHOIS filled a gap on one side", edit(noExpiry, registrarAnswer, registrarAnswer+","+whoisAnswer), noExpiry,
			[]string{`a.com unknown registrar "Example" ""`, `a.com unknown expires "2030-01-02T00:00:00Z" ""`},
		},

		{"a domain that is gone", foundA, withStatus("not-found"), []string{`a.com changed status "found" "not-found"`}},
		{"other queries", foundA, foundB, []string{`b.com added status "" "found"`, `a.com removed status "found" ""`}},
		{"another type of query", foundA, foundA + edit(foundA, `"type":"domain"`, `"type":"nameserver"`), []string{`a.com added status "" "found"`}},
		{"a new holder", foundA, edit(foundA, "Example Ltd", "Other"), []string{`a.com changed holder "Example Ltd" "Other"`}},
		{
			"one of two abuse contacts is new", withContacts(noc, legal), withContacts(edit(noc, "noc", "desk"), legal),
			[]string{`a.com changed abuse_email "noc@a.com" "desk@a.com"`},
		},
		{"time has passed", foundA, edit(foundA, `"active"`, `"expiring"`), []string{`a.com changed state "active" "expiring"`}},
		{"a change at the registry, with no registrar", foundA, edit(noRegistrar, `,{"ldhName":"ns2.a.com"}`, "", "server delete prohibited", "server hold"), []string{
			registrarsFacts[0],
			`a.com changed statuses ["client transfer prohibited","server delete prohibited"] ["client transfer prohibited","server hold"]`,
			`a.com changed nameservers ["ns1.a.com","ns2.a.com"] ["ns1.a.com"]`,
			`a.com changed state "active" "on-hold"`,
			`a.com unknown locks ["delete","transfer","update"] ["transfer"]`,
		}},
		{
			"records without their answers", edit(withStatus("found"), `"state"`, `"origin_asns":[1,2],"state"`), edit(withStatus("found"), `"state"`, `"origin_asns":[3,1],"state"`),
			[]string{`a.com changed origin_asns [1,2] [3,1]`},
		},
	} {
		if got := differencesOf(t, c.before, c.after, false); !slices.Equal(got, c.want) {
			t.Errorf("%s:\ngot  %q\nwant %q", c.name, got, c.want)
		}
		if got := differencesOf(t, c.before, c.after, true); c.want == nil && got != nil {
			t.Errorf("%s, with the members: got %q", c.name, got)
		}
	}
}

func TestLocksAreNotComparedWithAReleaseThatDidNotPrintThem(t *testing.T) {
	after := edit(foundA, "client update prohibited", "active")
	if got := differencesOf(t, foundA, after, false); len(got) != 1 || !strings.Contains(got[0], "changed locks") {
		t.Errorf("got %q", got)
	}
	if got := differencesOf(t, edit(foundA, `"locks":[],`, ""), after, false); got != nil {
		t.Errorf("got %q", got)
	}
}

func TestMembersHaveTheirPathInTheRecord(t *testing.T) {
	got := differencesOf(t, foundA, edit(foundA, `"roles"`, `"a-b":1,"roles"`, `{"ldhName":"ns2.a.com"}`, `{"ldhName":"ns2.a.com","port43":"x"}`), true)
	want := []string{`a.com changed .answers[0].body.nameservers[1].port43 null "x"`, `a.com changed .answers[1].body.entities[0]["a-b"] null 1`}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestReleasedOutputEqualsTodaysForTheSameAnswers(t *testing.T) {
	for _, release := range releases {
		var today strings.Builder
		for saved, err := range ReadAllSaved(strings.NewReader(releasedOutput(release))) {
			today.Write(fixture.Must(Line(fixture.Must(saved, err).Record())))
		}
		fixture.Contains(t, today.String(), `"locks":["transfer"]`)
		if got := differencesOf(t, releasedOutput(release), today.String(), true); got != nil {
			t.Errorf("%s: %q", release, got)
		}
		got := differencesOf(t, releasedOutput(release), edit(today.String(), "ns2.example.net", "ns3.example.net"), false)
		if want := `example.com changed nameservers ["ns1.example.net","ns2.example.net"] ["ns1.example.net","ns3.example.net"]`; !slices.Equal(got, []string{want}) {
			t.Errorf("%s: %q", release, got)
		}
	}
}

func TestEveryPrintedFactIsCompared(t *testing.T) {
	var want []compare.Fact
	for field := range reflect.TypeFor[factsRecord]().Fields() {
		if name := field.Tag.Get("json"); name != "server" && name != "sources" && name != "warnings" {
			want = append(want, compare.Fact(name))
		}
	}
	if got := compare.Facts(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
