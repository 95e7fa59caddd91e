package querylist

import (
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"

	"testing/iotest"
	"whither/ui/internal/extract"
)

func TestTooManyColumnsAreRefusedAtOnce(t *testing.T) {
	for _, delimiter := range delimiters {
		for _, heading := range []string{
			"domain" + strings.Repeat(delimiter, 20_000),
			"domain" + strings.Repeat(delimiter, 200_000),
			"domain" + strings.Repeat(delimiter+`"c"`, 200_000), // longer than a row may be
		} {
			for _, column := range []string{"", "domain", "1", "other"} {
				input := io.MultiReader(strings.NewReader("Our names\n"+heading+"\n"), iotest.ErrReader(errors.New("read too far")))
				if _, err := ReadAll(input, column); err == nil || !strings.Contains(err.Error(), "line 2 has more than 20,000 columns") {
					t.Errorf("%.12q, %d bytes, column %q: got %v", heading, len(heading), column, err)
				}
			}
		}
	}
}

func TestColumnLimitCountsCellsOfEveryRow(t *testing.T) {
	commas := strings.Repeat(",", 30_000)
	for table, refused := range map[string]bool{
		"domain" + strings.Repeat(",", 19_999) + "\na.com": false,
		"domain\tnote\na.com\t" + commas:                   false,
		"a.com\t" + commas:                                 false,
		"domain,note\na.com,\"" + commas + "\"":            false,
		"domain,note\na.com" + commas:                      true,
		strings.Repeat("a.com,1\n", 99) + "b.com" + commas: true,
	} {
		if all, err := ReadAll(strings.NewReader(table), "1"); errors.Is(err, errTooManyColumns) != refused || !refused && len(all.Items) != 1 {
			t.Errorf("%.30q: got %d rows, %v", table, len(all.Items), err)
		}
	}
}

func TestMemoryDoesNotGrowWithRowsTimesColumns(t *testing.T) {
	const rows = 500
	table := "domain" + strings.Repeat(",c", 16_383) + "\n" + strings.Repeat("a.com\n", rows)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	all, err := ReadAll(strings.NewReader(table), "domain")
	runtime.ReadMemStats(&after)
	if err != nil || len(all.Items) != rows || len(all.Heading) != 16_384 {
		t.Fatalf("got %d rows of %d columns, %v", len(all.Items), len(all.Heading), err)
	}
	if used := after.TotalAlloc - before.TotalAlloc; used > 32<<20 {
		t.Errorf("allocated %d MiB; padding every row takes 125 MiB", used>>20)
	}
}

func TestPastedHeadingWithTooManyColumnsIsSkipped(t *testing.T) {
	got := Split("domain"+strings.Repeat(",", 200_000)+"\n"+strings.Repeat("a.com,", 20_001), syntaxOnly, extract.Options{})
	if len(got.Items) != 20_001 || len(got.Notes) != 1 || !strings.Contains(got.Notes[0], "line 1 has more than 20,000 columns") {
		t.Errorf("got %d queries and %q", len(got.Items), got.Notes)
	}
}
