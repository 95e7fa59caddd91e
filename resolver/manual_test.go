package resolver

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

func TestEveryTestThatTheManualCitesExists(t *testing.T) {
	project := os.DirFS("..")
	var source strings.Builder
	for _, pattern := range []string{"*/*_test.go", "*/*/*_test.go", "*/*/*/*_test.go"} {
		for _, path := range fixture.Must(fs.Glob(project, pattern)) {
			source.Write(fixture.Must(fs.ReadFile(project, path)))
		}
	}
	cited := regexp.MustCompile(`\bTest[A-Z]\w+`).FindAllString(string(fixture.Must(fs.ReadFile(project, "docs/internals/rfc9224.md"))), -1)
	if len(cited) == 0 {
		t.Fatal("docs/internals/rfc9224.md cites no test")
	}
	for _, name := range cited {
		if !strings.Contains(source.String(), "func "+name+"(") {
			t.Errorf("docs/internals/rfc9224.md cites %s, which does not exist", name)
		}
	}
}
