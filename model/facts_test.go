package model_test

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

func resultOf(bodies ...string) *model.Result {
	result := &model.Result{Status: model.ResultFound}
	for _, body := range bodies {
		result.Answers = append(result.Answers, model.Answer{URL: "https://rdap.example/domain/x", JSON: []byte(body)})
	}
	return result
}

func factsOf(bodies ...string) model.Facts { return model.Read(nil, resultOf(bodies...)).Facts }

func codes(facts *model.Facts) []string {
	var all []string
	for _, warning := range facts.Warnings {
		all = append(all, string(warning.Code))
	}
	return all
}

// byName gives the facts under the names that the labelled files use.
func byName(f *model.Facts) map[string]string {
	date := func(t time.Time) string {
		if t.IsZero() {
			return ""
		}
		return t.Format(time.RFC3339)
	}
	list := func(items any) string { return string(fixture.Must(json.Marshal(items))) }
	return map[string]string{
		"state": string(f.State), "locks": list(append([]model.Lock{}, f.Locks...)),
		"class": string(f.Class), "name": f.Name, "redacted": list(f.Redacted), "holder": f.Holder, "abuse_email": f.AbuseEmail, "abuse_phone": f.AbusePhone,
		"registrar": f.Registrar, "registrar_id": f.RegistrarID, "country": f.Country,
		"registered": date(f.Registered), "expires": date(f.Expires), "registrar_expires": date(f.RegistrarExpires),
		"nameservers": list(f.Nameservers), "origin_asns": list(f.OriginASNs), "cidrs": list(f.CIDRs),
		"sources.holder": string(f.Sources.Holder), "sources.abuse_email": string(f.Sources.AbuseEmail),
	}
}

func TestFactsOfRecordedAnswers(t *testing.T) {
	rows := strings.Split(strings.TrimRight(string(fixture.Must(os.ReadFile(fixture.Corpus(t, "FACTS.tsv")))), "\n"), "\n")
	names := strings.Split(rows[0], "\t")
	for _, row := range rows[1:] {
		cells := strings.Split(row, "\t")
		facts := factsOf(string(fixture.Must(os.ReadFile(fixture.Corpus(t, cells[0])))))
		for i, want := range cells[1:] {
			got := strings.ToLower(byName(&facts)[names[i+1]])
			matches := slices.ContainsFunc(strings.Split(strings.ToLower(want), " | "), func(label string) bool { return strings.Contains(got, label) })
			if want != "?" && (!matches || want == "" && got != "") {
				t.Errorf("%s: %s is %q, want %q", cells[0], names[i+1], got, want)
			}
		}
	}
}

func TestFactsOfMadeUpAnswers(t *testing.T) {
	for _, c := range fixture.AnswerCases(t) {
		facts := factsOf(c.Bodies()...)
		wants := map[string]string{}
		for name, raw := range c.Facts {
			var text string
			var members map[string]string
			switch {
			case json.Unmarshal(raw, &text) == nil:
				wants[name] = text
			case json.Unmarshal(raw, &members) == nil:
				for member, value := range members {
					wants[name+"."+member] = value
				}
			default:
				wants[name] = strings.ReplaceAll(string(raw), " ", "")
			}
		}
		for name, want := range wants {
			if got, ok := byName(&facts)[name]; !ok || got != want {
				t.Errorf("%s: %s is %q, want %q", c.About, name, got, want)
			}
		}
		for _, code := range slices.Concat(c.Warns, c.NeverWarns) {
			if slices.Contains(codes(&facts), code) != slices.Contains(c.Warns, code) {
				t.Errorf("%s: warns %v", c.About, codes(&facts))
			}
		}
	}
}

