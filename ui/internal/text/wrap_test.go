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
		{24, "https://rdap.example/ip/|2001:db8:1000::53"},
		{30, "https://rdap.example/ip/|192.0.2.1"},
		{35, "https://rdap.example/ip/|192.0.2.0/24"},
		{22, "https://|rdap.registry.example/|help"},
		{22, "GET https://|rdap.registry.example/|help"},
		{22, "ask |rdap.registry.example/|help"},
		{16, "https://rdap.|registry.|example.org/help"},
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

func TestWrappedLinesStandUnderTheTextAfterAMark(t *testing.T) {
	for line, want := range map[string]string{
		"! one two three":   "! one two|  three",
		"▸ ! one two three": "▸ ! one two|    three",
		"!one two three":    "!one two|three",
		"a one two three":   "a one two|three",
	} {
		var got []string
		for _, wrapped := range New(Warn, line).WrapAfterMarks(11) {
			got = append(got, wrapped.String())
		}
		if strings.Join(got, "|") != want {
			t.Errorf("got %q, want %s", got, want)
		}
	}
}

func TestCutMarksOnlyAnUnfinishedParagraph(t *testing.T) {
	lines := []Line{New(Plain, "a"), New(Plain, "full"), New(Plain, "b"), {}, New(Plain, "c")}
	for height, want := range []string{"", "a …", "a|ful…", "a|full|b", "a|full|b|", "a|full|b||c", "a|full|b||c"} {
		var got []string
		for _, line := range Cut(lines, 4, height) {
			got = append(got, line.String())
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%d lines: got %q, want %s", height, got, want)
		}
	}
}
