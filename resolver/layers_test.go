package resolver

import (
	"testing"

	"whither/model"
)

func layered() *Resolver {
	return New(new(stack).add(model.DNS, model.SourceOverride, "net mine.uk.com -> https://mine/").
		add(model.DNS, model.SourceIANA, "com net us.com big.uk.com -> https://iana/").
		add(model.DNS, model.SourceSupplement, "com de com.de com.se uk.com us.com uk.net -> https://extra/"))
}

func TestSecondLevelEntriesMatchOnlySubdomains(t *testing.T) {
	r := layered()
	for input, want := range map[string]string{
		"shop.uk.com":         `matched "uk.com" > "com" https://extra/domain/shop.uk.com`,
		"WWW.shop.uk.com":     `matched "uk.com" > "com" https://extra/domain/www.shop.uk.com`,
		"sh*.uk.com":          `matched "uk.com" > "com" https://extra/domains?name=sh*.uk.com`,
		"uk.com":              `matched "com" https://iana/domain/uk.com`,
		"domains?name=uk.com": `matched "com" https://iana/domains?name=uk.com`,
		"a.us.com":            `matched "us.com" > "com" https://iana/domain/a.us.com`,
		"a.big.uk.com":        `matched "big.uk.com" > "com" https://iana/domain/a.big.uk.com`,
		"a.uk.net":            `matched "net" https://mine/domain/a.uk.net`,
		"a.com.de":            `matched "com.de" > "de" https://extra/domain/a.com.de`,
		"com.de":              `matched "de" https://extra/domain/com.de`,
		"de":                  `matched "de" https://extra/domain/de`,
		"a.com.se":            `matched "com.se" https://extra/domain/a.com.se`,
		"com.se":              `no-route`,
	} {
		expect(t, r, input, want)
		if entry := r.Lookup(input); entry != r.Resolve(input, Options{}).Entry {
			t.Errorf("%s: Lookup gives %+v, unlike Resolve", input, entry)
		}
	}
}

func TestLosingEntriesKeepTheirSource(t *testing.T) {
	describe := func(hidden *model.Hidden) string {
		if hidden == nil {
			return ""
		}
		return hidden.Entry.Text + " " + string(hidden.Origin.Source)
	}
	for _, c := range []struct{ input, hidden, standard string }{
		{"example.net", "net iana", ""},
		{"a.uk.net", "uk.net supplement", ""},
		{"mine.uk.com", "uk.com supplement", ""},
		{"shop.uk.com", "", "com iana"},
		{"a.com.de", "", ""},
	} {
		route := layered().Resolve(c.input, Options{})
		if hidden, standard := describe(route.Hidden), describe(route.Standard); hidden != c.hidden || standard != c.standard {
			t.Errorf("got hidden %q and standard %q, want %+v", hidden, standard, c)
		}
	}
}
