package resolver

import (
	"testing"

	"whither/model"
)

func TestValidQueriesReachTheServerUnchanged(t *testing.T) {
	for input, want := range map[string]string{
		"entities?fn=AT%26T*":        "entities?fn=AT%26T*",
		"entities?fn=AT&T*":          "entities?fn=AT%26T*",
		"entities?fn=100%25*":        "entities?fn=100%25*",
		"entities?fn=100% Net":       "entities?fn=100%25%20Net",
		"entities?fn=%2526":          "entities?fn=%2526",
		"entities?fn=a%26b%3Dc":      "entities?fn=a%26b%3Dc",
		"entities?fn=Acme Inc.":      "entities?fn=Acme%20Inc.",
		` "entities?fn=Acme Inc." `:  "entities?fn=Acme%20Inc.",
		"entities?fn=Yahoo!":         "entities?fn=Yahoo%21",
		"entities?fn=Red dot (at)":   "entities?fn=Red%20dot%20%28at%29",
		"entities?fn=Ａ":              "entities?fn=%EF%BC%A1",
		"domains?name=Exampl*.com.":  "domains?name=exampl*.com",
		"ips?name=NET-EXAMPLE-*":     "ips?name=NET-EXAMPLE-*",
		"IPS?Handle=NET-199*":        "ips?handle=NET-199*",
		"autnums?handle=AS1*":        "autnums?handle=AS1*",
		"autnums?name=ASN-EXAMPLE-*": "autnums?name=ASN-EXAMPLE-*",

		"ips/reverse_search/entity?fn=AT%26T Inc.&role=abuse": "ips/reverse_search/entity?fn=AT%26T%20Inc.&role=abuse",
		"ips/rirSearch1/rdap-top/2001:db8::?status=active":    "ips/rirSearch1/rdap-top/2001:db8::?status=active",
		"https://rdap.example/entities?fn=Acme%20Inc.":        "https://rdap.example/entities?fn=Acme%20Inc.",
		"https://rdap.example/entities?fn=Acme*.":             "https://rdap.example/entities?fn=Acme*",
	} {
		query, problem := parse(input, Options{})
		again, _ := parse(query.Text, Options{})
		if query.URL("") != want || again.URL("") != want {
			t.Errorf("%s: got %s (%+v), then %s; want %s", input, query.URL(""), problem, again.URL(""), want)
		}
	}
}

func TestRelationSearchesAndClasslessZonesRouteByTheirBlock(t *testing.T) {
	r := New(new(stack).add(model.IPv4, model.SourceCustom, "193.0.0.0/8 -> https://8/", "193.0.2.128/25 -> https://25/").
		add(model.ASN, model.SourceCustom, "1-100 -> https://as/"))
	for input, want := range map[string]string{
		"0/25.2.0.193.in-addr.arpa":           "https://8/domain/0%2F25.2.0.193.in-addr.arpa",
		"129.128/26.2.0.193.IN-ADDR.ARPA.":    "https://25/domain/129.128%2F26.2.0.193.in-addr.arpa",
		"domain/0%2F25.2.0.193.in-addr.arpa":  "https://8/domain/0%2F25.2.0.193.in-addr.arpa",
		"128-18.0.193.in-addr.arpa":           "https://8/domain/128-18.0.193.in-addr.arpa",
		"ips/rirSearch1/rdap-up/193.0.2.0/25": "https://8/ips/rirSearch1/rdap-up/193.0.2.0/25",
		"autnums/rirsearch1/rdap-down/AS5":    "https://as/autnums/rirSearch1/rdap-down/5",
		"autnums/rirSearch1/rdap-bottom/5-9":  "https://as/autnums/rirSearch1/rdap-bottom/5-9",

		"domains/rirSearch1/rdap-up/128/25.2.0.193.in-addr.arpa": "https://25/domains/rirSearch1/rdap-up/128%2F25.2.0.193.in-addr.arpa",
	} {
		if route := r.Resolve(input, Options{}); route.URL() != want {
			t.Errorf("%s: got %s (%+v), want %s", input, route.URL(), route.Problem, want)
		}
	}
}
