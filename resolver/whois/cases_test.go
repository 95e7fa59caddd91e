package whois

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

// The expected values in testdata/whois.jsonl are model-labelled.
func TestCases(t *testing.T) {
	verdicts := map[string]Verdict{"found": Found, "not-found": NotFound}
	for line := range strings.Lines(string(fixture.Must(os.ReadFile("testdata/whois.jsonl")))) {
		var c struct {
			About, Query, Text, Status, Not string
			Facts                           struct {
				Expires, Holder *string
				Nameservers     []string
			}
		}
		decoder := json.NewDecoder(strings.NewReader(line))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&c); err != nil {
			t.Fatal(err)
		}
		for _, address := range []string{"", "whois://whois.test/" + asciiHost(c.Query)} {
			reply, facts := factsOfText(c.Text, address)
			if c.Status != "" && reply.Verdict != verdicts[c.Status] || c.Not != "" && reply.Verdict == verdicts[c.Not] {
				t.Errorf("%s: verdict %d", c.About, reply.Verdict)
			}
			want := c.Facts
			if want.Expires != nil && facts.Expires.Format(time.RFC3339) != *want.Expires || want.Holder != nil && facts.Holder != *want.Holder ||
				want.Nameservers != nil && !slices.Equal(facts.Nameservers, want.Nameservers) {
				t.Errorf("%s: got %s, expiring %s", c.About, summarise(facts), facts.Expires)
			}
		}
	}
}

func TestNamedZones(t *testing.T) {
	for _, c := range []struct{ tld, printed, want, unknown string }{
		{"cz", "2028-01-20 00:30:00 CET", "2028-01-19 23:30", ""},
		{"ee", "20.07.2028 12:00:00 (EEST)", "2028-07-20 09:00", ""},
		{"ru", "2028-01-20 12:00:00 MSK", "2028-01-20 09:00", ""},
		{"ru", "2012-01-20 12:00:00 MSK", "2012-01-20 08:00", ""},
		{"com", "Thu Jan 20 22:00:00 PST 2028", "2028-01-21 06:00", ""},
		{"com", "2028-01-20 10:00:00 PM PDT", "2028-01-21 05:00", ""},
		{"ph", "2028-01-20 22:00:00 PST", "2028-01-20 14:00", ""},
		{"cn", "2028-01-20 22:00:00 CST", "2028-01-20 14:00", ""},
		{"mx", "2028-01-20 22:00:00 CST", "2028-01-21 04:00", ""},
		{"in", "2028-01-20 22:00:00 IST", "2028-01-20 16:30", ""},
		{"com", "2028-01-20 22:00:00 CST -0600", "2028-01-21 04:00", ""},
		{"com", "2028-01-20 22:00:00 +0000 CST", "2028-01-20 22:00", ""},
		{"com", "2028-01-20 22:00:00 hrs", "2028-01-20 22:00", ""},
		{"com", "2028-01-20 22:00:00 CST", "2028-01-20 00:00", "CST"},
		{"com", "2028-01-20 22:00:00 ist", "2028-01-20 00:00", "IST"},
		{"am", "2028-01-20 22:00:00 AMT", "2028-01-20 00:00", "AMT"},
		{"az", "2028-01-20 22:00:00 Asia/Baku", "2028-01-20 00:00", "ASIA/BAKU"},
		{"com", "2028-01-20 22:00:00 (Central Time)", "2028-01-20 00:00", "CENTRAL TIME"},
	} {
		_, facts := factsOfText("Domain: a."+c.tld+"\nExpires: "+c.printed+"\n", "")
		isWarned := slices.Contains(facts.Warnings, model.Warning{Code: model.WarnUnknownZone, Detail: c.unknown})
		if got := facts.Expires.Format("2006-01-02 15:04"); got != c.want || facts.UnknownZone(facts.Expires) != c.unknown || isWarned != (c.unknown != "") {
			t.Errorf("%s under %s is %s with %v, want %s", c.printed, c.tld, got, facts.Warnings, c.want)
		}
	}
	if _, facts := factsOfText("Domain: a.us\nRegistrar Registration Expiration Date: 2028-01-20 22:00:00 CST\n", ""); facts.UnknownZone(facts.Expires) != "CST" {
		t.Errorf("the TLD settled a registrar's zone: %s", facts.Expires)
	}
}

func TestReferralsOfNumbers(t *testing.T) {
	const (
		parent = "NetRange: 192.0.2.0 - 192.0.2.255\nNetHandle: NET-1\n\nOrgName: Carrier\n\nReferralServer: "
		child  = "\n\nNetRange: 192.0.2.0 - 192.0.2.7\nNetHandle: NET-2\n\nCustName: Acme\n"
	)
	for _, c := range []struct{ text, referral, rwhois, holder string }{
		{parent + "whois://whois.c.test:4343", "whois.c.test:4343", "", "Carrier"},
		{parent + "whois://whois.ripe.net", "whois.ripe.net", "", ""},
		{parent + "rwhois://rwhois.c.test:4321/", "", "rwhois://rwhois.c.test:4321", "Carrier"},
		{parent + "https://c.test", "", "", "Carrier"},
		{"NetRange: 192.0.2.0 - 192.0.2.255\nNetHandle: N\nNetType: Transferred to LACNIC\n\nOrgName: An RIR\n", "", "", ""},
		{parent + "whois://whois.test", "", "", "Carrier"},
		{parent + "whois://whois.c.test" + child, "", "", "Acme"},
		{"refer: whois.arin.net\n\nas-block: 64496-64511\n\nsource: IANA\n", "whois.arin.net", "", ""},
	} {
		reply, facts := factsOfText(c.text, "whois://whois.test/192.0.2.1")
		if reply.Verdict != Found || reply.Referral != c.referral || reply.Text.RWhois != c.rwhois || facts.Holder != c.holder {
			t.Errorf("%q: verdict %d, referral %q, RWhois %q, holder %q", c.text, reply.Verdict, reply.Referral, reply.Text.RWhois, facts.Holder)
		}
	}
}
