package model_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"encoding/json"
	"whither/model"
	"whither/testdata/fixture"
)

func redaction(method, member, path string) string {
	return fmt.Sprintf(`{"name":{"description":"A field"},"method":%q,%q:%s}`, method, member, fixture.Must(json.Marshal(path)))
}

// fullDomain has every fact that can be redacted. Its first entity is not an object, so that a path
// counts the entities differently from Object.Entities.
func fullDomain(redactions ...string) string {
	abuse := entity("abuse", "A1", "email=abuse@x.example", "tel=+1.2025550100", `tel;"type":"fax"=+1.2025550101`)
	return domain(`"handle":"D1","redacted":[`+strings.Join(redactions, ",")+`],
		"events":[{"eventAction":"registration","eventDate":"2020-01-01"},{"eventAction":"expiration","eventDate":"2030-01-01"}],`,
		"null",
		`{"roles":["registrant"],"jscontact_card":{"name":{"full":"Ann Example"}}}`,
		entity("technical", "T1", "fn=Bo Example", "email=bo@x.example"),
		`{"roles":["registrar"],"publicIds":[{"type":"IANA Registrar ID","identifier":"7"}],"vcardArray":["vcard",[["fn",{},"text","Example Registrar"]]],"entities":[`+abuse+`]}`)
}

// lostFacts returns the facts of fullDomain that are empty, and fails unless just those are listed as redacted.
func lostFacts(t *testing.T, body string) string {
	t.Helper()
	facts := factsOf(body)
	values := byName(&facts)
	values["handle"] = facts.Handle
	var lost []string
	for _, name := range []string{"handle", "holder", "abuse_email", "abuse_phone", "registrar", "registrar_id", "registered", "expires"} {
		if values[name] == "" {
			lost = append(lost, name)
		}
		if (values[name] == "") != slices.Contains(facts.Redacted, model.Field(name)) {
			t.Errorf("%s is %q, and redacted is %v", name, values[name], facts.Redacted)
		}
	}
	return strings.Join(lost, " ")
}

var replacedFacts = map[string]string{
	`$.handle`:                                      "handle",
	`$.entities[1].jscontact_card.name.full`:        "holder",
	`$..full`:                                       "holder",
	`$.entities[1]`:                                 "holder",
	`$.entities[2].vcardArray[1][*][3]`:             "",
	`$.entities[2].handle`:                          "",
	`$.entities[3].vcardArray[1][0][3]`:             "registrar",
	`$..identifier`:                                 "registrar_id",
	`$..[?@[3]=='abuse@x.example'][3]`:              "abuse_email",
	`$.entities[3].entities[0].vcardArray[1][1][3]`: "abuse_phone",
	`$.entities[3].entities[0].vcardArray[1][2][3]`: "",
	`$.events[1].eventDate`:                         "expires",
	`$.events[*].eventDate`:                         "registered expires",
	// These are invalid, too costly, or select nothing, so their words decide.
	`$.entities[3].publicIds[@LAST].identifier`:                                                        "registrar_id",
	`$.entities[?(@.roles contains 'registrant')].vcardArray[1][fn]`:                                   "holder",
	`$.entities[?(@['roles'] has "registrar")].entities[?(@['roles'] has "abuse")].vcardArray[1][tel]`: "abuse_phone",
	`$.entities[?(@.roles contains 'technical')].vcardArray[1][fn]`:                                    "",
	`$.entities[?(@.roles[0]=='abuse')].vcardArray[1][?(@[0]=='email')]`:                               "abuse_email",
	`$.entities[?@` + strings.Repeat("[0,0]", 40) + `].vcardArray[1][?@[0]=='email']`:                  "abuse_email",
	`$` + strings.Repeat("..*", 30):                                                                    "",
	`not a path`:                                                                                       "",
}

func TestReplacedValueIsNeverAFact(t *testing.T) {
	for path, want := range replacedFacts {
		for _, method := range []string{"replacementValue", "partialValue"} {
			for _, member := range []string{"postPath", "prePath"} {
				if got := lostFacts(t, fullDomain(redaction(method, member, path))); got != want {
					t.Errorf("%s with the %s %s: lost %q, want %q", method, member, path, got, want)
				}
			}
		}
		if got := lostFacts(t, fullDomain(redaction("removal", "prePath", path))); got != "" {
			t.Errorf("removal of %s: lost %q", path, got)
		}
	}
}

func TestPathInAnotherLanguageIsIgnored(t *testing.T) {
	if got := lostFacts(t, fullDomain(`{"method":"replacementValue","postPath":"$.handle","pathLang":"other"}`)); got != "" {
		t.Errorf("lost %q", got)
	}
}

