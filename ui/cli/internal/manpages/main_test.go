package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

func TestFlagSyntax(t *testing.T) {
	dir := t.TempDir()
	if err := write(dir); err != nil {
		t.Fatal(err)
	}
	page := string(fixture.Must(os.ReadFile(filepath.Join(dir, "whither-get.1"))))
	fixture.Contains(t, page, `\fB--csv\fP`+"\n", `\fB--timeout\fP \fIDURATION\fP`, "(default 15s)")
	if strings.Contains(page, "[=") || strings.Contains(page, `=""`) {
		t.Errorf("a flag is written with its zero value:\n%s", page)
	}
}

func TestPagesListOnlyFlagsThatAffectTheCommand(t *testing.T) {
	dir := t.TempDir()
	if err := write(dir); err != nil {
		t.Fatal(err)
	}
	for name, hasCert := range map[string]bool{"whither.1": true, "whither-get.1": true, "whither-route.1": false, "whither-registries-lint.1": false} {
		page := string(fixture.Must(os.ReadFile(filepath.Join(dir, name))))
		fixture.Contains(t, page, `\fB--debug-log\fP \fIFILE\fP`, ".SS Input and output")
		if strings.Contains(page, "--cert") != hasCert {
			t.Errorf("%s: want --cert listed: %v\n%s", name, hasCert, page)
		}
	}
}
