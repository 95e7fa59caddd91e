package comparison

import (
	"slices"
	"strings"
	"testing"

	"whither/ui/internal/compare"
)

func TestFactEntries(t *testing.T) {
	for _, c := range []struct {
		typ           compare.Type
		before, after string
		want          []string
	}{
		{compare.Date, "2030-01-02T03:00:00Z", "2031-01-02T03:00:00Z", []string{"~|2030-01-02|2031-01-02"}},
		{compare.Date, "2030-01-02T03:00:00Z", "2030-01-02T04:00:00Z", []string{"~|2030-01-02 03:00:00Z|2030-01-02 04:00:00Z"}},
		{compare.Date, "", "2030-01-02T04:00:00Z", []string{"+||2030-01-02"}},
		{compare.List, "a b", "c a", []string{"-|b|", "+||c"}},
		{compare.List, "a", "b", []string{"~|a|b"}},
	} {
		var got []string
		for _, e := range FactEntries(&compare.FactPair{Type: c.typ, Change: compare.Changed, Old: strings.Fields(c.before), New: strings.Fields(c.after)}) {
			got = append(got, string(e.Mark)+"|"+e.Old+"|"+e.New)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%q against %q: got %q", c.before, c.after, got)
		}
	}
}

func TestPreview(t *testing.T) {
	for json, want := range map[string]string{
		`"text"`:          `"text"`,
		`[1,2,3,4,5,6,7]`: "[1, 2, 3, 4, 5, 6, …]",
		`{"value":"v","href":"h","type":"t","rel":"related"}`: "{related, h}",
		`{"objectClassName":"entity","port43":"w","vcardArray":["vcard",[["version",{},"text","4.0"],["fn",{},"text","Desk"]]],"roles":["abuse"]}`: "{abuse, Desk, w}",
	} {
		if got := Preview(json); got != want {
			t.Errorf("%s: got %s", json, got)
		}
	}
}

func TestAnEntryFitsEveryWidth(t *testing.T) {
	long := strings.Repeat("長いvalue ", 50)
	for width := 12; width < 200; width++ {
		for _, e := range []Entry{{Changed, long, long, long, long}, {Added, strings.Repeat("x", width/2), "", long, ""}} {
			lines := e.Draw(width)
			for _, line := range lines {
				if line.Width() > width || len(lines) > 1+maxCellLines {
					t.Fatalf("width %d: %d lines, and %q", width, len(lines), line.String())
				}
			}
		}
	}
}