// entity writes a role, a handle and properties given as "name=value" or "name;parameters=value".
func entity(role, handle string, properties ...string) string {
	for i, property := range properties {
		name, value, _ := strings.Cut(property, "=")
		name, parameters, _ := strings.Cut(name, ";")
		properties[i] = fmt.Sprintf(`[%q,{%s},"text",%q]`, name, parameters, value)
	}
	return fmt.Sprintf(`{"roles":[%q],"handle":%q,"vcardArray":["vcard",[%s]]}`, role, handle, strings.Join(properties, ","))
}

func network(members string, entities ...string) string {
	return `{"startAddress":"192.0.2.0","endAddress":"192.0.2.255",` + members + `"entities":[` + strings.Join(entities, ",") + `]}`
}

func domain(members string, entities ...string) string {
	return `{"ldhName":"x.example",` + members + `"entities":[` + strings.Join(entities, ",") + `]}`
}

func remark(lines ...string) string {
	return `"remarks":[{"description":` + string(fixture.Must(json.Marshal(lines))) + `}],`
}

func TestHolderIgnoresPlaceholdersButNotProxyServices(t *testing.T) {
	for _, name := range []string{
		"REDACTED FOR PRIVACY", "Not Disclosed", "Data Protected", "GDPR Masked", "Private Person", "[PRIVATE]", "Redacted | EU Data Subject",
		"Hidden upon user request", "Registration Private", "Non-Public Data", "Statutory Masking Enabled", "Personal data, can not be publicly disclosed",
		"Datos protegidos", "Données personnelles masquées", "Aus Datenschutzgründen ausgeblendet", "Niet openbaar", "非公開", "Скрыто", "Natural Person",
	} {
		if got := factsOf(domain("", entity("registrant", "C1", "fn="+name))); got.Holder != "" || !slices.Contains(got.Redacted, model.FieldHolder) {
			t.Errorf("%s: holder %q, redacted %v", name, got.Holder, got.Redacted)
		}
	}
	for _, name := range []string{"Domains By Proxy, LLC", "Withheld for Privacy ehf", "Hidden Valley Ranch", "Privacy International", "Whois Privacy Service"} {
		if got := factsOf(domain("", entity("registrant", "C1", "fn=N/A", "org="+name))); got.Holder != name {
			t.Errorf("%s: holder %q", name, got.Holder)
		}
	}
}

func TestHolder(t *testing.T) {
	for _, c := range [][2]string{
		{"", network("", entity("registrant", "EXAMPLE-MNT", "fn=Example upkeep"))},
		{"", network(`"port43":"whois.ripe.net",`, entity("registrant", "UPKEEP"))},
		{"Mount Example", network("", entity("registrant", "MNT-12", "fn=Mount Example", "kind=org"))},
		{"Example BV", network("", entity("registrant", "KEEPER", "fn=Keeper"), entity("registrant", "ORG-E1-TEST", "fn=Example BV"))},
		{"ORG-E1-TEST", network(remark("Please read the terms"), entity("registrant", "ORG-E1-TEST"))},
		{"", network("", entity("sponsor", "ORG-S1-TEST", "fn=Sponsor"))},
		{"", domain(remark("Some words"))},
		{"", domain("", entity("registrant", "", "fn=No name", "org=XXXXX"))},
		{"X", domain("", entity("registrant", "", "org=X"))},
		{"", domain(`"redacted":[{"name":{"type":"Registrant Name"},"method":"replacementValue"}],`, entity("registrant", "", "fn=Customer 17"))},
		{"", network(`"type":"Early Registrations, Transferred to RIPE NCC",`, entity("registrant", "RIPE", "fn=RIPE NCC"))},
		{"Example BV", network(`"type":"ALLOCATED UNSPECIFIED",`, entity("registrant", "E", "fn=Example BV"))},
		{"", `{"startAddress":"::","endAddress":"ffff:ffff:ffff:ffff:ffff:ffff:ffff:ffff",` + remark("Root") + `"name":"ROOT"}`},
	} {
		if got := factsOf(c[1]).Holder; got != c[0] {
			t.Errorf("got %q, want %q for %s", got, c[0], c[1])
		}
	}
}

