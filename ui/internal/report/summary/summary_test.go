package summary

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// flat joins the lines and collapses spaces, so that assertions do not depend on column widths.
func flat(lines []text.Line) string {
	var all []string
	for _, line := range lines {
		all = append(all, strings.Join(strings.Fields(line.String()), " "))
	}
	return strings.Join(all, "\n")
}

func answersOf(bodies ...string) []model.Answer {
	var answers []model.Answer
	for i, body := range bodies {
		answers = append(answers, model.Answer{URL: "https://" + "ab"[i:i+1] + ".example/v1/domain/x", JSON: []byte(body)})
	}
	return answers
}

func rowsOf(bodies ...string) []report.Row {
	return CommandRows(model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answersOf(bodies...)}), nil, fixture.Now)
}

func summarize(bodies ...string) string { return flat(report.Lines(rowsOf(bodies...), 1000)) }

var keyFacts = map[string][]string{
	"autnum_apnic_AS4608":               {"Autonomous system AS4608", "Name APNIC-SERVICES", "Abuse noc@apnic.net", "Holder Asia Pacific Network Information Centre (from the description)"},
	"autnum_arin_AS15169":               {"Holder Google LLC", "Abuse network-abuse@google.com", "Registered 2000-03-30 UTC 26 years ago"},
	"autnum_jpnic_AS2515":               {"Holder Japan Network Information Center", "Abuse not published", "Country JP"},
	"autnum_ripe_AS1234":                {"Autonomous system AS1234", "Name FORTUM-AS", "Holder Fortum", "TE-ENERGY-NOC (maintainer)"},
	"domain_afnic_lemonde.fr":           {"Holder SOCIETE EDITRICE DU MONDE", "Registrar NAMESHIELD IANA ID 1251", "Expires 2025-06-09 UTC expired 18 months ago !"},
	"domain_comlaude_amazon.cyou":       {"Domain amazon.cyou from", "truncated this answer", "Holder Amazon Technologies, Inc.", "Abuse abuse@comlaude.com", "Admin redacted"},
	"domain_cznic_nic.cz":               {"Holder CZ-NIC", "Name servers a.ns.nic.cz\n194.0.12.1", "DNSSEC signed algorithm 13"},
	"domain_flexireg_home.moscow":       {"Holder redacted", "Abuse abuse@reg.ru", "the registrar blocks transfers"},
	"domain_markmonitor_google.com":     {"Holder Google LLC", "Expires 2028-09-13 UTC in 20 months", "Abuse abusecomplaints@markmonitor.com"},
	"domain_namecheap_bitcoin.org":      {"Holder WhoisGuard, Inc.", "Registered 2008-08-18", "Fax +51.17057182", "Address 4600 E Washington St #305, Phoenix"},
	"domain_nominet_bbc.co.uk":          {"Holder redacted", "Registrant redacted", "Name servers ddns0.bbc.co.uk\n"},
	"domain_pir_wikipedia.org":          {"Registrar MarkMonitor Inc.", "Expires 2027-01-13 UTC in 22 days !", "Handle redacted", "DNSSEC not signed"},
	"domain_ripe_6.0.193.in-addr.arpa":  {"Name servers manus.authdns.ripe.net", "DNSSEC signed key 12856", "RIPE-GII-MNT (maintainer)"},
	"domain_verisign_example.com":       {"Domain example.com", "Abuse not published", "Name servers a.iana-servers.net"},
	"domain_verisign_google.com":        {"Holder not published", "Abuse abusecomplaints@markmonitor.com, +1.2086851750", "the registry blocks deletion"},
	"domain_verisign_xn--bcher-kva.com": {"xn--bcher-kva.com (bücher.com)", "Registrar InterNetX GmbH", "in 4 months"},
	"entity_arin_ARIN-HOSTMASTER":       {"Entity ARIN-HOSTMASTER", "E-mail hostmaster@arin.net", "Address P.O. Box 232290, Centreville"},
	"entity_arin_ZG39-ARIN":             {"Name Google Inc", "Phone +1-650-253-0000"},
	"entity_cznic_CZ-NIC":               {"Name CZ.NIC, z.s.p.o.", "Address Milesovska 1136/5, Praha 3, 130 00, CZ"},
	"entity_ripe_ORG-RIEN1-RIPE":        {"(RIPE NCC)", "Fax +31205354445"},
	"entity_verisignpilot_1-VRSN":       {"Entity 1~VRSN", "Registered 2004-12-14", "1 notice"},
	"error_apnic_400":                   {"Error 400 Bad Request", "malformed syntax"},
	"error_ripe_404":                    {"Error 404 Not Found", "nameservers not found"},
	"error_ripe_501":                    {"Error 501 Not Implemented", "Nameserver not supported"},
	"help_afnic_help":                   {"Help", "RDAP queries can be made on the following types"},
	"ip_apnic_1.1.1.1":                  {"Network 1.1.1.0/24", "Holder APNIC Research and Development", "Abuse helpdesk@apnic.net"},
	"ip_arin_2001-4860-4860--8888":      {"Network 2001:4860::/32", "Parent NET6-2001-4800-0", "Parkway, Mountain View"},
	"ip_arin_8.8.8.8":                   {"Range 8.8.8.0 - 8.8.8.255", "Holder Google LLC", "Abuse network-abuse@google.com"},
	"ip_registrobr_177.0.0.0-14":        {"truncated this answer", "Network 177.0.0.0/14", "Origin AS AS8167", "Abuse CSIRT OI no address is given here"},
	"ip_ripe_193.0.6.139":               {"Network 193.0.0.0/21", "Holder ORG-RIEN1-RIPE", "ORG-RIEN1-RIPE may have more details", "Abuse abuse@ripe.net"},
	"nameserver_afnic_ns1.nic.fr":       {"Addresses 192.134.4.1\n2001:67c:2218:2::4:1", "truncated this answer", "AFNIC, immeuble le Stephenson"},
	"nameserver_cznic_a.ns.nic.cz":      {"Name server a.ns.nic.cz"},
	"search_nicit-pubtest_nameservers":  {"Found 2 results", "ns2.pubtest.nic.it 192.12.192.243"},
}

