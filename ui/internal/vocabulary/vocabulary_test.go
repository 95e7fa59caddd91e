package vocabulary

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/text"
)

var heading = regexp.MustCompile(`(?m)^(\d+(?:\.\d+)*)\.  +\S`)

// sectionText returns a section of an RFC with its subsections, on one line.
func sectionText(t *testing.T, rfc, section string) string {
	t.Helper()
	whole := string(fixture.Must(os.ReadFile(fixture.Corpus(t, "..", "specs", "rfc"+rfc+".txt"))))
	start, end := -1, len(whole)
	for _, at := range heading.FindAllStringSubmatchIndex(whole, -1) {
		if number := whole[at[2]:at[3]]; number == section {
			start = at[0]
		} else if start >= 0 && !strings.HasPrefix(number, section+".") {
			end = at[0]
			break
		}
	}
	if start < 0 {
		t.Fatalf("RFC %s has no section %s", rfc, section)
	}
	return strings.Join(strings.Fields(whole[start:end]), " ")
}

func TestEachCitedSectionNamesWhatCitesIt(t *testing.T) {
	cited := 0
	check := func(source, name string) {
		rfc, section, hasSection := strings.Cut(strings.TrimPrefix(source, "RFC "), " section ")
		if !hasSection {
			return
		}
		cited++
		if !regexp.MustCompile(`\b` + regexp.QuoteMeta(name) + `\b`).MatchString(sectionText(t, rfc, section)) {
			t.Errorf("%s does not mention %q", source, name)
		}
	}
	for s := range structureCount {
		check(s.Describe().Source, "")
		for _, listed := range structures[s].members {
			member, _ := s.Member(listed.Name)
			check(member.Source, member.Name)
		}
	}
	for _, values := range sets {
		for _, value := range values {
			check(value.Source, value.Name)
			if value.EPP != "" {
				check(value.Source, value.EPP+" = "+value.Name)
			}
		}
	}
	check(JCardTag().Source, "vcard")
	check(JCardValueType().Source, "type identifier")
	if cited < 200 {
		t.Errorf("only %d citations were checked", cited)
	}
}

func TestEveryValueOfTheRFCsIsRegistered(t *testing.T) {
	entry := regexp.MustCompile(`Value: (.+?) Type:`)
	for _, c := range []struct {
		rfc, section string
		set          Set
		count        int
	}{
		{"9083", "10.2.1", NoticeTypes, 6}, {"9083", "10.2.2", Statuses, 18}, {"9083", "10.2.3", EventActions, 9},
		{"9083", "10.2.4", Roles, 11}, {"9083", "10.2.5", VariantRelations, 5}, {"8056", "3.1", Statuses, 16},
	} {
		entries := entry.FindAllStringSubmatch(sectionText(t, c.rfc, c.section), -1)
		if len(entries) != c.count {
			t.Errorf("RFC %s section %s: %d values", c.rfc, c.section, len(entries))
		}
		for _, match := range entries {
			if value, _ := c.set.Find(match[1]); !c.set.IsRegistered(match[1]) || c.rfc == "8056" && value.EPP == "" {
				t.Errorf("%q is missing, or has no EPP name", match[1])
			}
		}
	}
}

func TestEveryTextFitsTwoRowsOfASmallWindow(t *testing.T) {
	const width = 80 - len("| ") - len(" |") - len("| ")
	fits := func(words string) {
		if len(text.New(text.Plain, words).Wrap(width)) > 2 {
			t.Errorf("too long: %s", words)
		}
	}
	for s := Response; s < structureCount; s++ {
		members := []Member{s.Describe()}
		for _, listed := range structures[s].members {
			member, _ := s.Member(listed.Name)
			members = append(members, member)
		}
		for _, member := range members {
			if !strings.HasSuffix(member.Text, ".") || member.Source == "" {
				t.Errorf("structure %d: %+v is incomplete", s, member)
			}
			fits(member.Name + ": " + member.Text + " · " + member.Source)
			for _, value := range sets[member.Values] {
				if member.Values.IsComplete() || member.Values == Extensions {
					fits(member.Name + ": " + value.Brief + ". " + value.More + " EPP: " + value.EPP + " · " + value.Source)
				} else {
					fits(member.Name + ": " + member.Text + " Here: " + value.Brief + ". " + value.More)
				}
			}
		}
	}
}

func TestFindIsTolerantAndIsRegisteredIsExact(t *testing.T) {
	for written, want := range map[string]string{
		"client hold": "client hold", "clientHold": "client hold", "Active": "active", "ok": "active", "linked": "associated", "hold": "hold",
		"": "", "client": "", "client hold on": "", "server recover prohibited": "",
	} {
		if got, _ := Statuses.Find(written); got.Name != want {
			t.Errorf("Find(%q) = %q", written, got.Name)
		}
		if got := Statuses.IsRegistered(written); got != (written == "client hold") {
			t.Errorf("IsRegistered(%q) = %t", written, got)
		}
	}
}
