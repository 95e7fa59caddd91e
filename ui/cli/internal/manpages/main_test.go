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
