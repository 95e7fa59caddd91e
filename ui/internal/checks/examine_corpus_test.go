package checks

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

// Each of these errors was checked against its RFC. The list is model-labelled.
func TestErrorsOfRecordedAnswers(t *testing.T) {
	want := map[string]int{
		"address-invalid": 2, "array-expected": 4, "boolean-expected": 1, "class-missing": 7, "class-wrong": 1,
		"date-invalid": 25, "description-missing": 1, "integer-expected": 2, "jcard-fn-missing": 9, "jcard-parameter-name": 13,
		"jcard-parameters-shape": 4, "jcard-parts": 10, "jcard-shape": 5, "jcard-tel-invalid": 2, "jcard-uri-invalid": 5, "jcard-value-invalid": 1,
		"link-member-missing": 26, "member-case": 2, "redacted-not-removed": 4, "redacted-post-path-missing": 2,
		"self-link-type": 25, "string-expected": 1,
	}
	got := map[string]int{}
	for _, file := range fixture.Must(filepath.Glob(fixture.Corpus(t, "*responses", "*.json"))) {
		reply := saved(string(fixture.Must(os.ReadFile(file))))
		// The file name gives the query, unless the query cannot be part of a file name.
		if parts := strings.SplitN(strings.TrimSuffix(filepath.Base(file), ".json"), "_", 3); parts[0] != "error" && parts[0] != "search" && parts[2] != "01" {
			reply.asked = parts[0] + " " + strings.Replace(strings.TrimPrefix(parts[2], "AS"), "-VRSN", "~VRSN", 1)
		}
		examined(t, reply.subject())
		for _, finding := range Examine(reply.subject()) {
			if finding.Severity == model.SeverityError {
				got[finding.Code] += finding.Count
				t.Log(filepath.Base(file), finding.Code, finding.Path, finding.Value)
			}
		}
	}
	if !maps.Equal(got, want) {
		t.Errorf("places with errors: %v", got)
	}
}

var (
	figureCaption = regexp.MustCompile(`(?m)^ +Figure (\d+)(:.*)?$`)
	figureStart   = regexp.MustCompile(`\n\n +(\{|"\w+" ?:)`)
	wrappedString = regexp.MustCompile(`\n *`)
	elision       = regexp.MustCompile(`(?m)^ *\.\.\.,?$`)
	lastComma     = regexp.MustCompile(`,(\s*[]}])`)
)

// figuresOf returns the figures of an RFC that are JSON objects or members, by number.
func figuresOf(t *testing.T, name string) map[string]string {
	data, err := os.ReadFile(fixture.Corpus(t, "..", "specs", name))
	if err != nil {
		t.Skip(err)
	}
	text, from, figures := string(data), 0, map[string]string{}
	for _, caption := range figureCaption.FindAllStringSubmatchIndex(text, -1) {
		before := text[from:caption[0]]
		for _, start := range figureStart.FindAllStringIndex(before, -1) {
			figure := strings.TrimSpace(before[start[0]:])
			if figure[0] != '{' {
				figure = "{" + figure + "}"
			}
			figure = lastComma.ReplaceAllString(elision.ReplaceAllString(figure, ""), "$1")
			if figure = wrappedString.ReplaceAllString(figure, ""); json.Valid([]byte(figure)) {
				figures[text[caption[2]:caption[3]]] = figure
				break
			}
		}
		from = caption[1]
	}
	return figures
}

func TestExamplesOfTheRFCs(t *testing.T) {
	for name, c := range map[string]struct {
		figures int
		errors  []string // errors in the figures as published
	}{
		"rfc9083.txt": {40, []string{
			"18 names-differ .unicodeName",                          // ns1 in one name, ns in the other
			"23 dnssec-digest-invalid .secureDNS.dsData[0].digest",  // shortened to fit the line
			"24 dnssec-key-invalid .secureDNS.keyData[0].publicKey", // likewise
			"39 class-missing .entities[0]",                         // the figure elides members
		}},
		"rfc9537.txt": {10, []string{
			"13 related-link-is-self .domainSearchResults[0].links[1].href",
			"14 related-link-is-self .domainSearchResults[0].links[1].href",
		}},
	} {
		figures := figuresOf(t, name)
		var got []string
		for number, figure := range figures {
			for _, finding := range Examine(saved(asWholeAnswer(figure)).subject()) {
				if finding.Severity == model.SeverityError {
					got = append(got, number+" "+finding.Code+" "+finding.Path)
					t.Log(name, number, finding.Code, finding.Path, finding.Value, finding.Count)
				}
			}
		}
		slices.Sort(got)
		if len(figures) != c.figures || !slices.Equal(got, c.errors) {
			t.Errorf("%s: %d figures %v give\n%s", name, len(figures), slices.Sorted(maps.Keys(figures)), strings.Join(got, "\n"))
		}
	}
}

// asWholeAnswer completes a figure into an answer, because most figures show only one object or
// member.
func asWholeAnswer(figure string) string {
	top := parseTree(figure)
	if top.has("href") {
		return inDomain(`"remarks":[{"description":[],"links":[` + figure + `]}]`)
	}
	if !top.has("objectClassName") && !top.has("errorCode") && !resultsOf(top).exists() {
		figure = `{"objectClassName":"entity",` + figure[1:]
	}
	if !top.has("rdapConformance") {
		figure = `{"rdapConformance":["rdap_level_0","redacted"],` + figure[1:]
	}
	return figure
}
