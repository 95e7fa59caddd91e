package model_test

import (
	"fmt"
	"reflect"
	"testing"
	"time"

	"whither/model"
)

func read(json string) *model.Object {
	object := model.ReadObject([]byte(json))
	return &object
}

func TestParseDateVariants(t *testing.T) {
	for text, want := range map[string]string{
		"2028-09-13T07:00:00Z":         "2028-09-13T07:00:00Z",
		"2028-09-13T07:00:00.000+0000": "2028-09-13T07:00:00Z",
		"2024-08-01T23:54:23-04:00":    "2024-08-02T03:54:23Z",
		"2008-08-18T13:19:55":          "2008-08-18T13:19:55Z",
		"2008-08-18 13:19:55":          "2008-08-18T13:19:55Z",
		"2008-08-18":                   "2008-08-18T00:00:00Z",
		"yesterday":                    "0001-01-01T00:00:00Z",
	} {
		if got, _ := model.ParseDate(text); got.Format(time.RFC3339) != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestMissingClassIsInferred(t *testing.T) {
	for json, want := range map[string]model.Class{
		`{"ldhName":"A.example."}`:                      model.ClassDomain,
		`{"ipAddresses":{},"ldhName":"ns.example"}`:     model.ClassNameserver,
		`{"startAddress":"192.0.2.0"}`:                  model.ClassNetwork,
		`{"startAutnum":"5"}`:                           model.ClassAutnum,
		`{"vcardArray":null}`:                           model.ClassEntity,
		`{"errorCode":"404"}`:                           model.ClassError,
		`{"entitySearchResults":[]}`:                    model.ClassSearch,
		`{"notices":{"title":"one, not a list"}}`:       model.ClassHelp,
		`{"objectClassName":"Domain","errorCode":null}`: model.ClassDomain,
		`[1,2]`: model.ClassUnknown,
	} {
		if got := read(json).Class; got != want {
			t.Errorf("%s: got %q, want %q", json, got, want)
		}
	}
}

func TestMalformedMembersAreSkipped(t *testing.T) {
	o := read(`{"events":[7,null,{"eventAction":"Registration","eventDate":5},{"eventAction":"expiration","eventDate":"2030-01-02"}],
		"status":"ACTIVE","links":[{"rel":"Self Related","href":"https://r.example/"},{}],"secureDNS":"yes","nameServers":["NS.example.",{}],
		"entities":[null,{"roles":null,"entities":{"roles":"Abuse","handle":42}}],"ldhName":"A.Example."}`)
	expiry, _ := o.Event("expiration")
	got := fmt.Sprintln(o.Name, o.Status, len(o.Events), expiry.Date.Year(), o.Links[0].Rels, o.DNSSEC, o.Nameservers[0].Name, o.WithRole("abuse")[0].Handle)
	if want := "a.example [active] 2 2030 [self related] <nil> ns.example 42\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJCardQuirks(t *testing.T) {
	got := read(`{"vcardArray":["vcard",[
		["fn",{},"text",""], ["FN",[],"text","First"], ["fn",{},"text","Second"], "junk", ["tel"],
		["org",{},"text",["Example","Unit"]], ["email",{},"a@example.com"], ["url",{},"uri"],
		["email",{"type":"abuse"},"text","abuse@example.com"],
		["tel",{"Type":["fax"]},"uri","fax:+1"], ["tel",{},"uri","tel:+2"], ["tel",{},"uri","tel:"],
		["adr",{"label":"Street\r\nCity"},"text",null], ["adr",{"cc":"ZZ"},"text",["",null,["One","Two"],"Town"]]]]}`).Contact
	want := model.Contact{
		Name: "First", Org: "Example, Unit", Emails: []string{"abuse@example.com", "a@example.com"},
		Phones: []string{"+2"}, Faxes: []string{"+1"}, Addresses: []string{"Street, City", "One, Two, Town, ZZ"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestCompareIgnoresSpellingAndOmittedFacts(t *testing.T) {
	registry := read(`{"ldhName":"A.COM","status":["client hold","active"],"nameservers":[{"ldhName":"NS1.A.COM"},{"ldhName":"NS2.A.COM"}],
		"secureDNS":{"delegationSigned":true},
		"events":[{"eventAction":"registration","eventDate":"2020-01-01T04:00:00Z"},{"eventAction":"expiration","eventDate":"2030-01-02T00:00:00Z"}]}`)
	registrar := read(`{"ldhName":"a.com.","status":["active","client hold"],"nameservers":[{"ldhName":"ns1.a.com."}],
		"events":[{"eventAction":"registration","eventDate":"2020-01-01T07:00:00.000+0000"},{"eventAction":"expiration","eventDate":"2030-01-01"}]}`)
	want := []model.Disagreement{{Fact: model.FactExpiration, First: "2030-01-02", Second: "2030-01-01"}, {Fact: model.FactNameservers, First: "ns2.a.com"}}
	if got := model.Compare(registry, registrar); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}
