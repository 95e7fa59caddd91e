package querylist

import (
	"strings"
	"testing"
)

func TestAFirstLineThatMayBeAQueryIsKept(t *testing.T) {
	for _, first := range []string{
		"example com", "Example com", "EXAMPLE DE", "www example co uk", "example shop", "example, com", "8 8 8 8", "15169 13335 64496",
	} {
		for below, want := range map[string]string{"\nb.com": " 2:b.com", "\n\nb.com": " 3:b.com"} {
			if got, notes := readAll(strings.NewReader(first + below)); got != "1:"+first+want || notes != "" {
				t.Errorf("%q: got %q, %q", first+below, got, notes)
			}
		}
	}
}

func TestATitleIsSkippedWithANote(t *testing.T) {
	for _, title := range []string{
		"My domains", "my domains", "Threat report", "Acme Inc", "things to check",
	} {
		got, notes := readAll(strings.NewReader(title + "\nb.com"))
		if got != "2:b.com" || notes != `line 1 was taken as a title, "`+title+`", and skipped` {
			t.Errorf("%q: got %q, %q", title, got, notes)
		}
	}
}
