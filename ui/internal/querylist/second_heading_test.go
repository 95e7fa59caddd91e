package querylist

import (
	"strings"
	"testing"
)

func TestASecondHeading(t *testing.T) {
	const (
		top   = "Domain,Type\na.com,x\n"
		first = "Domain|Type 2:a.com=a.com|x"
	)
	for _, c := range []struct{ below, rows, rest string }{
		{"\nOwner,Domain\nx.org,b.com", "", `error: line 4 starts another table, with "Domain" in column 2 instead of 1`},
		{"\nOwner,Domain\nx.org,", "", "error: line 4 starts another table"},
		{"type,domain\nx.org,b.com", "", "error: line 3 starts another table"},
		{"\nDomain,Owner\nb.com,me", " 5:b.com=b.com|me", "line 4 repeats the heading"},
		{"\nDomain,Code,Owner\ncom,us,me", " 5:com=com|us,me", "line 4 repeats the heading"},
		{"DOMAIN,TYPE\nb.com,y", " 4:b.com=b.com|y", "line 3 repeats the heading"},
		{"domain,TLD", " 3:domain=domain|TLD", ""},
		{"\nb.com,domain", " 4:b.com=b.com|domain", ""},
		{"\n,domain", " 4:=|domain", "line 4 has no query"},
		{"TBD,domain\nb.com,domain\nn/a,domain", " 3:TBD=TBD|domain 4:b.com=b.com|domain 5:n/a=n/a|domain", ""},
	} {
		rows, rest := readTable(strings.NewReader(top+c.below), "domain")
		if rows != first+c.rows || !strings.Contains(rest, c.rest) || c.rest == "" && rest != "" {
			t.Errorf("%q: got %q, %q", c.below, rows, rest)
		}
	}
}
