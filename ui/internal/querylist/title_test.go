package querylist

import (
	"strings"
	"testing"
)

func TestAFirstLineThatMayBeAQueryIsKept(t *testing.T) {
	for _, first := range []string{
		"example com", "Example com", "EXAMPLE DE", "www example co uk", "example shop", "example, com", "8 8 8 8", "15169 13335 64496",
		"example [.] com", "192.0.2.0 - 192.0.2.255", "- 15169", "- ZG39-ARIN",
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
		"My domains", "my domains", "Threat report", "Acme Inc", "things to check", "Domains, March 2026", "Kunden, Stand Mai",
	} {
		got, notes := readAll(strings.NewReader(title + "\nb.com"))
		if got != "2:b.com" || notes != `line 1 was taken as a title, "`+title+`", and skipped` {
			t.Errorf("%q: got %q, %q", title, got, notes)
		}
	}
}

func TestListsFromDocuments(t *testing.T) {
	for _, c := range [][3]string{
		{"My domains\n==========\na.com\n\n---\nb.com", "3:a.com 6:b.com", "line 1 was taken as a title"},
		{"Inventory\n---------\n\na.com", "4:a.com", "line 1 was taken as a title"},
		{"Inventory\n\n---\na.com", "1:Inventory 4:a.com", ""},
		{"GOGL\n---\na.com", "1:GOGL 3:a.com", ""},
		{"Google, 15169\nAS1", "1:Google, 15169 2:AS1", ""},
		{"Here is the list:\n```text\n- a.com\n* b.com\n```", "3:- a.com 4:* b.com", "line 1 was taken as a title"},
		{"To do:\n1. a.com\n2) AS 1\n10.\t8.8.8.8\n11. b [.] com", "2:a.com 3:AS 1 4:8.8.8.8 5:b [.] com", "line 1 was taken as a title"},
		{"163. com\n. a.com", "1:163. com 2:. a.com", ""},
	} {
		if got, notes := readAll(strings.NewReader(c[0])); got != c[1] || !strings.Contains(notes, c[2]) || c[2] == "" && notes != "" {
			t.Errorf("%q: got %q, %q", c[0], got, notes)
		}
	}
}
