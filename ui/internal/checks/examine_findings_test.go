package checks

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

// Each line of findings.jsonl is a made-up answer with one error, and where it is. They are model-labelled.
func TestErrorsOfMadeUpAnswers(t *testing.T) {
	for line := range bytes.Lines(fixture.Must(os.ReadFile("testdata/findings.jsonl"))) {
		var c struct {
			About, At string
			Answer    json.RawMessage
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		findings := slices.DeleteFunc(Examine(saved(string(c.Answer)).subject()), func(f Finding) bool { return f.Severity != model.SeverityError })
		if len(findings) != 1 || !strings.HasPrefix(findings[0].Path, c.At) {
			t.Errorf("%s: got %+v", c.About, findings)
		}
	}
}
