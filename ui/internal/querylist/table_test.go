package querylist

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"whither/testdata/fixture"
)

// readTable returns the heading and each "LINE:QUERY=CELLS", then the notes or the error.
func readTable(input io.Reader, column string) (rows, rest string) {
	all, err := ReadAll(input, column)
	rows = strings.Join(all.Heading, "|")
	for _, item := range all.Items {
		rows += fmt.Sprintf(" %d:%s=%s", item.Line, item.Text, strings.Join(item.Cells, "|"))
	}
	if err != nil {
		return rows, "error: " + err.Error()
	}
	return rows, strings.Join(all.Notes, "; ")
}

func TestTableIsReadInEveryEncodingAndDelimiter(t *testing.T) {
	const want = "Owner|Domain 3:a.com=Zoë, \"Z\"\nLtd|a.com 6:bücher.example=me|bücher.example"
	for _, delimiter := range delimiters {
		table := strings.ReplaceAll("Our names~\nOwner~Domain\n\"Zoë, \"\"Z\"\"\nLtd\"~a.com\n~\nme~bücher.example\n", "~", delimiter)
		for name, saved := range fixture.Saved(table) {
			for _, column := range []string{"DOMAIN", "2"} {
				if got, rest := readTable(iotest.OneByteReader(strings.NewReader(saved)), column); got != want {
					t.Errorf("%s, %q, column %s: got %q, %q", name, delimiter, column, got, rest)
				}
			}
		}
	}
}

func TestUntidyTables(t *testing.T) {
	for _, c := range [][4]string{
		{"sep=:\nn:ip\n1,5:192.0.2.1", "ip", "n|ip 3:192.0.2.1=1,5|192.0.2.1", ""},
		{"a.com;1,5\nb.com;2,5", "1", "column_1|column_2 1:a.com=a.com|1,5 2:b.com=b.com|2,5", ""},
		{"me,\nyou,b.com", "2", "column_1|column_2 1:=me| 2:b.com=you|b.com", "line 1 has no query"},
		{"Our names\na.com,me", "1", "column_1|column_2 2:a.com=a.com|me", "title"},
		{"Kunde,Adresse\nme,n/a\nyou,b.com", "2", "Kunde|Adresse 2:n/a=me|n/a 3:b.com=you|b.com", "heading"},
		{"Ours\n====\nDomain,n\na.com,1", "1", "Domain|n 4:a.com=a.com|1", "title"},
		{"Domain\n------\na.com\n---", "domain", "Domain 3:a.com=a.com 4:---=---", ""},
		{"Domain\n\nDomain,n\na.com,1", "domain", "Domain|n 4:a.com=a.com|1", "title"},
		{"url\nhttps://a.com/x,y", "URL", "url 2:https://a.com/x,y=https://a.com/x,y", ""},
		{"#, Domain_Name \n#1, \"a.com\"\n# a, b, c", "domain name", "#| Domain_Name  2:a.com=#1|a.com", ""},
		{"```csv\nip,n\n::1,1\n```", "ip", "ip|n 3:::1=::1|1", ""},
		{"| ip | n |\n|---|---|\n| ::1 | 1 |", "ip", "ip | n  3:::1=::1 | 1 ", ""},
		{"ip,n\n::1\n::2,2,,", "ip", "ip|n 2:::1=::1 3:::2=::2|2", ""},
		{"ip,n\n::1,a,b", "ip", "ip|n 2:::1=::1|a,b", "line 2 has 3 cells"},
		{"ip,n\nip,n\n::1,\"Big\" 5\"", "ip", "ip|n 3:::1=::1|\"Big\" 5\"", "repeats the heading"},
		{"ip,n\n::1,a\n::2,\"b\n::3,c", "ip", "ip|n 2:::1=::1|a", "error: a quote in the row on line 3"},
		{"ip,n\n::1,a\n::2,\"b\n::3,\"c\"", "ip", "ip|n 2:::1=::1|a", "error: a quote in the row on line 3"},
		{"ip,n\n::1,\"" + strings.Repeat("x\n", maxRowBytes), "ip", "", "error: the row on line 2 is longer"},
		{"ip,IP\n::1,::2", "IP", "ip|IP 2:::2=::1|::2", ""},
		{"ip,ip\n::1,::2", "ip", "", "error: several columns"},
		{"Title\nip;n\n::1;2", "host", "", `error: there is no column "host"; line 2 has these: 1 "ip", 2 "n"`},
		{"ip,n\n::1,2", "3", "", `no column "3"`},
		{"ip,n\n::1,2", "0", "", `no column "0"`},
		{"ip,n\n", "ip", "ip|n", "contains no query"},
	} {
		got, rest := readTable(strings.NewReader(c[0]), c[1])
		if got != c[2] && c[2] != "" || !strings.Contains(rest, c[3]) || c[3] == "" && rest != "" {
			t.Errorf("%.60q: got %q, %q", c[0], got, rest)
		}
	}
}