func TestRemovedValueIsListedAsRedacted(t *testing.T) {
	for path, want := range map[string]string{
		`$['handle']`: "[handle]",
		`$.entities[?(@.handle=='C1')].vcardArray[1][?(@[0]=='org')]`:   "[holder]",
		`$.entities[?(@.roles[0]=='registrant')]`:                       "[holder]",
		`$.entities[?(@.roles[0]=='billing')]`:                          "[]",
		`$.entities[1].jscontact_card.emails.email`:                     "[abuse_email]",
		`$.entities[0].vcardArray[1][?(@[0]=='email')]`:                 "[]",
		`$.entities[1].vcardArray[1][?(@[1].type=='voice')]`:            "[abuse_phone]",
		`$.entities[1].vcardArray[1][?(@[0]=='tel'&&@[1].type=='fax')]`: "[]",
		`$.events[?(@.eventAction=='registration')]`:                    "[registered]",
	} {
		body := domain(`"redacted":[`+redaction("removal", "prePath", path)+`],`, entity("registrant", "C1"), entity("abuse", "A1"))
		if got := fmt.Sprint(factsOf(body).Redacted); got != want {
			t.Errorf("%s: redacted %s, want %s", path, got, want)
		}
	}
}

func TestRedactionWithoutAPathIsKnownByItsName(t *testing.T) {
	for name, want := range map[string]string{
		"Registry Domain ID": "[handle]", "Registrant Organization": "[holder]", "Registrant Organisation Type": "[]", "Tech Name": "[]",
		"Registrar Abuse Contact Email": "[abuse_email]", "Registry Expiry Date": "[expires]", "Creation Date": "[registered]",
		"Registrar Registration Expiration Date": "[expires]", "Registry Registrant ID": "[]",
	} {
		if got := fmt.Sprint(factsOf(domain(`"redacted":[{"name":{"type":"` + name + `"}}],`)).Redacted); got != want {
			t.Errorf("%s: redacted %s, want %s", name, got, want)
		}
	}
}

// thousandRedactions returns redactions with distinct paths about contacts that fullDomain does not have.
func thousandRedactions(method, member string) []string {
	var all []string
	for i := range 1000 {
		all = append(all, redaction(method, member, fmt.Sprintf("$.entities[?(@.roles[0]=='billing' && @.handle=='B%d')].vcardArray[1][?(@[0]=='email')][3]", i)))
	}
	return all
}

func TestReplacementAfterAThousandOthersStillCounts(t *testing.T) {
	last := redaction("replacementValue", "postPath", "$.entities[1].jscontact_card.name.full")
	for method, want := range map[string]string{"removal": "holder", "replacementValue": "holder registrar"} {
		// Beyond the limit on paths the entity is not known, so no name is trusted.
		if got := lostFacts(t, fullDomain(append(thousandRedactions(method, "postPath"), last)...)); got != want {
			t.Errorf("after 1,000 of %s: lost %q, want %q", method, got, want)
		}
	}
}

func TestPathThatNamesNoFieldIsEvaluatedAfterAThousandOthers(t *testing.T) {
	all := append(thousandRedactions("replacementValue", "postPath"), redaction("replacementValue", "postPath", "$..full"))
	if got := lostFacts(t, fullDomain(all...)); got != "holder" {
		t.Errorf("lost %q", got)
	}
}

func FuzzRedactionPath(f *testing.F) {
	for path := range replacedFacts {
		f.Add(path)
	}
	f.Fuzz(func(t *testing.T, path string) {
		if utf8.ValidString(path) {
			lostFacts(t, fullDomain(redaction("replacementValue", "postPath", path)))
		}
	})
}

func BenchmarkFactsWithRedactions(b *testing.B) {
	for method, member := range map[string]string{"removal": "prePath", "emptyValue": "postPath", "replacementValue": "postPath"} {
		b.Run(method, func(b *testing.B) { benchmarkAgainstUnmarshal(b, fullDomain(thousandRedactions(method, member)...)) })
	}
	b.Run("one-for-each-contact", func(b *testing.B) {
		var contacts, redactions []string
		for i := range 1000 {
			contacts = append(contacts, entity("technical", fmt.Sprint("T", i), "fn=Bo Example", "email=relay@x.example"))
			redactions = append(redactions, redaction("replacementValue", "postPath", fmt.Sprintf("$.entities[%d].vcardArray[1][?(@[0]=='email')][3]", i)))
		}
		benchmarkAgainstUnmarshal(b, domain(`"redacted":[`+strings.Join(redactions, ",")+`],`, contacts...))
	})
}
