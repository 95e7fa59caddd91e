package registries

import (
	"net/netip"
	"reflect"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func TestFindingsForKeepsOnlySkippedValuesThatResembleTheQuery(t *testing.T) {
	name := func(name string) model.Key { return model.Key{Registry: model.DNS, Name: name} }
	v4 := func(prefix string) model.Key {
		return model.Key{Registry: model.IPv4, Prefix: netip.MustParsePrefix(prefix)}
	}
	v6 := func(prefix string) model.Key {
		return model.Key{Registry: model.IPv6, Prefix: netip.MustParsePrefix(prefix)}
	}
	asn := func(n uint32) model.Key { return model.Key{Registry: model.ASN, ASN: n} }
	tag := func(tag string) model.Key { return model.Key{Registry: model.ObjectTags, Name: tag} }
	for _, c := range []struct {
		service      string
		meant, other model.Key
	}{
		{`[["*.corp.example"],["https://r.example/"]]`, name("a.corp.example"), name("a.mycorp.example")},
		{`[["co..uk"],["https://r.example/"]]`, name("a.co.uk"), name("a.uk")},
		{`[["com, net"],["https://r.example/"]]`, name("a.net"), name("a.org")},
		{`[["*.рф"],["https://r.example/"]]`, name("a.xn--p1ai"), name("a.ru")},
		{`[["https://corp.example/"],["https://r.example/"]]`, name("corp.example"), name("a.example")},
		{`[["com"]]`, name("a.com"), name("a.net")},
		{`[["10.0.0.0/33"],["https://r.example/"]]`, v4("10.1.2.3/32"), v4("100.1.2.3/32")},
		{`[["2001:db8:::/32"],["https://r.example/"]]`, v6("2001:db8::1/128"), v6("2a00::1/128")},
		{`[["90 - 50"],["https://r.example/"]]`, asn(50), asn(91)},
		{`[["a@b.example"],["-ACME"],["https://r.example/"]]`, tag("ACME"), tag("ARIN")},
	} {
		file := fixture.Must(Parse(c.meant.Registry, []byte(`{"version":"1.0","publication":"soon","services":[`+c.service+`]}`)))
		// The other two findings are the date, and that the file has no entries.
		if found, _, others := file.FindingsFor(&c.meant, nil); len(found) != 1 || others != 2 {
			t.Errorf("%s, %v: got %q and %d others", c.service, c.meant, codes(found), others)
		}
		if found, _, others := file.FindingsFor(&c.other, nil); len(found) != 0 || others != 3 {
			t.Errorf("%s, %v: got %q and %d others", c.service, c.other, codes(found), others)
		}
	}
}

func TestFindingsForListsEachPlaceOfADuplicate(t *testing.T) {
	file := fixture.Must(Parse(model.DNS, []byte(fixture.Registry(
		"com net -> https://one.example/", "bad_name -> https://x.example/", "com -> https://two.example"))))
	key := model.Key{Registry: model.DNS, Name: "a.com"}
	found, listings, others := file.FindingsFor(&key, file.Lookup(&key))
	want := []model.Listing{{Line: 2, URLs: []string{"https://one.example/"}}, {Line: 4, URLs: []string{"https://two.example/"}}}
	if codes(found) != "url-no-slash" || !reflect.DeepEqual(listings, want) || others != 1 {
		t.Errorf("com: got %q, %v and %d others", codes(found), listings, others)
	}
	key.Name = "a.net"
	if found, listings, others = file.FindingsFor(&key, file.Lookup(&key)); found != nil || listings != nil || others != 3 {
		t.Errorf("net: got %q, %v and %d others", codes(found), listings, others)
	}
}