func TestABarIsEscapedOnlyInMarkdown(t *testing.T) {
	for table, want := range map[string][]string{
		"| n | ip |\n|---|---|\n| y \\| z | ::1 |": {"y | z ", " ::1 "},
		"|n|ip|\n|y\\|z|::1|":                      {"", "y|z", "::1", ""},
		"n|ip\nC:\\logs\\|::1":                     {`C:\logs\`, "::1"},
	} {
		all, err := ReadAll(strings.NewReader(table), "ip")
		if err != nil || len(all.Notes) > 0 || !reflect.DeepEqual(all.Items, []Item{{Line: strings.Count(table, "\n") + 1, Text: "::1", Cells: want}}) {
			t.Errorf("%q: got %+v, %v", table, all, err)
		}
	}
}

func TestRowsAreStreamed(t *testing.T) {
	stalled := iotest.ErrReader(errors.New("read too far"))
	batch, err := NewReader(io.MultiReader(strings.NewReader("ip,n\n::1,1\n"), stalled), "ip").Next()
	if err != nil || len(batch.Items) != 1 {
		t.Errorf("got %+v, %v", batch, err)
	}
}

func TestRoundTripWithEncodingCSV(t *testing.T) {
	cell := rapid.StringMatching("[a-cé ,;\t|\"\n]{0,6}")
	fixture.Check(t, 500, func(t *rapid.T) {
		var file strings.Builder
		writer := csv.NewWriter(&file)
		writer.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "delimiter")
		rows := [][]string{{"left", "domain", "right"}}
		for i := range rapid.IntRange(1, 5).Draw(t, "rows") {
			rows = append(rows, []string{cell.Draw(t, "left"), fmt.Sprint("a", i, ".com"), cell.Draw(t, "right")})
		}
		_ = writer.WriteAll(rows)
		all, err := ReadAll(strings.NewReader(file.String()), rapid.SampledFrom([]string{"domain", "2"}).Draw(t, "column"))
		same := slices.EqualFunc(all.Items, rows[1:], func(item Item, cells []string) bool {
			return item.Text == cells[1] && slices.Equal(item.Cells, cells)
		})
		if err != nil || !same {
			t.Fatalf("%q gave %+v, %v", file.String(), all, err)
		}
	})
}

func FuzzTable(f *testing.F) {
	for _, saved := range fixture.Saved("Title\nn;domain\n\"a\n\"\"b\";ü.com\n;\n1;b.com;x\n") {
		f.Add(saved, "domain")
		f.Add(saved, "2")
	}
	f.Fuzz(func(t *testing.T, table, column string) {
		all, err := ReadAll(strings.NewReader(table), column)
		last := 0
		for _, item := range all.Items {
			if item.Line <= last || len(item.Cells) > len(all.Heading) || column != "" && isValid(item.Text) && !strings.Contains(strings.Join(item.Cells, ""), item.Text) {
				t.Fatalf("after line %d came %+v under %q", last, item, all.Heading)
			}
			last = item.Line
		}
		if strings.Contains(table, "\x00") {
			return // detecting UTF-16 without a BOM depends on the size of the first read
		}
		slow, slowErr := ReadAll(iotest.OneByteReader(strings.NewReader(table)), column)
		if fmt.Sprint(err) != fmt.Sprint(slowErr) || !reflect.DeepEqual(all.Items, slow.Items) {
			t.Fatalf("whole: %+v, %v; byte by byte: %+v, %v", all, err, slow, slowErr)
		}
	})
}

func TestHeadingMustBeInTheFirst50Lines(t *testing.T) {
	const table = "domain,owner\na.com,me\n"
	all, err := ReadAll(strings.NewReader(strings.Repeat("Title\n", 49)+table), "domain")
	if err != nil || len(all.Items) != 1 || all.Items[0].Text != "a.com" {
		t.Errorf("heading on line 50: got %+v, %v", all.Items, err)
	}
	var missing *ColumnError
	if _, err := ReadAll(strings.NewReader(strings.Repeat("Title\n", 50)+table), "domain"); !errors.As(err, &missing) {
		t.Errorf("heading on line 51: got %v, want a ColumnError", err)
	}
}
