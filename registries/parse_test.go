package registries

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

// routes lists each entry of a file with its URLs.
func routes(file *File) string {
	var lines []string
	for _, entry := range file.Entries() {
		key := entry.Name
		if file.Registry == model.ASN {
			key = fmt.Sprintf("%d-%d", entry.First, entry.Last)
		} else if entry.Prefix.IsValid() {
			key = entry.Prefix.String()
		}
		lines = append(lines, strings.TrimSpace(key+" "+strings.Join(entry.URLs, " ")))
	}
	return strings.Join(lines, "; ")
}

func codes(findings []model.Finding) string {
	var all []string
	for _, finding := range findings {
		all = append(all, finding.Code)
	}
	return strings.Join(all, " ")
}

func TestEachServiceRuleIsCheckedAndOtherValuesAreKept(t *testing.T) {
	const u = `["https://r.example/"]`
	for _, c := range []struct {
		registry               model.Registry
		service, codes, routes string
	}{
		{model.DNS, `[["com",""],` + u + `]`, "", "https://r.example/; com https://r.example/"},
		{model.DNS, `[["COM"],` + u + `]`, "name-case", "com https://r.example/"},
		{model.DNS, `[[" com "],[" https://r.example/"]]`, "stray-space stray-space", "com https://r.example/"},
		{model.DNS, `[["com.", "."],` + u + `]`, "name-dot name-dot", "https://r.example/; com https://r.example/"},
		{model.DNS, `[["рф"],["https://рф.example:8/"]]`, "url-u-label name-u-label", "xn--p1ai https://xn--p1ai.example:8/"},
		{model.DNS, `[["a..b"," ","1-2",7,"com"],` + u + `]`, "name-invalid name-invalid name-invalid not-string", "com https://r.example/"},
		{model.DNS, `[["com"],["HTTPS://R.example/Path"]]`, "url-case url-no-slash", "com https://r.example/Path/"},
		{model.DNS, `[["com"],["ftp://r/","https://r/?q","https://u:p@r/","https://r:99999/","r.example"]]`, strings.TrimSpace(strings.Repeat("url-invalid ", 5)), "com"},
		{model.DNS, `[["com"],["http://r.example/","https://[::1]:8/"]]`, "", "com https://[::1]:8/ http://r.example/"},
		{model.DNS, `[["com"],["http://r.example/"]]`, "http-only", "com http://r.example/"},
		{model.DNS, `[["com"],[]]`, "no-url", "com"},
		{model.DNS, `["com","https://r.example/"]`, "list-shape list-shape", "com https://r.example/"},
		{model.DNS, `[["com"],` + u + `,{"new":1}]`, "service-extra", "com https://r.example/"},
		{model.DNS, `{"a":1},[["x"]],[[],` + u + `],[["com"],` + u + `]`, "service-shape service-shape service-empty", "com https://r.example/"},
		{model.DNS, `[["com"],["http://a/"]],[["com"],["https://b/","http://a/"]]`, "http-only entry-twice", "com https://b/ http://a/"},
		{model.IPv4, `[["192.0.2.1/24"],` + u + `]`, "prefix-host-bits", "192.0.2.0/24 https://r.example/"},
		{model.IPv4, `[["192.0.2.1"],` + u + `]`, "prefix-no-length", "192.0.2.1/32 https://r.example/"},
		{model.IPv4, `[["010.0.0.0/8","1.0.0.0/33","::/0","1.0.0.0/8"],` + u + `]`, "prefix-invalid prefix-invalid prefix-family", "1.0.0.0/8 https://r.example/"},
		{model.IPv6, `[["2001:0DB8::/32"],` + u + `]`, "prefix-form", "2001:db8::/32 https://r.example/"},
		{model.ASN, `[["5"],` + u + `]`, "range-bare", "5-5 https://r.example/"},
		{model.ASN, `[["AS1 - 1.0"],` + u + `]`, "range-form", "1-65536 https://r.example/"},
		{model.ASN, `[["9-5","1-4294967296","x","1-2"],` + u + `]`, "range-backward range-invalid range-invalid", "1-2 https://r.example/"},
		{model.ASN, `[["1-5","5-6","7-7"],` + u + `]`, "range-overlap", "1-5 https://r.example/; 5-6 https://r.example/; 7-7 https://r.example/"},
		{model.ASN, `[["1-5","1-5"],` + u + `]`, "range-overlap", "1-5 https://r.example/"},
		{model.ObjectTags, `[["a@b"],["zz54"],` + u + `]`, "", "ZZ54 https://r.example/"},
		{model.ObjectTags, `[["TAG"],` + u + `]`, "contacts-missing", "TAG https://r.example/"},
		{model.ObjectTags, `[["nobody"],["A-B","NINECHARS"],` + u + `]`, "contact-invalid tag-invalid tag-length", "NINECHARS https://r.example/"},
	} {
		file := fixture.Must(Parse(c.registry, []byte(`{"version":"1.0","publication":"2024-01-07T10:11:12Z","services":[`+"\n"+c.service+"]}")))
		if got := codes(file.Findings); got != c.codes {
			t.Errorf("%s: findings %q, want %q", c.service, got, c.codes)
		}
		if got := routes(file); got != c.routes {
			t.Errorf("%s: routes %q, want %q", c.service, got, c.routes)
		}
		for _, f := range file.Findings {
			if f.Line != 2 || f.Value == "" || f.Fix == "" || !strings.HasPrefix(f.Section, "RFC ") {
				t.Errorf("%s: incomplete finding %+v", c.service, f)
			}
		}
	}
}

