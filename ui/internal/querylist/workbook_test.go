package querylist

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"whither/ui/internal/extract"
)

// readWorkbook reads a file that openpyxl wrote, from a stream that cannot seek.
func readWorkbook(t *testing.T, name, column string) (Batch, error) {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return ReadAll(iotest.OneByteReader(bytes.NewReader(data)), column)
}

func TestWorkbookIsATable(t *testing.T) {
	for _, column := range []string{"domain", "2"} {
		batch, err := readWorkbook(t, "portfolio.xlsx", column)
		got := []string{strings.Join(batch.Heading, "|")}
		for _, item := range batch.Items {
			got = append(got, fmt.Sprint(item.Line, " ", item.Text, " ", strings.Join(item.Cells, "|")))
		}
		want := `|Domain|Owner|Renewed|Share|
4 example.com |example.com|Müller; Söhne|2026-03-01||
5 example.org |example.org||2026-03-01 13:05:00|0.5|extra
7 bücher.example |bücher.example||||`
		if got := strings.Join(got, "\n"); err != nil || got != want || batch.Dialect != (Dialect{BOM: true}) {
			t.Errorf("column %s: got %v, %v and\n%s", column, err, batch.Dialect, got)
		}
		for _, note := range []string{`only the first sheet, "Domains"`, "without a value", "line 1 was taken as a title"} {
			if !strings.Contains(strings.Join(batch.Notes, "\n"), note) {
				t.Errorf("no note has %q: %q", note, batch.Notes)
			}
		}
	}
}

func TestWorkbookWithoutColumn(t *testing.T) {
	if _, err := readWorkbook(t, "portfolio.xlsx", ""); err == nil || !strings.Contains(err.Error(), `"Domains", line 3`) || !strings.Contains(err.Error(), `2 "Domain"`) {
		t.Errorf("a table gives %v", err)
	} else if strings.Contains(err.Error(), "--extract") {
		t.Errorf("--extract alone refuses a workbook, but the message is %v", err)
	}
	if batch, err := readWorkbook(t, "one-column.xlsx", ""); err != nil || len(batch.Items) != 3 || batch.Items[2].Text != "15169" {
		t.Errorf("one column gives %v, %v", batch.Items, err)
	}
}

func TestDialect(t *testing.T) {
	for input, want := range map[string]Dialect{
		"domain,x\na.com,1\n":           {',', false},
		"\ufeffdomain,x\na.com,1\n":     {',', true},
		"domain,x\na.com,caf\xe9\n":     {',', true},
		"domain;x\na.com;1\n":           {';', true},
		"domain\tx\na.com\t1\n":         {'\t', false},
		"domain|x\na.com|1\n":           {'|', false},
		"| domain | x |\n| a.com | 1 |": {},
		"domain\na.com\n":               {},
	} {
		if batch, err := ReadAll(strings.NewReader(input), "domain"); err != nil || batch.Dialect != want {
			t.Errorf("%q: got %v, %v", input, batch.Dialect, err)
		}
	}
}

func TestExtractionFromWorkbookHasItsDialectAndNotes(t *testing.T) {
	data, err := os.ReadFile("testdata/portfolio.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	batch, err := Extract(bytes.NewReader(data), "domain", extract.Options{})
	if err != nil || batch.Dialect != (Dialect{BOM: true}) {
		t.Errorf("got %+v, %v; want a byte order mark and no delimiter", batch.Dialect, err)
	}
	if notes := strings.Join(batch.Notes, "; "); !strings.Contains(notes, `only the first sheet, "Domains"`) || !strings.Contains(notes, "without a value") {
		t.Errorf("the notes do not say what was not read: %s", notes)
	}
}
