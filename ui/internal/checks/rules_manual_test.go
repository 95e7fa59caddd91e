package checks

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

const rulesIntroduction = `# Check rules

What 'whither check' and the Checks tab can find. An **error** breaks what a standard requires or defines, or prevents clients
from getting an answer. A **warning** goes against a recommendation or good practice. Codes do not change, so scripts can rely on them.

- A finding gives the first place, as the JSON viewer writes it. For a missing member, that is the object that lacks it.
  Faults of the same rule and member are merged into one finding with a count. After 200 findings, they are merged by rule alone.
- A wrong type, address family or range cites the section that defines its member, where this page gives a general one.
- What the RFCs allow is not reported: unknown members, names in upper case or with a final dot, an empty or doubled 'fn',
  a self link to a web page, and any body that is not RDAP under an error status.
- A saved answer has no headers to examine, and WHOIS text has no rules.
- Not examined: what is inside the members of other extensions, whether an extension is registered, whether the path of a
  redaction selects anything, and whether search results match the pattern.
- A redaction that removes 'fn' or a part of a jCard is reported as the resulting jCard fault.
`

// The page is written by go test ./ui/internal/checks -update.
func TestTheManualListsTheRules(t *testing.T) {
	var page strings.Builder
	page.WriteString(strings.ReplaceAll(rulesIntroduction, "'", "`"))
	listed := 0
	for _, group := range []struct {
		heading string
		rules   []*Rule
	}{
		{"The service", serviceRules},
		{"The reply", replyRules},
		{"Members and their types", structureRules},
		{"Values", valueRules},
		{"jCards", cardRules},
		{"Extensions", extensionRules},
	} {
		fmt.Fprintf(&page, "\n## %s\n\n| Code | Severity | Section | What is wrong | What to do |\n|---|---|---|---|---|\n", group.heading)
		for _, rule := range group.rules {
			fmt.Fprintf(&page, "| `%s` | %s | %s | %s | %s |\n", rule.Code, rule.Severity, strings.Replace(rule.Section, "section ", "§", 1), rule.Problem, rule.Fix)
			listed++
		}
	}
	if listed != len(Rules()) {
		t.Errorf("the page lists %d of %d rules", listed, len(Rules()))
	}
	docs := filepath.Join(fixture.Root(t), "docs", "reference")
	if flag.Lookup("update").Value.String() == "true" {
		fixture.Write(t, docs, "rules.md", page.String())
	}
	if string(fixture.Must(os.ReadFile(filepath.Join(docs, "rules.md")))) != page.String() {
		t.Error("docs/reference/rules.md differs from the rules; -update rewrites it")
	}
}
