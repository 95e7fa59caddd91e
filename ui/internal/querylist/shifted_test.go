package querylist

import (
	"strings"
	"testing"
)

func TestShiftedRowIsNotLookedUp(t *testing.T) {
	for _, c := range []struct{ table, column, want string }{
		{"Owner,Domain\nSmith, Inc,a.com", "domain", "Inc,a.com"},
		{"Owner;Domain\nShop; old.com;a.com", "domain", "old.com,a.com"},
		{"Owner,Domain,Note\nSmith, Inc,a.com,", "domain", "Inc,a.com"},
		{"Jones,b.com\nSmith, Inc,a.com", "2", "Inc,a.com"},
		{"ASN,Owner\n15,169,Google", "asn", "15,169"},
		{"Domain,Owner\nexample,com,me", "domain", "example,com"},
		{"Links,URL\nsee,https://old.com/x,https://a.com", "url", ""},
	} {
		all, err := ReadAll(strings.NewReader(c.table), c.column)
		if err != nil || len(all.Notes) != 1 || !strings.Contains(all.Notes[0], "not looked up") {
			t.Errorf("%q: got %+v, %v", c.table, all, err)
			continue
		}
		if got := all.Items[len(all.Items)-1].Text; got != c.want || isValid(got) {
			t.Errorf("%q: got the query %q", c.table, got)
		}
	}
}

func TestALongRowKeepsAQueryThatCannotHaveMoved(t *testing.T) {
	for _, c := range []struct{ table, column, want string }{
		{"Domain,Owner\na.com,Smith, Inc", "domain", "a.com"},
		{"ASN,Owner\n15169,Google, LLC", "asn", "15169"},
		{"Owner,Domain,Mail\nSmith,a.com,me@b.com,", "domain", "a.com"},
		{"Owner,TLD\nVerisign,com,", "tld", "com"},
		{"Jones,b.com\nSmith,a.com,renewed", "2", "a.com"},
	} {
		all, err := ReadAll(strings.NewReader(c.table), c.column)
		if err != nil || all.Items[len(all.Items)-1].Text != c.want {
			t.Errorf("%q: got %+v, %v", c.table, all, err)
		}
	}
}