func recorded(t *testing.T, name string) string {
	t.Helper()
	return string(fixture.Must(os.ReadFile(fixture.Corpus(t, "responses", name+".json"))))
}

func TestEveryRecordedAnswerShowsItsKeyFacts(t *testing.T) {
	if files := fixture.Must(filepath.Glob(fixture.Corpus(t, "responses", "*.json"))); len(files) != len(keyFacts) {
		t.Errorf("the corpus has %d answers, and there are facts for %d", len(files), len(keyFacts))
	}
	for name, facts := range keyFacts {
		t.Run(name, func(t *testing.T) { fixture.Contains(t, summarize(recorded(t, name)), facts...) })
	}
}

func TestRegistryAndRegistrarAreMerged(t *testing.T) {
	got := summarize(recorded(t, "domain_verisign_google.com"), recorded(t, "domain_markmonitor_google.com"))
	fixture.Contains(t, got, "from a.example and b.example\nHolder Google LLC (from the registrar)\nAbuse abusecomplaints@markmonitor.com")
	if strings.Contains(got, "disagree") || strings.Count(got, "E-mail abusecomplaints") != 1 {
		t.Errorf("got:\n%s", got)
	}
}

func TestAnswerCases(t *testing.T) {
	for _, c := range fixture.AnswerCases(t) {
		t.Run(c.About, func(t *testing.T) {
			result := &model.Result{Status: model.ResultFound, Answers: answersOf(c.Bodies()...)}
			var query *model.Query
			if strings.Contains(c.Query, "*") {
				query = &model.Query{Type: model.TypeSearch, Text: c.Query}
			}
			got := flat(report.Lines(CommandRows(model.Read(query, result), nil, fixture.Now), 1000))
			fixture.Contains(t, got, c.Shows...)
			for _, unwanted := range append(c.Lacks, "unnamed") {
				if strings.Contains(got, strings.ReplaceAll(unwanted, "  ", " ")) {
					t.Errorf("%q is in:\n%s", unwanted, got)
				}
			}
			for _, once := range c.Once {
				if strings.Count(got, once) != 1 {
					t.Errorf("want %q once in:\n%s", once, got)
				}
			}
			if c.MaxLines > 0 && strings.Count(got, "\n") >= c.MaxLines {
				t.Errorf("too long:\n%s", got)
			}
		})
	}
}

