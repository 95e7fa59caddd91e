package servername

import (
	"strings"
	"testing"

	"whither/model"
	"whither/registries"
	"whither/testdata/fixture"
)

func TestCut(t *testing.T) {
	for typed, want := range map[string]string{
		"8.8.8.8 @ripe":                   "8.8.8.8|@ripe",
		"@ripe 8.8.8.8":                   "8.8.8.8|@ripe",
		"a.com, @ripe b.com":              "a.com, b.com|@ripe",
		"8.8.8.8 @":                       "8.8.8.8|@",
		"@ri":                             "|@ri",
		"8.8.8.8 @my.example":             "8.8.8.8|@my.example",
		"a@b.com @https://u:p@c.example/": "a@b.com|@https://u:p@c.example/",
		"8.8.8.8 @ripe @arin":             "8.8.8.8|@ripe @arin",

		"abuse@example.com": "", "https://u:p@rdap.example/ip/1.1.1.1": "", "https://social.example/@name": "",
		"Abuse <abuse@example.com>": "", "user @ example.com": "", "@example.com": "", "@example.com, @example.org": "",
	} {
		if want == "" {
			want = typed + "|"
		}
		if query, server := Cut(typed); query+"|"+server != want {
			t.Errorf("%q: got %q and %q, want %s", typed, query, server, want)
		}
	}
}

func builtIn(t *testing.T, overrides string) *Directory {
	t.Helper()
	store := fixture.Must(registries.Open(registries.Options{Offline: true, CacheDir: t.TempDir(), Overrides: overrides}))
	return (*Directory)(nil).Update(store)
}

func TestFind(t *testing.T) {
	overrides := t.TempDir()
	fixture.Write(t, overrides, "ipv4.json", fixture.Registry("10.0.0.0/8 -> https://test.ripe.net/", "11.0.0.0/8 -> https://rdap.corp.example/"))
	directory := builtIn(t, overrides)
	for word, want := range map[string]string{
		"@arin": "https://rdap.arin.net/registry/", "@RIPE": "https://rdap.db.ripe.net/", "@apnic": "https://rdap.apnic.net/",
		"@lacnic": "https://rdap.lacnic.net/rdap/", "@afrinic": "https://rdap.afrinic.net/rdap/", "@iana": "https://rdap.iana.org/",
		"@com": "https://rdap.verisign.com/com/v1/", "@.fr": "https://rdap.nic.fr/", "@corp": "https://rdap.corp.example/",
		"@rdap.nic.fr": "https://rdap.nic.fr/", "@rdap.db/": "https://rdap.db/", "@localhost:8080": "https://localhost:8080/",
		"@http://u:secret@[::1]:80/x": "http://[::1]:80/x/", "@whois://whois.example": model.WhoisBase("whois.example"),
	} {
		server, problem := directory.Find(word)
		if problem != nil || server.URLs[0] != want || strings.Contains(server.Name, "secret") {
			t.Errorf("%s: got %+v, %+v; want %s", word, server, problem, want)
		} else if again, problem := directory.Find(server.Name); problem != nil || again.URLs[0] != want {
			t.Errorf("%s: its name %s leads to %+v", word, server.Name, again)
		}
	}
	for _, word := range []string{
		"@", "@ri", "@ap", "@rpie", "@rdap.", "@rdap.db", "@rdap.db.ripe.ne", "@https:", "@https://", "@https://rdap.db", "@u:1234", "@u:secret", "@u:secret@",
		"@u:secret@rdap.db", "@ripe @arin", "@ftp://a.example",
	} {
		if server, problem := directory.Find(word); problem == nil || strings.Contains(problem.Value, "secret") {
			t.Errorf("%s: got %+v, %+v", word, server, problem)
		}
	}
}

func TestNearest(t *testing.T) {
	directory := builtIn(t, "")
	for word, want := range map[string]string{"@ri": "@ripe", "@rpie": "@ripe", "@lacnik": "@lacnic", "@rdap.db": "@ripe"} {
		if got := directory.Nearest(word); len(got) == 0 || got[0] != want {
			t.Errorf("%s: got %v, want %s first", word, got, want)
		}
	}
}
