package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"whither/testdata/fixture"
)

// releases are those whose output of get --json is stored in testdata. Never edit those files.
var releases = []string{"06de20d", "1a199cc"}

func releasedOutput(release string) string {
	return string(fixture.Must(os.ReadFile(filepath.Join("testdata", "get-"+release+".jsonl"))))
}

// describeAll returns the input, the status and the number of answers of each record.
func describeAll(input io.Reader) (records []string, lines []int, err error) {
	for saved, err := range ReadAllSaved(input) {
		if err != nil {
			return records, lines, err
		}
		records = append(records, fmt.Sprintf("%s %s %d", saved.Input(), saved.Result.Status, len(saved.Result.Answers)))
		lines = append(lines, saved.Line)
	}
	return records, lines, nil
}

func indented(text string) string {
	var out bytes.Buffer
	for line := range strings.Lines(text) {
		_ = json.Indent(&out, []byte(line), "", "  ")
	}
	return out.String()
}

func TestReadAllSavedReadsEachReleaseInEveryForm(t *testing.T) {
	want := []string{"example.com found 2", "198.51.100.7 found 1", "old-name.com not-found 1", "example.edu no-route 0", "bad..x invalid 0"}
	for _, release := range releases {
		text := releasedOutput(release)
		array := "[" + strings.ReplaceAll(strings.TrimSpace(text), "\n", ",") + "]\n"
		forms := fixture.Saved(text)
		forms["as written"], forms["indented"], forms["array"], forms["indented array"] = text, indented(text), array, indented(array)
		forms["joined files with no final line end"] = strings.Replace(text, "\n", "", 1)
		forms["joined files with a BOM each"] = "\ufeff" + strings.ReplaceAll(text, "\n", "\n\n\ufeff")
		for name, form := range forms {
			for _, input := range []io.Reader{strings.NewReader(form), iotest.OneByteReader(strings.NewReader(form))} {
				got, lines, err := describeAll(input)
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%s, %s: got %q, %v", release, name, got, err)
				}
				if strings.HasPrefix(name, "CR") && !slices.Equal(lines, []int{1, 2, 3, 4, 5}) {
					t.Errorf("%s, %s: lines %v", release, name, lines)
				}
			}
		}
	}
}

func TestReadAllSavedReadsWhatReadSavedReads(t *testing.T) {
	for _, text := range []string{
		`{"objectClassName":"domain","ldhName":"a.com"}`,
		"{\"objectClassName\": \"domain\", \"handle\": \"H\",\n\"ldhName\": \"a.com\"}\n",
		"Domain Name: a.com\nRegistrar: Example\nCreation Date: 2001-02-03T04:05:06Z\n",
		"[ whois.example ]\nDomain Name: a.com\nRegistrar: Example\nCreation Date: 2001-02-03T04:05:06Z\n",
	} {
		for name, form := range fixture.Saved(text) {
			if got, _, err := describeAll(strings.NewReader(form)); err != nil || !slices.Equal(got, []string{" found 1"}) {
				t.Errorf("%q as %s: got %q, %v", text, name, got, err)
			}
		}
	}
}

func TestReadAllSavedNamesTheLineOfAnError(t *testing.T) {
	lines := slices.Collect(strings.Lines(releasedOutput("1a199cc")))
	pretty := strings.Count(indented(lines[0]), "\n")
	for _, c := range []struct{ name, text, want string }{
		{"empty", "", "it is empty"},
		{"cut at the end", lines[0] + lines[1][:500], "line 2, column 501: it ends in the middle"},
		{"cut in the first line", lines[0][:500], "line 1, column 501: it ends in the middle"},
		{"cut outside a string, then continued", lines[0] + `{"route":` + "\n" + lines[1], "line 2"},
		{"cut in a string, then continued", lines[0] + lines[1][:21] + "\n" + lines[2], "line 2, column 22: it ends in the middle"},
		{"cut, with the next run on the same line", lines[0] + lines[1][:21] + lines[2], "line 2, column"},
		{"an array that is cut", "[" + lines[0] + ",", "line 2: it ends in the middle"},
		{"indented and damaged", indented(lines[0]) + "{\n  \"route\": {},\n  oops\n}", fmt.Sprintf("line %d, column 3", pretty+3)},
		{"a message first", "whither: this is the demo\n" + lines[0], "line 1: not a record of get --json"},
		{"a message between", lines[0] + "\nwhither: oops\n" + lines[1], "line 3: not a record of get --json"},
		{"route --json", `{"input":"a","status":"matched"}` + "\n" + `{"input":"b","status":"matched"}`, "line 1: not a record of get --json"},
		{"check --json", `{"route":{"status":"matched"},"probes":[]}`, "line 1: not a record of get --json"},
		{"too deep", lines[0] + `{"a":` + strings.Repeat("[", 200), "line 2: JSON is nested"},
		{"a bare answer that is cut", "{\n\"ldhName\":\n", "it ends in the middle"},
	} {
		if _, _, err := describeAll(strings.NewReader(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

func TestReadAllSavedYieldsARecordBeforeReadingTheRest(t *testing.T) {
	first, _, _ := strings.Cut(releasedOutput("1a199cc"), "\n")
	got, _, err := describeAll(io.MultiReader(strings.NewReader(first+"\n"), iotest.ErrReader(io.ErrClosedPipe)))
	if len(got) != 1 || !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %q, %v", got, err)
	}
}