func TestEachRuleOfTheFileIsChecked(t *testing.T) {
	const services, date = `"services":[[["com"],["https://r.example/"]]]`, `"publication":"2024-01-07T10:11:12Z",`
	for json, want := range map[string]string{
		`{"version":"1.0","unknown":{"services":1},` + date + services + `}`: "",
		`{` + services + `}`: "version-missing publication-missing",
		`{"version":1,"description":[],` + date + services + `}`:        "version-missing description-type",
		`{"version":"2.0","publication":"2024-01-07",` + services + `}`: "version-unknown publication-form",
		`{"Version":"1.0","publication":"YYYY-MM-DD",` + services + `}`: "member-name publication-invalid",
		`{"rdap_bootstrap":{"version":"1.0",` + date + services + `}}`:  "draft-wrapper",
		`{"rdap.bootstrap":{"version":"1.0",` + date + services + `}}`:  "draft-wrapper",
		`{"version":"1.0",` + date + `"services":[],` + services + `}`:  "member-twice",
	} {
		file := fixture.Must(Parse(model.DNS, []byte(json)))
		if got := codes(file.Findings); got != want || routes(file) != "com https://r.example/" {
			t.Errorf("%s: findings %q, want %q; routes %q", json, got, want, routes(file))
		}
	}
}

