package resolver

import (
	"testing"

	"whither/registries"
	"whither/testdata/fixture"
)

func TestFallbackWhoisIsOnlyThatOfTheMatchedRegistry(t *testing.T) {
	dir, overrides := t.TempDir(), t.TempDir()
	fixture.Write(t, dir, "dns.json", fixture.Registry("fi uk ac.za lab.com test brandnew -> https://rdap.example/"))
	fixture.Write(t, overrides, "dns.json", fixture.Registry("org -> https://own.example/"))
	resolver := New(fixture.Must(registries.Open(registries.Options{Location: dir, Overrides: overrides})))
	for query, want := range map[string]string{
		"www.shop.fi": "whois.fi", "shop.ac.za": "whois.ac.za", "shop.brandnew": "",
		"fi": "none", "shop.org": "none", "shop.lab.com": "none", "shop.test": "none", "shop.ac.uk": "none", "shop.eu": "none",
		"nameserver/ns.shop.fi": "none", "https://rdap.example/domain/shop.fi": "none",
	} {
		route, got := resolver.Resolve(query, Options{}), "none"
		if server := FallbackWhois(&route); server != nil {
			got = server.Host
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}
