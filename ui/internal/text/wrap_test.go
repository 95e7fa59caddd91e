package text

import (
	"strings"
	"testing"
)

func TestWrapBreakPoints(t *testing.T) {
	for _, test := range []struct {
		width int
		want  string
	}{
		{24, "https://rdap.example/|domain/example.com"},
		{14, "a.example/x?|first=1&|secondary=2"},
		{12, "see https://|example.org/|path"},
		{7, "a-b-|cdefgh"},
		{12, "on |2020-01-01"},
		{8, `abcdefg|h",`},
		{8, `abcdef|\u202eg`},
		{8, "a 東京都|千代田区"},
	} {
		var got []string
		for _, line := range New(Plain, strings.ReplaceAll(test.want, "|", "")).Wrap(test.width) {
			got = append(got, line.String())
		}
		if strings.Join(got, "|") != strings.ReplaceAll(test.want, " |", "|") {
			t.Errorf("got %q, want %s", got, test.want)
		}
	}
}
