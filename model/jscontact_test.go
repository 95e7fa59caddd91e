package model_test

import (
	"reflect"
	"testing"

	"whither/model"
)

const fullJSContact = `{
	"name":{"full":"Ann Example"},
	"organizations":{"org-1":{"name":"Other"},"org":{"name":"Print&copy &amp; Sons"}},
	"emails":{"email":{"address":"b@x.example"},"email-1":{"address":"a@x.example","pref":1}},
	"phones":{"voice":{"number":"tel:+1-202-555-0100"},"fax":{"number":"tel:+1-202-555-0101"},"p1":{"features":{"fax":true},"number":"+1-202-555-0102"}},
	"addresses":{
		"addr":{"components":[{"kind":"name","value":"1 Main St"},{"kind":"separator","value":"/"},{"kind":"locality","value":"Town"}],"countryCode":"US"},
		"addr-1":{"full":"Box 7\nCity"}},
	"links":{"url":{"uri":"https://x.example"},"contact-uri":{"uri":"mailto:c@x.example"}}}`

func TestJSContactIsReadUnderEachOfItsNames(t *testing.T) {
	want := model.Contact{
		Name: "Ann Example", Org: "Print&copy & Sons",
		Emails: []string{"a@x.example", "b@x.example", "c@x.example"},
		Phones: []string{"+1-202-555-0100"}, Faxes: []string{"+1-202-555-0101", "+1-202-555-0102"},
		Addresses: []string{"1 Main St, Town, US", "Box 7, City"},
		URLs:      []string{"mailto:c@x.example", "https://x.example"},
	}
	for _, member := range []string{"jscontact_card", "jscard", "jscard_0"} {
		got := model.ReadObject([]byte(`{"` + member + `":` + fullJSContact + `,"vcardArray":["vcard",[["fn",{},"text",""]]]}`))
		if !reflect.DeepEqual(got.Contact, want) || got.Class != model.ClassEntity {
			t.Errorf("%s: got %+v", member, got.Contact)
		}
	}
}

func TestJSContactNameFromComponents(t *testing.T) {
	const card = `{"jscard":{"name":{"components":[{"kind":"given","value":"Ann"},{"kind":"surname","value":"Example"}]}}}`
	if got := model.ReadObject([]byte(card)); got.Contact.Name != "Ann Example" || got.Class != model.ClassEntity {
		t.Errorf("got %+v", got)
	}
}

func TestJSContactRecordReplacesBareHandle(t *testing.T) {
	result := resultOf(network("", entity("abuse", "A1-TEST")))
	result.Contacts = resultOf(`{"handle":"A1-TEST","jscontact_card":` + fullJSContact + `}`).Answers
	if got := model.Read(nil, result); got.AbuseEmail != "a@x.example" || got.AbusePhone != "+1-202-555-0100" {
		t.Errorf("got %+v", got.Facts)
	}
}

func FuzzJSContact(f *testing.F) {
	f.Add(fullJSContact)
	f.Fuzz(func(t *testing.T, card string) {
		body := network("", `{"roles":["registrant","abuse"],"jscontact_card":`+card+`}`)
		if model.CheckJSON([]byte(body)) != nil {
			return
		}
		if got := factsOf(body); model.IsWithheld(got.Holder) || (got.AbuseEmail == "") != (got.Sources.AbuseEmail == "") {
			t.Errorf("got %+v", got)
		}
	})
}
