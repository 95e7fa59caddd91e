package querylist

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"whither/model"
	"whither/testdata/fixture"
)

// readAll returns the items as "LINE:TEXT", then the notes, then any error.
func readAll(input io.Reader) (items, rest string) {
	var all, notes []string
	for reader := NewReader(input, ""); ; {
		batch, err := reader.Next()
		for _, item := range batch.Items {
			all = append(all, fmt.Sprint(item.Line, ":", item.Text))
		}
		if notes = append(notes, batch.Notes...); errors.Is(err, io.EOF) {
			return strings.Join(all, " "), strings.Join(notes, "; ")
		} else if err != nil {
			return strings.Join(all, " "), "error: " + err.Error()
		}
	}
}

func TestListIsReadInEveryEncodingAndLineEnding(t *testing.T) {
	const want = "2:example.com 4:bücher.example 5:AS 1"
	for name, saved := range fixture.Saved("# a comment, with a comma\nexample.com\n\n  bücher.example  # why\nAS 1\n") {
		for _, input := range []io.Reader{strings.NewReader(saved), iotest.OneByteReader(strings.NewReader(saved))} {
			if got, notes := readAll(input); got != want || (notes != "") != (name == "Windows-1252") {
				t.Errorf("%s: got %q, %q", name, got, notes)
			}
		}
	}
}

func TestSpreadsheetsAndTables(t *testing.T) {
	for _, c := range [][3]string{
		{"\"a.com\"\n\"\"\n\"#x\"\n\"b.com\"", "1:a.com 4:b.com", ""},
		{"sep=;\na.com;;\n;;\n;b.com;", "2:a.com 4:b.com", ""},
		{"a.com\t\t\nb.com,,", "1:a.com 2:b.com", ""},
		{"IP_Address\n8.8.8.8\nname", "2:8.8.8.8 3:name", "heading"},
		{"https://a.com/x,y\nDesk, Abuse <a@b.com>\nhttps://a.com/#top", "1:https://a.com/x,y 2:Desk, Abuse <a@b.com> 3:https://a.com/#top", ""},
		{"one, bad line\nb.com\nc.com,d", "1:one, bad line 2:b.com 3:c.com,d", ""},
		{"domain,owner\na.com,me\n", "", "error: line 1 has 2 columns"},
		{"\na.com;1,5;x\n", "", "error: line 2 has 3 columns"},
		{"a.com\t1\nb.com\t2\n", "", "error: line 1 has 2 columns"},
		{"My domains\na.com\nnot a name", "2:a.com 3:not a name", "line 1 was taken as a title"},
		{"Inventory\n\nDomain\na.com", "4:a.com", "title"},
		{"Domains\n\nDomain\na.com", "4:a.com", "title"},
		{"Domains, as of 01.02.2024\n\na.com", "3:a.com", "title"},
		{"Here they are:\n```text\na.com\n```\n", "3:a.com", "title"},
		{"```\na.com\n```", "2:a.com", ""},
		{"com\n\nhelp a.com\nb.com", "1:com 3:help a.com 4:b.com", ""},
		{"a.com b.com\nc.com", "1:a.com b.com 2:c.com", ""},
		{"not a name", "1:not a name", ""},
		{"Our domains\n\nDomain;Owner\na.com;me\n", "", `--column NAME or N: 1 "Domain", 2 "Owner"`},
		{"domain,note\na.com,\"two\nlines\"\n", "", `1 "domain", 2 "note"`},
		{"domain,note\na.com,\n,b.com\n", "", `1 "domain", 2 "note"`},
		{"domain,note\na.com\nb.com,x\n", "", `1 "domain", 2 "note"`},
		{"PK\x03\x04....", "", "error: the workbook is damaged"},
		{"", "", "contains no query"},
		{"# only\ndomain\n", "", "contains no query"},
	} {
		if got, rest := readAll(strings.NewReader(c[0])); got != c[1] || !strings.Contains(rest, c[2]) || c[2] == "" && rest != "" {
			t.Errorf("%q: got %q, %q", c[0], got, rest)
		}
	}
}

func TestLongLineIsTruncatedAndTheNextIsRead(t *testing.T) {
	got, _ := readAll(strings.NewReader("a.com" + strings.Repeat(" ", 1<<20) + "x\nb.com"))
	if !strings.HasSuffix(got, " 2:b.com") || len(got) < model.MaxQueryBytes || len(got) > 2*model.MaxQueryBytes {
		t.Errorf("got %d bytes", len(got))
	}
}

func FuzzReader(f *testing.F) {
	for _, saved := range fixture.Saved("domain\n\"ü.com\",,\nb.com # c\n") {
		f.Add(saved)
	}
	f.Fuzz(func(t *testing.T, list string) {
		last := 0
		for reader := NewReader(strings.NewReader(list), ""); ; {
			batch, err := reader.Next()
			for _, item := range batch.Items {
				if item.Line <= last || item.Text == "" || strings.ContainsAny(item.Text, "\r\n") || len(item.Text) > 3*maxLineBytes {
					t.Fatalf("after line %d came %+v", last, item)
				}
				last = item.Line
			}
			if err != nil {
				return
			}
		}
	})
}
