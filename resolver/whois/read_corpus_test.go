package whois

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

// factsOfText converts bytes to facts in the same way as a fetch.
func factsOfText(body, address string) (Reply, *model.Reading) {
	reply := Read([]byte(body), address)
	result := model.Result{Status: model.ResultFound, Answers: []model.Answer{{URL: address, Text: &reply.Text}}}
	return reply, model.Read(nil, &result)
}

func formatDay(date time.Time) string {
	if date.IsZero() {
		return ""
	}
	return date.Format(time.DateOnly)
}

func TestRecordedRepliesGiveTheExpectedFacts(t *testing.T) {
	corpus := fixture.Corpus(t)
	table, err := os.ReadFile(filepath.Join(corpus, "WHOIS-FACTS.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	verdicts := map[string]Verdict{"found": Found, "not-found": NotFound, "throttled": Throttled, "refused": Refused}
	for _, row := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(row, "\t")
		file, name, verdict, want := cells[0], cells[1], verdicts[cells[2]], cells[3:]
		body, err := os.ReadFile(filepath.Join(corpus, file))
		if err != nil {
			t.Fatal(err)
		}
		for _, address := range []string{"", "whois://whois.example/" + name} {
			reply, facts := factsOfText(string(body), address)
			if reply.Verdict != verdict || verdict == Found && facts.Name != name {
				t.Errorf("%s: verdict %d of %q on %q, want %d", file, reply.Verdict, facts.Name, reply.Evidence, verdict)
			}
			servers := strings.Join(slices.Sorted(slices.Values(facts.Nameservers)), " ")
			if got := []string{formatDay(facts.Registered), formatDay(facts.Expires), facts.Registrar, servers}; !slices.Equal(got, want) {
				t.Errorf("%s:\n got %q\nwant %q", file, got, want)
			}
		}
	}
}

// Terms of use often contain "available" and "limit". These must not decide a verdict.
func TestRecordedTermsOfUseAreNoEvidence(t *testing.T) {
	files := fixture.Must(filepath.Glob(fixture.Corpus(t, "whois", "*_found_*")))
	if len(files) == 0 {
		t.Fatal("the corpus contains no WHOIS record")
	}
	for _, file := range files {
		body, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		// A connection can break anywhere. A truncated record must not be reported as not found.
		for end := range body {
			if body[end] != '\n' {
				continue
			}
			if reply := Read(body[:end], ""); reply.Verdict == NotFound || reply.Verdict == Throttled || reply.Verdict == Refused {
				t.Errorf("%s up to byte %d: verdict %d on %q", file, end, reply.Verdict, reply.Evidence)
			}
		}
		content, _ := decodeBody(body, "")
		if said := strongestStatement(splitLines(content)); said.verdict() != Unrecognised {
			t.Errorf("%s: verdict %d on %q", file, said.verdict(), said.text)
		}
	}
}
