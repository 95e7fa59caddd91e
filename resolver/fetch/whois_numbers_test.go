package fetch

import (
	"net/netip"
	"testing"

	"whither/internal/hostname"
	"whither/model"
)

func TestWhoisReferralOfANetwork(t *testing.T) {
	const arin, first = "whois.arin.net", "whois.arin.net n + 192.0.2.1"
	network := func(addresses, name, referral string) string {
		return "NetRange: " + addresses + "\nNetName: " + name + "\nNetHandle: N\n\nOrgName: " + name + " Inc.\n\nReferralServer: " + referral + "\n"
	}
	for name, c := range map[string]struct {
		start, referral string
		noReferral      bool
		asked, holder   string
		warning         model.FailureKind
	}{
		"followed once":   {arin, "whois://rir.example", false, first + ", rir.example 192.0.2.1", "Small Inc.", 0},
		"from IANA":       {hostname.IANAWhois, "whois://rir.example", false, "whois.iana.org 192.0.2.1, " + first + ", rir.example 192.0.2.1", "Small Inc.", 0},
		"a loop":          {hostname.IANAWhois, "whois://whois.iana.org", false, "whois.iana.org 192.0.2.1, " + first, "Big Inc.", 0},
		"turned off":      {arin, "whois://rir.example", true, first, "Big Inc.", 0},
		"RWhois":          {arin, "rwhois://rir.example:4321", false, first, "Big Inc.", 0},
		"private":         {arin, "whois://private.example", false, first, "Big Inc.", model.FailPrivateAddress},
		"another network": {arin, "whois://other.example", false, first + ", other.example 192.0.2.1", "Big Inc.", model.FailOtherObject},
		"a placeholder":   {arin, "whois://stub.example", false, first + ", stub.example 192.0.2.1", "Big Inc.", 0},
	} {
		t.Run(name, func(t *testing.T) {
			servers := fixedWhois(map[string]string{
				hostname.IANAWhois: "refer: whois.arin.net\n\ninetnum: 192.0.0.0 - 192.255.255.255\nsource: IANA\n",
				arin:               network("192.0.2.0 - 192.0.2.255", "Big", c.referral),
				"rir.example":      network("192.0.2.0 - 192.0.2.7", "Small", "whois://other.example"),
				"other.example":    network("198.51.100.0 - 198.51.100.7", "Other", ""),
				"stub.example":     network("0.0.0.0 - 255.255.255.255", "IANA-BLK", ""),
			})
			servers.Private = []string{"private.example"}
			route := routeTo("192.0.2.1", model.WhoisBase(c.start))
			route.Query.Type, route.Query.Key = model.TypeIP, model.Key{Registry: model.IPv4, Prefix: netip.MustParsePrefix("192.0.2.1/32")}
			result := New(Options{Dial: servers.Dial, NoReferral: c.noReferral}).Fetch(t.Context(), Request{Route: route})
			expectAsked(t, servers, c.asked)
			if rwhois := result.Answers[0].Text.RWhois; (rwhois == c.referral) != (name == "RWhois") {
				t.Errorf("the RWhois server is %q", rwhois)
			}
			holder := model.Read(&route.Query, &result).Holder
			if f := result.Referral; holder != c.holder || (f == nil) != (c.warning == 0) || f != nil && f.Kind != c.warning {
				t.Errorf("the holder is %q, and the referral's failure %+v", holder, f)
			}
		})
	}
}

func TestARINIsAskedForAPrefixInItsOwnForm(t *testing.T) {
	servers := fixedWhois(map[string]string{"whois.arin.net": noMatch})
	route := routeTo("192.0.2.0/24", model.WhoisBase("whois.arin.net"))
	route.Query.Type = model.TypeIP
	New(Options{Dial: servers.Dial}).Fetch(t.Context(), Request{Route: route})
	expectAsked(t, servers, "whois.arin.net r + = 192.0.2.0/24")
}
