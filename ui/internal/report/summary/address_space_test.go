package summary

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

func TestAddressSpaceIsToScale(t *testing.T) {
	// A bar has 64 cells at a width of 68.
	rows := routedRows(addressRoute("10.64.2.200", "10.0.0.0/8"), networkWith("10.64.2.0", "10.64.2.255", "10.64.0.0/21"))
	bar := func(before int, mark string, cells int) string {
		return "│ " + strings.Repeat("░", before) + strings.Repeat(mark, cells) + strings.Repeat("░", 64-before-cells) + " │"
	}
	fixture.Contains(t, pictureIn(rows, 68),
		bar(64*64/256, "┃", 1), "zoom 8,192×", bar(64*2/8, "█", 64/8), "zoom 8×", bar(64*200/256, "┃", 1), "16,777,216 addresses")
	rows = routedRows(numberRoute(131, 100, 131), `{"startAutnum":131,"endAutnum":131}`)
	fixture.Contains(t, pictureIn(rows, 68), bar(62, "█", 2), "AS100 - AS131", "32 numbers")
}

func TestAddressSpaceDrawsOnlyNestedRanges(t *testing.T) {
	linked := func(rel, path string) string {
		return fmt.Sprintf(`{"startAddress":"10.0.0.0","endAddress":"10.0.0.255","links":[{"rel":%q,"href":"https://a.example/%s"}]}`, rel, path)
	}
	under := func(parent string) string { return networkWith("10.0.0.0", "10.0.0.255", parent) }
	names := regexp.MustCompile(`also|bootstrap|parent|this|query`)
	for _, c := range []struct{ about, query, entry, body, want string }{
		{"a handle is no range", "10.0.0.1", "10.0.0.0/8", under("NET-10-0-0-0-0"), "bootstrap this query"},
		{"an up link", "10.0.0.1", "10.0.0.0/8", linked("up", "ip/10.0.0.0/16"), "bootstrap parent this query"},
		{"an up link without a length", "10.0.0.1", "10.0.0.0/8", linked("up", "ip/10.0.0.0"), "bootstrap this query"},
		{"a search link", "10.0.0.1", "10.0.0.0/8", linked("rdap-up", "ips/rirSearch1/rdap-up/10.0.0.0/16"), "bootstrap this query"},
		{"a parent elsewhere", "10.0.0.1", "10.0.0.0/8", under("10.1.0.0/16"), "bootstrap this query"},
		{"its own parent", "10.0.0.1", "10.0.0.0/8", under("10.0.0.0/24"), "bootstrap this query"},
		{"all space as parent", "10.0.0.1", "10.0.0.0/8", under("0.0.0.0 - 255.255.255.255"), "bootstrap this query"},
		{"a parent of the other family", "10.0.0.1", "10.0.0.0/8", under("::/8"), "bootstrap this query"},
		{"a parent above the entry", "10.0.0.1", "10.0.0.0/16", under("10.0.0.0/8"), "parent bootstrap this query"},
		{"a parent that is the entry", "10.0.0.1", "10.0.0.0/8", under("10.0.0.0/8"), "parent also bootstrap this query"},
		{"a parent across the entry", "10.0.0.1", "10.0.0.0/8", under("9.0.0.0 - 10.0.9.255"), "parent this query"},
		{"a query outside", "10.0.1.1", "10.0.0.0/8", under(""), "bootstrap this"},
		{"one address", "10.0.0.1", "10.0.0.0/8", networkWith("10.0.0.1", "10.0.0.1", ""), "bootstrap this"},
		{"nothing related", "11.0.0.1", "11.0.0.0/8", under(""), ""},
		{"reversed", "10.0.0.1", "10.0.0.0/8", networkWith("10.0.0.255", "10.0.0.0", "10.0.0.0/16"), ""},
		{"mixed", "10.0.0.1", "10.0.0.0/8", networkWith("10.0.0.0", "2001:db8::", ""), ""},
		{"all space", "10.0.0.1", "10.0.0.0/8", networkWith("0.0.0.0", "255.255.255.255", ""), ""},
	} {
		picture := pictureIn(routedRows(addressRoute(c.query, c.entry), c.body), 78)
		if got := strings.Join(names.FindAllString(picture, -1), " "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.about, got, c.want)
		}
	}
}

func TestMagnitudeMarksRounding(t *testing.T) {
	for fraction, want := range map[string]string{
		"1000": "1,000", "3/2": "1.5", "4/3": "~1.3", "8192/3": "~2,731", "4294967296": "4,294,967,296", "0x10000000000": "2^40", "0x10000000001": "~2^40",
	} {
		n, _ := new(big.Rat).SetString(fraction)
		if got := magnitude(n); got != want {
			t.Errorf("%s: got %s, want %s", fraction, got, want)
		}
	}
}
