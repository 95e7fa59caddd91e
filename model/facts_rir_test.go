package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"whither/model"
)

func TestDescriptionIsTheHolderOnlyIfItLooksLikeAName(t *testing.T) {
	holderOf := func(line string) string {
		contact := entity("technical", "T1", `adr;"label":"Examplia\n1 Main Street\n4051 Basel\nSwitzerland"=`)
		return factsOf(network(`"name":"EXAMPLE-LAN",`+remark(line, "Second Line Ltd"), contact)).Holder
	}
	for _, line := range []string{
		"Lyon, France", "Dallas, TX", "Basel", "SWITZERLAND", "12 Harbour Road", "75001 Paris", "example-lan", "CUST-1234", "NET_A",
		"Link to Example GmbH", "P2P links", "Transfer network for Example AG", "Example - Other interconnect", "Paris <-> Lyon",
		"Dynamic ADSL pool", "Static IP addresses", "Internal Use", "Customer link Example GmbH", "Example AG uplink", "Paris - Lyon", "Link for Example Ltd", "Infrastructure",
		"Amsterdam", "Frankfurt am Main", "United Kingdom", "London UK", "Datacenter Oslo 2", "Backbone network", "Provider Local Registry", "VPS hosting", "End user",
	} {
		if got := holderOf(line); got != "" {
			t.Errorf("%q is taken for the holder", got)
		}
	}
	for _, line := range []string{
		"Examplia", "Example, Inc.", "Example Co., Ltd.", "Link Systems Ltd", "Dynamic Example S.p.A.", "University of Example, Basel",
		"Example Telecom, Japan", "Centre for Examples", "Example AG dial pool", "3Example", "Example-Werke", "EXAMPLENET Hubei province network",
		"China Mobile", "Hosting Ukraine", "Example Berlin", "Example Cloud",
	} {
		if got := holderOf(line); got != line {
			t.Errorf("%q gives the holder %q", line, got)
		}
	}
}

func TestOrganisationHandleComesBeforeOtherNames(t *testing.T) {
	result := resultOf(network(remark("Example Ltd"), entity("registrant", "KEEPER", "fn=Some Keeper"), entity("registrant", "ORG-E1-TEST")))
	if got := model.Read(nil, result); got.Holder != "ORG-E1-TEST" || got.Sources.Holder != model.FromRegistry || !slices.Contains(got.BareHandles, got.Holder) {
		t.Errorf("got %+v", got)
	}
}

func TestOperatorsAbuseAddressComesBeforeANationalRegistrys(t *testing.T) {
	for _, address := range []string{
		"hostmaster@nic.ad.jp", "irt@nic.or.kr", "hostmaster@twnic.net.tw", "ipas@cnnic.cn", "abuse@idnic.net", "abuse@irinn.in", "hm-changed@VNNIC.vn",
	} {
		desk := entity("abuse", "IRT-NIR", "email="+address, "tel=+81-3-5555-0100")
		for want, body := range map[string]string{
			"noc@x.example remark  []":                 network(remark("Example Ltd", "Send spam complaints to noc@x.example"), desk),
			"abuse@x.example holder  []":               network("", desk, entity("technical", "T1", "email=noc@x.example", "email=abuse@x.example")),
			"cert@x.example registry +1.2025550100 []": network("", desk, entity("abuse", "A1", "email=cert@x.example", "tel=+1.2025550100")),
			"spam@x.example remark  []":                network("", desk, `{"roles":["technical"],`+remark("For spam, write to spam@x.example")+`"handle":"T1"}`),

			address + " registry +81-3-5555-0100 [abuse-national-registry]": network(remark("Example Ltd"), desk, entity("technical", "T1", "email=noc@x.example")),
			// These two are the registry's own.
			address + " registry +81-3-5555-0100 []": network(remark("Japan Network Information Center"), desk),
			address + " registry  []":                domain("", entity("abuse", "", "email="+address)),
		} {
			f := factsOf(body)
			if got := fmt.Sprintf("%s %s %s %v", f.AbuseEmail, f.Sources.AbuseEmail, f.AbusePhone, codes(&f)); got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
	}
}

func TestNationalPoolIsAnEnclosingBlock(t *testing.T) {
	// Each case has the last address, the type, the name and the description.
	for c, want := range map[string]bool{
		"10.255.255.255|ALLOCATED PORTABLE|KRNIC-KR|KRNIC":                                   true,
		"10.0.255.255|ALLOCATED PORTABLE|TWNIC-TW|Taiwan Network Information Center":         true,
		"10.0.255.255||CNNIC-AP|":                                                            true,
		"10.0.15.255|ALLOCATED PORTABLE|POOL|Vietnam Internet Network Information Centre":    true,
		"10.0.7.255|ALLOCATED PORTABLE|JPNIC-NET|Japan Network Information Center":           false,
		"10.0.255.255|ASSIGNED PORTABLE|JPNIC-NET|Japan Network Information Center":          false,
		"10.0.255.255|ALLOCATED PORTABLE|IDNIC-EXAMPLE-ID|":                                  false,
		"10.0.255.255|ALLOCATED PORTABLE|JPNIC-NET-JP|Example Communications Corporation":    false,
		"10.0.255.255|ALLOCATED PORTABLE|EXAMPLE-JPNIC-JP|Example Network Information Group": false,
	} {
		parts := strings.Split(c, "|")
		got := factsOf(fmt.Sprintf(`{"startAddress":"10.0.0.0","endAddress":%q,"type":%q,%s"name":%q}`, parts[0], parts[1], remark(parts[3]), parts[2]))
		if slices.Contains(codes(&got), "enclosing-block") != want {
			t.Errorf("%s: warnings %v", c, codes(&got))
		}
	}
}

func TestSearchAnsweredWithNoticesAloneIsAnEmptySearch(t *testing.T) {
	for _, c := range []struct {
		query *model.Query
		path  string
		want  model.Class
	}{
		{&model.Query{Type: model.TypeSearch}, "x", model.ClassSearch},
		{nil, "domains?name=a*.example", model.ClassSearch},
		{nil, "help?lang=en", model.ClassHelp},
	} {
		result := resultOf(`{"notices":[{"title":"Terms"}]}`)
		result.Answers[0].URL = "https://rdap.example/" + c.path
		if got := model.Read(c.query, result).Class; got != c.want {
			t.Errorf("%s: class %q", c.path, got)
		}
	}
}

func TestEligibilityNameComesBeforeTheContactPerson(t *testing.T) {
	const eligibility = `"auData_eligibility":[{"name":"eligibility name","value":"A Brand"},{"name":"Registrant Name","value":"Example Pty Ltd"}],`
	if got := factsOf(domain(eligibility, entity("registrant", "C1", "fn=Ann Example"))).Holder; got != "Example Pty Ltd" {
		t.Errorf("holder %q", got)
	}
}