func TestAbuseContact(t *testing.T) {
	for _, c := range [][2]string{
		{"b@x.example +1.2025550100", network("", entity("abuse", "", "email=abuse@x.example", `email;"pref":1=b@x.example`, `tel;"type":["fax","voice"]=+1.2025550100`))},
		{"abuse@x.example ", network("", entity("abuse", "", "email=noc@x.example", "email=MAILTO:abuse@x.example?subject=Hi", `tel;"type":"fax"=+1.2025550100`))},
		{"b@x.example ", network("", entity("abuse", "A", "email=redacted@x.example"), entity("abuse", "B", "email=b@x.example"))},
		{" ", network("", entity("abuse", "", "email=see the web site"), entity("technical", "", "email=noc@x.example"))},
		{" ", network("", entity("abuse", "", "email=ab\x1buse@x.example"))},
		{" ", network(remark("Do not send abuse reports to noc@x.example"))},
		{" ", network(remark("Abuse reports sent to noc@x.example will be ignored."))},
		{" ", network(remark("For anything other than abuse, write to info@x.example"))},
		{" ", network(remark("Non-abuse queries: info@x.example"))},
		{" ", network(remark("Report invalid abuse contacts to helpdesk@registry.example"))},
		{" ", network(remark("abuse@x.example is no longer read; use cert@x.example"))},
		{"abuse@x.example ", network(remark("Write to abuse@x.example and not to noc@x.example"))},
		{"cert@x.example ", network(remark("For abuse and other trouble: cert@x.example"))},
		{" ", network("", entity("abuse", "", "email=no-email@registry.example"))},
		{"cert@x.example ", network(remark("Routing: noc@x.example, spam: cert@x.example."))},
		{"cert@x.example ", network(remark("For abuse write to", "<cert@x.example>"))},
		{" ", network(remark("Abuse: see the web site", "Peering: peers@x.example"))},
		{" ", network(`"name":"IANA-NETBLOCK-192",`, entity("abuse", "", "email=abuse@registry.example"))},
	} {
		if got := factsOf(strings.ReplaceAll(c[1], `\x1b`, `\u001b`)); got.AbuseEmail+" "+got.AbusePhone != c[0] {
			t.Errorf("got %q %q, want %q for %s", got.AbuseEmail, got.AbusePhone, c[0], c[1])
		}
	}
}

func TestExpiryEventNames(t *testing.T) {
	for action, want := range map[string]bool{
		"expiration": true, "Registry Expiry Date": true, "expirationDate": true, "registrar expiration": true, "paid-till": true,
		"enum validation expiration": false, "grace period expiration": false, "last update of RDAP database": false, "deletion": false,
	} {
		got := factsOf(domain(`"events":[{"eventAction":"` + action + `","eventDate":"2030-01-01"}],`))
		if got.Expires.IsZero() == want || !got.Changed.IsZero() {
			t.Errorf("%s: expires %v, changed %v", action, got.Expires, got.Changed)
		}
	}
	if got := factsOf(domain(`"events":[{"eventAction":"expiration","eventDate":"0001-01-02T00:00:00Z"}],`)); !got.Expires.IsZero() {
		t.Errorf("a zero date became %v", got.Expires)
	}
}

