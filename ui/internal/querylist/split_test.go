package querylist

import (
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/testdata/fixture"
	"whither/ui/internal/extract"
)

func split(pasted string) Batch {
	routes := resolver.New(fixture.Must(registries.Open(registries.Options{Offline: true})))
	return Split(pasted, func(text string) model.Route { return routes.Resolve(text, resolver.Options{}) }, extract.Options{})
}

func wantItems(t *testing.T, pasted, want string) {
	t.Helper()
	var got []string
	for _, item := range split(pasted).Items {
		got = append(got, item.Text)
	}
	if strings.Join(got, " ¦ ") != want {
		t.Errorf("%q gave %s, not %s", pasted, strings.Join(got, " ¦ "), want)
	}
}

func TestQueryWithSeparatorsIsNotSplit(t *testing.T) {
	for _, one := range []string{
		"AS 15169", "192.0.2.0 - 192.0.2.255", "192.0.2.0 255.255.255.0", "entities?fn=Acme Inc.", "entities?fn=Acme, Inc.", "example [.] com",
		"example dot com", "Name <a@example.com>", "Doe, Jo <a@example.com>", "help example.com", "https://example.com/a,b;c", "- example.com",
		"example,com", "8 8 8 8", "8,8,8,8", "15,169", "some words",
	} {
		wantItems(t, one, one)
		wantItems(t, "a.com\n"+one+"\r\nb.com\n", "a.com ¦ "+one+" ¦ b.com")
	}
}

func TestEverySeparatorMakesAList(t *testing.T) {
	for _, separator := range []string{"\n", "\r\n", "\r", ",", ", ", ";", " ; ", "\t", " ", "   "} {
		for _, items := range [][]string{
			{"8.8.8.8", "1.1.1.1"}, {"a.com", "b.org", "a.com"}, {"15169", "13335"}, {"AS 15169", "AS 13335"}, {"AS1", "AS2"},
			{"8.8.8.0/24", "1.1.1.0/24"}, {"https://a.com/x", "https://b.org/y"}, {"a@a.com", "b@b.org"}, {"2001:db8::1", "::1"},
			{"a [.] com", "b [.] org"}, {"8.8.8.8", "999.1.1.1"}, {"8.8.8.8", "b@d!", "a.com"}, {"ZG39-ARIN", "a.com"},
			{"8.8.8.0 - 8.8.8.255", "a.com"}, {"hxxp://a[.]com/x", "1.1.1[.]1"}, {"8.8.8.8:53", "1.1.1.1:53"}, {`"a.com"`, `"b.org"`},
			{"https://rdap.arin.net/registry/ip/8.8.8.8", "a.com"}, {"a.com", "https://b.org/y"}, {"*.a.com", "b.org"},
		} {
			wantItems(t, strings.Join(items, separator), strings.Join(items, " ¦ "))
		}
	}
}

func TestWhatIsSkippedIsNoted(t *testing.T) {
	batch := split("domain\n# old\n\na.com\nb.com")
	if len(batch.Items) != 2 || batch.Items[0].Line != 4 {
		t.Errorf("items: %v", batch.Items)
	}
	fixture.Contains(t, strings.Join(batch.Notes, "\n"), `line 1 was taken as the column's heading, "domain"`, `line 2 was taken as a comment, "# old"`)
}

func TestCountsAndPortsAreSkipped(t *testing.T) {
	for pasted, want := range map[string]string{
		"  120 8.8.8.8\n   45 1.1.1.1": "8.8.8.8 ¦ 1.1.1.1",
		"a.com\n-----\nb.com":          "a.com ¦ b.com",
		"8.8.8.8\t443\n1.1.1.1,53":     "8.8.8.8 ¦ 1.1.1.1",
		"1. evil.com\n2) bad.net":      "evil.com ¦ bad.net",
		"8.8.8.8, 15169, a.com\n13335": "8.8.8.8 ¦ 15169 ¦ a.com ¦ 13335",
	} {
		wantItems(t, pasted, want)
	}
	if notes := split("120 8.8.8.8\na.com").Notes; len(notes) != 1 {
		t.Errorf("what was left out got the notes %q", notes)
	}
}