func TestUnknownMembersAndValuesAreIgnored(t *testing.T) {
	plain := mustParse(model.DNS, "com -> https://a.example/")
	extended := fixture.Must(Parse(model.DNS, []byte(`{"future": {"services": [[["net"], ["https://b.example/"]]]}, "services": [
		[["com", {"tld": "org"}, null], ["quic://a.example/", 7, "https://a.example/"], {"weight": 1}], true]}`)))
	if got, want := routes(extended), routes(plain); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEncodingAndLineEndingsDoNotAffectRouting(t *testing.T) {
	clean := fixture.Registry("com -> https://a.example/", "bücher.example NET -> https://b.example/")
	want := routes(fixture.Must(Parse(model.DNS, []byte(clean))))
	for name, saved := range fixture.Saved(clean) {
		file, err := Parse(model.DNS, []byte(saved))
		if err != nil || routes(file) != want || file.Lookup(&model.Key{Registry: model.DNS, Name: "net"}).Line != 3 {
			t.Errorf("%s: %v, %+v", name, err, file)
		}
	}
}

func TestUnreadableFilesAreRefusedWithTheCause(t *testing.T) {
	for want, data := range map[string]string{
		"line 2, column 10":  "{\"services\":[\n[[\"com\"] [\"https://r/\"]]]}",
		`no "services"`:      `{"services":{}}`,
		"100 levels":         strings.Repeat("[", 5000),
		"larger than 32 MiB": strings.Repeat(" ", MaxFileBytes+1),
	} {
		_, err := Parse(model.DNS, []byte(data))
		fixture.Contains(t, fmt.Sprint(err), want)
	}
}

func TestCorrectionsAffectOneEntryAndSkipsAffectAll(t *testing.T) {
	file := mustParse(model.DNS, "com -> https://a.example", "net bad..name -> https://b.example/")
	for name, want := range map[string]string{"com": "url-no-slash name-invalid", "net": "name-invalid", "org": "name-invalid"} {
		if got := codes(file.Repairs(file.Lookup(&model.Key{Registry: model.DNS, Name: name}))); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestFindingLimitLeavesRoomForErrors(t *testing.T) {
	var entries strings.Builder
	for n := range 2 * maxFindings {
		fmt.Fprint(&entries, n, " ")
	}
	got := codes(mustParse(model.ASN, entries.String()+"9-5 -> https://r.example/").Findings)
	if !strings.HasSuffix(got, "range-backward findings-cut") {
		t.Errorf("the findings end in %q", got[len(got)-60:])
	}
}

func TestCurrentIANAFilesHaveNoLintErrors(t *testing.T) {
	for _, registry := range model.Registries() {
		findings := fixture.Must(Lint(fixture.Corpus(t, "iana", "2026", registry.File())))
		if i := slices.IndexFunc(findings, func(f model.Finding) bool { return f.Severity == model.SeverityError }); i >= 0 {
			t.Errorf("%s: %+v", registry, findings[i])
		}
	}
	fixture.Contains(t, codes(fixture.Must(Lint(fixture.Corpus(t, "iana", "2016", "dns.json")))), "url-no-slash")
}

func TestFileKindIsDetectedFromEntries(t *testing.T) {
	for _, registry := range model.Registries() {
		data := fixture.Must(os.ReadFile(filepath.Join("builtin", registry.File())))
		if got := fixture.Must(ParseFile(fixture.Write(t, t.TempDir(), "old.json", string(data)))).Registry; got != registry {
			t.Errorf("%s was taken for %s", registry, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(fixture.Registry(`COM "" рф -> https://r.example http://R.example:80/x/`)))
	f.Add([]byte(fixture.Registry("192.0.2.1/24 0.0.0.0/0 2001:DB8::/32 ::1 -> https://r.example/", "1-5 3 AS7-1.1 -> https://[::1]/")))
	f.Add([]byte(`{"rdap_bootstrap":{"services":[[["a@b"],["TAG"],["https://r/"]],["x",7],null]}}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		detect(data)
		for _, registry := range model.Registries() {
			file, err := Parse(registry, data)
			if err != nil {
				return
			}
			for _, entry := range file.Entries() {
				key := model.Key{Registry: registry, Name: entry.Name, Prefix: entry.Prefix, ASN: entry.First}
				if file.Lookup(&key) != entry && !slices.Contains(file.Beaten(&key), entry) {
					t.Fatalf("%s: %q does not match itself", registry, entry.Text)
				}
				file.Neighbours(&key)
				for _, base := range entry.URLs {
					if u, err := url.Parse(base + "help"); err != nil || u.Host == "" || !strings.HasSuffix(u.Path, "/help") {
						t.Fatalf("%q is no base URL: %v", base, err)
					}
				}
			}
			if changes, _ := Diff(file, file); len(changes) > 0 {
				t.Fatalf("the file differs from itself: %v", changes)
			}
		}
	})
}