func TestEPPStatusesAreNormalized(t *testing.T) {
	got := factsOf(domain(`"status":["OK","clientHold https://icann.org/epp#clientHold","client hold","AUTO_RENEW_PERIOD","Own Status"],`)).Statuses
	if want := []string{"active", "client hold", "auto renew period", "own status"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestContactRecordReplacesBareHandle(t *testing.T) {
	result := resultOf(network("", entity("registrant", "ORG-E1-TEST"), entity("abuse", "A1-TEST")))
	if bare := model.Read(nil, result).BareHandles; fmt.Sprint(bare) != "[ORG-E1-TEST A1-TEST]" {
		t.Errorf("bare: %v", bare)
	}
	result.Contacts = resultOf(entity("", "ORG-E1-TEST", "fn=Example BV"), entity("", "A1-TEST", "email=a@x.example")).Answers
	if got := model.Read(nil, result); got.Holder != "Example BV" || got.AbuseEmail != "a@x.example" || len(got.BareHandles) > 0 {
		t.Errorf("got %+v", got.Facts)
	}
}

func TestNotFoundHasNoFacts(t *testing.T) {
	result := resultOf(domain("", entity("registrant", "", "fn=Example BV")))
	result.Status = model.ResultFailed
	if got := model.Read(nil, result); got.Holder != "" || got.Name != "" || got.Server != "rdap.example" {
		t.Errorf("got %+v", got.Facts)
	}
}

func TestOtherObjectAndRegistrarMissingWarnings(t *testing.T) {
	query := &model.Query{Type: model.TypeDomain, Text: "www.a.com"}
	for want, change := range map[string]func(*model.Result){
		"other-object":      func(*model.Result) {},
		"":                  func(r *model.Result) { r.Registered = "a.com" },
		"registrar-missing": func(r *model.Result) { r.Registered, r.Referral = "a.com", &model.Failure{Kind: model.FailTimeout} },
	} {
		result := resultOf(`{"objectClassName":"domain","ldhName":"A.COM"}`)
		change(result)
		if got := strings.Join(codes(&model.Read(query, result).Facts), " "); got != want {
			t.Errorf("warnings %q, not %q", got, want)
		}
	}
}

func TestIsOtherThanComparesClass(t *testing.T) {
	for queryType, body := range map[model.QueryType]string{
		model.TypeDomain: entity("abuse", "A1", "email=abuse@x.example"),
		model.TypeIP:     domain(""),
		model.TypeAutnum: network(""),
	} {
		if got := codes(&model.Read(&model.Query{Type: queryType}, resultOf(body)).Facts); !slices.Contains(got, "other-object") {
			t.Errorf("%s: warnings %v", queryType, got)
		}
	}
}

func TestDatesBefore1971AreIgnored(t *testing.T) {
	first := time.Date(1971, 1, 1, 0, 0, 0, 0, time.UTC)
	for date, want := range map[time.Time]time.Time{time.Unix(0, 0).UTC(): {}, first.Add(-time.Second): {}, first: first} {
		if got := factsOf(domain(event("registration", date))).Registered; !got.Equal(want) {
			t.Errorf("%v: registered %v, want %v", date, got, want)
		}
	}
}

func TestReplacedOrPartialNameIsNotTheHolder(t *testing.T) {
	for _, method := range []string{"replacementValue", "partialValue"} {
		redacted := fmt.Sprintf(`"redacted":[{"name":{"type":"Registrant Name"},"method":%q}],`, method)
		got := factsOf(domain(redacted, entity("registrant", "C1", "fn=Example")))
		if got.Holder != "" || !slices.Contains(got.Redacted, model.FieldHolder) {
			t.Errorf("%s: holder %q, redacted %v", method, got.Holder, got.Redacted)
		}
	}
}

func TestAbuseEmailIsChosenByPrefThenTypeThenName(t *testing.T) {
	// Each address is added last and outranks all before it.
	var properties []string
	for _, c := range []struct{ parameters, address string }{
		{"", "info@x.example"}, {"", "abuse@x.example"}, {`"type":"abuse"`, "desk@x.example"}, {`"pref":"1"`, "noc@x.example"},
	} {
		properties = append(properties, "email;"+c.parameters+"="+c.address)
		if got := factsOf(network("", entity("abuse", "A1", slices.Clone(properties)...))).AbuseEmail; got != c.address {
			t.Errorf("%v: got %q, want %q", properties, got, c.address)
		}
	}
}
