package registries

import (
	"fmt"
	"net/netip"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"whither/model"
	"whither/testdata/fixture"
)

func summarize(changes []Change) string {
	var all []string
	for _, change := range changes {
		all = append(all, fmt.Sprint(change.Kind, " ", change.Entry))
	}
	return strings.Join(all, ", ")
}

func TestDiffComparesRouting(t *testing.T) {
	const a, b = " -> https://a/", " -> https://b/"
	for _, c := range []struct {
		registry     model.Registry
		older, newer []string
		want         string
	}{
		{model.ASN, []string{"1-10" + a}, []string{"1-4 5 6-10" + a}, ""},
		{model.ASN, []string{"1-10" + a}, []string{"3-4 11-12 13-4294967295" + a, "5-10" + b}, "removed 1-2, rerouted 5-10, added 11-4294967295"},
		{model.IPv4, []string{"8.0.0.0/8 9.0.0.0/8" + a}, []string{"8.0.0.0/7 8.8.0.0/16" + a}, ""},
		{model.IPv4, []string{"8.0.0.0/7" + a}, []string{"8.0.0.0/7" + a, "8.8.0.0/16" + b}, "rerouted 8.8.0.0/16"},
		{model.IPv6, []string{"2001:DB8::/32" + a}, []string{"2001:db8::/33" + a}, "removed 2001:db8:8000::/33"},
		{model.DNS, []string{"com net -> https://a http://a/"}, []string{"NET x.com com -> http://a/ https://a/"}, ""},
		{model.DNS, []string{"com -> https://a/ https://b/"}, []string{"com -> https://b/ https://a/"}, ""},
		{model.ASN, []string{"1-10 -> https://a/ https://b/"}, []string{"1-10 -> https://b/ https://a/"}, ""},
		{model.DNS, []string{"com -> https://a/ https://b/"}, []string{"com -> https://b/ https://c/"}, "rerouted com"},
		{model.DNS, []string{"com net org" + a}, []string{"com io" + a, "x.com" + b, "org ->"}, "rerouted x.com, added io, removed net, removed org"},
	} {
		if got := summarize(fixture.Must(Diff(mustParse(c.registry, c.older...), mustParse(c.registry, c.newer...)))); got != c.want {
			t.Errorf("%q to %q: got %q, want %q", c.older, c.newer, got, c.want)
		}
	}
}

func TestDiffCoversExactlyTheReroutedNumbers(t *testing.T) {
	fixture.Check(t, 300, func(t *rapid.T) {
		registry := rapid.SampledFrom([]model.Registry{model.IPv4, model.IPv6, model.ASN}).Draw(t, "registry")
		older, _ := randomFile(t, registry)
		newer, _ := randomFile(t, registry)
		var changed []string
		for _, change := range fixture.Must(Diff(older, newer)) {
			changed = append(changed, change.Entry)
		}
		urls := func(file *File, key model.Key) []string {
			if entry := file.Lookup(&key); entry != nil {
				return slices.Sorted(slices.Values(entry.URLs))
			}
			return nil
		}
		for range 20 {
			key := randomKey(t, registry)
			key.Prefix = netip.PrefixFrom(key.Prefix.Addr(), key.Prefix.Addr().BitLen())
			if moved := !slices.Equal(urls(older, key), urls(newer, key)); moved != (len(scan(changed, key)) == 1) {
				t.Fatalf("%+v: moved is %v, but the changes are %q", key, moved, changed)
			}
		}
	})
}

// The built-in files were made from other sources than the corpus, and their adjacent AS blocks are
// merged.
func TestBuiltinFilesRouteLikeIANAEditionOfSameDate(t *testing.T) {
	store := fixture.Must(Open(Options{Offline: true}))
	for _, registry := range []model.Registry{model.IPv4, model.IPv6, model.ASN, model.ObjectTags} {
		builtin, published := store.Status(registry).Main.File, fixture.Must(ParseFile(fixture.Corpus(t, "iana", "2026", registry.File())))
		if builtin.Publication.After(published.Publication.AddDate(1, 0, 0)) || builtin.Publication.Year() > 2026 {
			continue // renewed since the corpus was made
		}
		if got := summarize(fixture.Must(Diff(builtin, published))); got != "" {
			t.Errorf("%s: %s", registry, got)
		}
	}
}

func TestDiffOfIANAEditions(t *testing.T) {
	edition := func(year, name string) *File { return fixture.Must(ParseFile(fixture.Corpus(t, "iana", year, name))) }
	if got := summarize(fixture.Must(Diff(edition("2019", "ipv6.json"), edition("2026", "ipv6.json")))); got != "added 2410::/12" {
		t.Errorf("ipv6: %s", got)
	}
	fixture.Contains(t, summarize(fixture.Must(Diff(edition("2024", "dns.json"), edition("2026", "dns.json")))), "added au,", "rerouted music,", "removed dunlop,")
}
