package record

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"whither/model"
)

func TestOutputOfAWhoisCommand(t *testing.T) {
	const (
		tld       = "domain: TEST\n\norganisation: TLD Ltd\n\nnserver: A.NIC.TEST\nwhois: whois.nic.test\n\ncreated: 1990-01-02\nsource: IANA\n\n"
		iana      = "% IANA WHOIS server\n\nrefer: whois.nic.test\n\n" + tld
		heading   = "# whois.nic.test\n\n"
		registry  = "  Domain Name: A.TEST\r\n  Registrar WHOIS Server: whois.shop.test\r\n  Name Server: NS.A.TEST\r\n\r\n"
		registrar = "Domain Name: a.test\nRegistrant Organization: Acme\nName Server: ns.old.test\n"
		block     = "refer: whois.arin.net\n\ninetnum: 192.0.0.0 - 192.255.255.255\nsource: IANA\n\n# whois.arin.net\n\n"
		arin      = "NetRange: 192.0.2.0 - 192.0.2.255\nNetName: BIG\nNetHandle: N\n\nOrgName: Carrier\n\nReferralServer: "
		ripe      = "inetnum: 192.0.2.0 - 192.0.2.7\nnetname: SMALL\norg: ORG-A1\n\norganisation: ORG-A1\norg-name: Acme\n"
	)
	for _, c := range []struct{ about, text, want string }{
		{"macOS", iana + heading + registry + "# whois.shop.test\n\n" + registrar, "found a.test Acme [ns.a.test] whois.nic.test []"},
		{"older macOS", iana + registry + registrar, "found a.test Acme [ns.a.test]  []"},
		{"Debian", registry + registrar, "found a.test Acme [ns.a.test]  []"},
		{"the registrar has no record", iana + heading + registry + "# whois.shop.test\n\nStatus: free\n", "found a.test  [ns.a.test] whois.nic.test [{registrar-missing whois.shop.test}]"},
		{"not registered", iana + heading + "No match for \"A.TEST\".\n", "not-found   []  []"},
		{"no reply", iana + heading, "failed   []  []"},
		{"no connection", iana, "failed   []  []"},
		{"a shortened copy", "refer: whois.nic.test\n\ndomain: TEST\nstatus: ACTIVE\n\n" + heading + registry, "found a.test  [ns.a.test] whois.nic.test []"},
		{"the TLD itself", tld + heading + "No match for \"TEST\".\n", "found test TLD Ltd [a.nic.test]  []"},
		{"an address", block + arin + "whois://whois.ripe.net\n\n# whois.ripe.net\n\n" + ripe, "found SMALL Acme [] whois.ripe.net []"},
		{"an address on Debian", arin + "whois://whois.ripe.net\n\nFound a referral to whois.ripe.net.\n\n" + ripe, "found SMALL Acme [] whois.ripe.net []"},
		{"RWhois", block + arin + "rwhois://r.c.test:4321\n\n# r.c.test\n\n%rwhois V-1.5\n", "found BIG Carrier [] whois.arin.net []"},
		{"an unknown address", block + "No match found for 192.0.2.1.\n", "not-found   []  []"},
		{"an AS number", "refer: whois.arin.net\n\nas-block: 64496-64511\nsource: IANA\n\n# whois.arin.net\n\nASNumber: 64500\nASName: A\nASHandle: AS64500\n\nOrgName: Acme\n", "found A Acme [] whois.arin.net []"},
	} {
		saved, err := ReadSaved(strings.NewReader(c.text))
		if err != nil {
			t.Errorf("%s: %v", c.about, err)
			continue
		}
		f := model.Read(nil, &saved.Result)
		if got := fmt.Sprint(saved.Result.Status, " ", f.Name, " ", f.Holder, " ", f.Nameservers, " ", f.Server, " ", f.Warnings); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.about, got, c.want)
		}
		if !saved.Result.Saved {
			t.Errorf("%s: not marked as saved", c.about)
		}
		var whole strings.Builder
		for _, answer := range saved.Result.Answers {
			whole.WriteString(answer.Text.Content)
		}
		if whole.String() != c.text {
			t.Errorf("%s: the text became %q", c.about, whole.String())
		}
		printed, err := json.Marshal(saved.Record())
		if err != nil {
			t.Fatal(err)
		}
		again, err := ReadSaved(bytes.NewReader(printed))
		if err != nil {
			t.Fatalf("%s: %v", c.about, err)
		}
		if g := model.Read(nil, &again.Result); g.Name != f.Name || g.Holder != f.Holder {
			t.Errorf("%s: saved as JSON, it is %s of %s", c.about, g.Name, g.Holder)
		}
	}
}
