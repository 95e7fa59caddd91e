package compare

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func savedSnapshot(bodies ...string) *Snapshot {
	result := model.Result{Status: model.ResultFound, Saved: true}
	for _, body := range bodies {
		result.Answers = append(result.Answers, model.Answer{Body: []byte(body), JSON: []byte(body)})
	}
	reading := model.Read(nil, &result)
	snapshot := NewSnapshot(&result, reading)
	snapshot.KeepAnswers(reading)
	return snapshot
}

func TestTheTimeOfTheDatabaseDoesNotChangeTheState(t *testing.T) {
	const answer = `{"objectClassName":"domain","ldhName":"a.com","events":[{"eventAction":"expiration","eventDate":"2020-01-01T00:00:00Z"},` +
		`{"eventAction":"last update of RDAP database","eventDate":"2019-01-01T00:00:00Z"}]}`
	before, after := savedSnapshot(answer), savedSnapshot(strings.Replace(answer, "2019", "2021", 1))
	if c := Compare(before, after); c.Change() != Same || before.value(State) == after.value(State) {
		t.Errorf("got %+v", c)
	}
}

func TestAnAnswerOverTheLimitIsUnknown(t *testing.T) {
	before, after := savedSnapshot(`{"ldhName":"a.com"}`), savedSnapshot(`{"ldhName":"a.com"}`)
	after.Answers[0].Body = make([]byte, MaxAnswerBytes+1)
	if c := Compare(before, after); c.Change() != Unknown {
		t.Errorf("got %s", c.Change())
	}
}

// Each recorded domain plays the registrar of each other one, so that every fact comes from either.
func TestLosingTheRegistrarIsNeverAChange(t *testing.T) {
	var domains []string
	for _, folder := range []string{"responses", "more-responses"} {
		for _, path := range fixture.Must(filepath.Glob(filepath.Join(fixture.Corpus(t, folder), "*.json"))) {
			body, _, err := model.DecodeJSON(fixture.Must(os.ReadFile(path)))
			if err == nil && model.ReadObject(body).Class == model.ClassDomain {
				domains = append(domains, strings.NewReplacer(`"ldhName"`, `"x"`, `"unicodeName"`, `"y"`).Replace(string(body)))
			}
		}
	}
	unknown := 0
	for i, registry := range domains {
		partial := savedSnapshot(registry)
		for _, registrar := range slices.Concat(domains[i+1:], domains[:i])[:8] {
			full := savedSnapshot(registry, registrar)
			full.Answers = nil
			for _, p := range slices.Concat(Compare(full, partial).Facts, Compare(partial, full).Facts) {
				if p.Change == Changed {
					t.Errorf("%s: %q and %q", p.Fact, p.Old, p.New)
				}
				if p.Change == Unknown {
					unknown++
				}
			}
		}
	}
	if unknown == 0 {
		t.Error("no registrar added a fact")
	}
}