func TestFactsAndDisagreementsAreInTheFirstTenLines(t *testing.T) {
	const record = `{"ldhName":"x","secureDNS":{"delegationSigned":%t},"events":[{"eventAction":"expiration","eventDate":%q}]}`
	lines := report.Lines(rowsOf(fmt.Sprintf(record, true, "2027-12-01"), fmt.Sprintf(record, false, "2026-12-01")), 80)
	fixture.Contains(t, strings.ReplaceAll(flat(lines[:10]), "\n", " "), "Holder", "Abuse", "Expires 2027-12-01",
		"expiry: 2026-12-01, not 2027-12-01", "DNSSEC: unsigned, not signed")
}

func TestOnlyANearExpiryIsMarked(t *testing.T) {
	for days, want := range map[int]string{-3: "expired 3 days ago !", 29: "in 29 days !", 31: "in 31 days"} {
		if got := report.Expiry(fixture.Now.AddDate(0, 0, days), fixture.Now).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCopyingTheAbuseRowGivesTheAddressAlone(t *testing.T) {
	rows := rowsOf(`{"objectClassName":"autnum","entities":[{"roles":["abuse"],"vcardArray":["vcard",[
		["tel",{},"text","+7"],["tel",{},"text","+7.4955801111"],["email",{},"text","abuse@a.example"]]]}]}`)
	row := rows[slices.IndexFunc(rows, func(row report.Row) bool { return row.Label == "Abuse" })].Value
	if row.String() != "abuse@a.example, +7.4955801111" || row.MainValue() != "abuse@a.example" {
		t.Errorf("the row is %q, and copies as %q", row.String(), row.MainValue())
	}
}

func TestLegalNoticesAreFolded(t *testing.T) {
	rows := rowsOf(`{"objectClassName":"autnum","notices":[{"title":"Terms","description":["Long legal text"]}]}`)
	if strings.Contains(flat(report.Lines(rows, 80)), "legal") {
		t.Error("the notice is spelled out")
	}
	fixture.Contains(t, flat(report.Lines(rows[len(rows)-1].Folded, 80)), "Long legal text")
}

func TestLinkTargets(t *testing.T) {
	for body, want := range map[string]string{
		`{"objectClassName":"domain","nameservers":[{"ldhName":"NS.X.","ipAddresses":{"v4":["192.0.2.1"]}}]}`:                                                           "nameserver ns.x; ip 192.0.2.1",
		`{"objectClassName":"autnum","entities":[{"handle":"H-RIPE"}]}`:                                                                                                 "entity H-RIPE at https://a.example/v1/",
		`{"startAddress":"192.0.2.64","endAddress":"192.0.2.191","parentHandle":"P"}`:                                                                                   "ip 192.0.2.0/24 at https://a.example/v1/; url https://a.example/v1/ips/rirSearch1/rdap-down/192.0.2.64%20-%20192.0.2.191 at https://a.example/",
		`{"startAutnum":1,"links":[{"rel":"rdap-down","href":"/autnums/rirSearch1/rdap-down/1"}]}`:                                                                      "url https://a.example/autnums/rirSearch1/rdap-down/1 at https://a.example/",
		`{"domainSearchResults":[{"ldhName":"x"}],"paging_metadata":{"links":[{"rel":"next","href":"../domains?c=2"}]}}`:                                                "domain x at https://a.example/v1/; url https://a.example/v1/domains?c=2 at https://a.example/",
		`{"ldhName":"x","links":[{"href":"file:///domain/x"},{"href":"javascript:1","type":"application/rdap+json"},{"href":"https://b/domain/x","type":"text/html"}]}`: "",
	} {
		var got []string
		for _, row := range rowsOf(body) {
			if target := row.Target; target != nil {
				got = append(got, strings.TrimSuffix(string(target.Type)+" "+target.Text+" at "+target.Server, " at "))
			}
		}
		if strings.Join(got, "; ") != want {
			t.Errorf("%s:\n got %q\nwant %s", body, got, want)
		}
	}
}

func TestEveryRFC8056StatusIsExplained(t *testing.T) {
	for status := range strings.SplitSeq("add period,auto renew period,client delete prohibited,client hold,client renew prohibited,"+
		"client transfer prohibited,client update prohibited,inactive,associated,active,pending create,pending delete,pending renew,"+
		"pending restore,pending transfer,pending update,redemption period,renew period,server delete prohibited,server renew prohibited,"+
		"server transfer prohibited,server update prohibited,server hold,transfer period,clienttransferprohibited,ok", ",") {
		if words, _ := explainStatus(status); words == "" {
			t.Errorf("%s has no words", status)
		}
	}
}

func TestADistantDateDoesNotOverflow(t *testing.T) {
	fixture.Contains(t, summarize(`{"ldhName":"x","events":[{"eventAction":"expiration","eventDate":"9999-12-31"}]}`), "in 7972 years")
}

func FuzzSummary(f *testing.F) {
	f.Add(string(fixture.LargeAnswer(600)))
	f.Add(strings.ReplaceAll(`{"objectClassName":"domain","ldhName":"@","handle":"@","status":["@"],"events":[{"eventAction":"@","eventDate":"@"}],
		"entities":[{"roles":["@","abuse"],"vcardArray":["vcard",[["fn",{},"text","@"],["adr",{"label":"@"},"text",[]]]]}],"secureDNS":{"dsData":[{}]},
		"redacted":[{"name":{"type":"@"}}],"remarks":[{"title":"@","description":["@"]}],"links":[{"rel":"up","href":"https://a/ip/@"}]}`, "@", fixture.Hostile))
	f.Add(`{"startAddress":"::","endAddress":"::ffff","parentHandle":"p","startAutnum":9,"endAutnum":1,"errorCode":"x"}`)
	f.Add(`{"startAddress":"192.0.2.0","endAddress":"192.0.2.99","parentHandle":"192.0.2.0/24","links":[{"rel":"up","href":"/ip/192.0.0.0/16"}]}`)
	f.Add(`{"startAutnum":64496,"endAutnum":64511}`)
	f.Add(domainWith("2001-02-03", "2001-02-03", "2020-01-01"))
	f.Fuzz(func(t *testing.T, body string) {
		json, _ := model.DecodeText([]byte(body))
		if model.CheckJSON(json) != nil {
			return
		}
		lines := report.Lines(rowsOf(string(json), `{"ldhName":"x","status":["active"]}`), 40)
		fixture.NoControls(t, flat(lines))
		fixture.Contains(t, strings.ReplaceAll(flat(lines), "\n", " "), "from a.example")
		for _, route := range []*model.Route{addressRoute("192.0.2.1", "192.0.0.0/8"), numberRoute(64500, 64000, 65000)} {
			checkWidth(t, routedRows(route, string(json)), len(body)%100)
		}
	})
}

func TestSavedRecordWarnsOfMissingRegistrar(t *testing.T) {
	reading := model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answersOf(`{"ldhName":"a.com"}`), Referral: &model.Failure{}})
	fixture.Contains(t, flat(report.Lines(CommandRows(reading, &model.Route{}, fixture.Now), 100)), "registrar's server did not answer")
}

func TestFailedReplyShowsNoFacts(t *testing.T) {
	body := `{"ldhName":"a.com","notices":[{"title":"Rate Limit Notice"}]}`
	reading := model.Read(nil, &model.Result{Status: model.ResultFailed, Answers: answersOf(body)})
	if got := flat(report.Lines(CommandRows(reading, nil, fixture.Now), 100)); strings.Contains(got, "not published") || !strings.Contains(got, "Rate Limit Notice") {
		t.Error(got)
	}
}

func TestReplacedContactValueIsMarked(t *testing.T) {
	got := summarize(`{"ldhName":"x.example","entities":[
		{"roles":["registrant"],"jscontact_card":{"name":{"full":"Customer 17"},"emails":{"email":{"address":"relay@x.example"}}}},
		{"roles":["technical"],"jscontact_card":{"name":{"full":"Bo Example"},"emails":{"email":{"address":"bo@x.example"}}}}],
		"redacted":[{"name":{"description":"Private"},"method":"replacementValue","postPath":"$.entities[0].jscontact_card.*"}]}`)
	fixture.Contains(t, got, "Holder redacted", "relay@x.example redacted", "Bo Example", "E-mail bo@x.example\n")
	if strings.Contains(got, "Customer 17") {
		t.Errorf("got:\n%s", got)
	}
}

func TestWithheldExpirySaysSo(t *testing.T) {
	fixture.Contains(t, summarize(`{"ldhName":"x.example","redacted":[{"name":{"type":"Expiry Date"}}]}`), "Expires redacted", "Registered not published")
}

func TestEmptySearchSaysThatItFoundNothing(t *testing.T) {
	fixture.Contains(t, summarize(`{"domainSearchResults":[],"notices":[{"title":"Terms"}]}`), "Found nothing", "1 notice: Terms")
}
