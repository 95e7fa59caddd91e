package model_test

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
)

func TestCheckJSONReportsPositionAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"{\n  \"é\": 1,,\n}": "line 2, column 10: invalid character ','",
		"{\r\"a\" 1}":        "line 2, column 5",
		`{"a": [1, 2`:        "ends in the middle",
		"<!DOCTYPE html>":    "HTML",
		" \n":                "empty",
		`{“a”: 1}`:           "invalid character '“'",
		"[1,\n]":             "line 1, column 3: JSON allows no comma",
		"{\n// note\n}":      "line 2, column 1: JSON allows no comments",
		"```json\n{}\n```":   "Markdown fence",
		`{} {}`:              "line 1, column 4",
	} {
		fixture.Contains(t, fmt.Sprint(model.CheckJSON([]byte(text))), want)
	}
}

func TestDepthLimit(t *testing.T) {
	nested := func(depth int) []byte {
		return []byte(strings.Repeat("[", depth) + `"\"[["` + strings.Repeat("]", depth))
	}
	if err := model.CheckJSON(nested(100)); err != nil {
		t.Errorf("depth 100: %v", err)
	}
	if err := model.CheckJSON(nested(101)); !errors.Is(err, model.ErrTooDeep) {
		t.Errorf("depth 101: %v", err)
	}
}

func TestDecodeText(t *testing.T) {
	const text = "bücher.example – “ß”\n"
	for name, saved := range fixture.Saved(text) {
		if got, _ := model.DecodeText([]byte(saved)); strings.TrimSpace(string(got)) != strings.TrimSpace(text) {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestDecodeJSONWithDoubleByteEncoding(t *testing.T) {
	// In Shift JIS the first string is a character that ends in a backslash's byte,
	// and the second has a real escape after one that ends in a high byte.
	text, encoding, err := model.DecodeJSON([]byte("[\"\x95\x5c\", \"\x82\xa0\\\"\", \"com\"]"))
	if err != nil || encoding != model.Windows1252 || !strings.HasSuffix(string(text), `\"", "com"]`) {
		t.Errorf("got %q, %s, %v", text, encoding, err)
	}
	if _, _, err := model.DecodeJSON([]byte("[\"\xe9\\\"\" 1]")); !strings.Contains(fmt.Sprint(err), "column 8") {
		t.Errorf("an error of the file's own became %v", err)
	}
}

func TestRangePrefixes(t *testing.T) {
	for _, c := range [][3]string{
		{"8.8.8.0", "8.8.8.255", "[8.8.8.0/24]"},
		{"193.0.0.0", "193.0.23.255", "[193.0.0.0/20 193.0.16.0/21]"},
		{"0.0.0.0", "255.255.255.255", "[0.0.0.0/0]"},
		{"10.0.0.1", "10.0.0.4", "[10.0.0.1/32 10.0.0.2/31 10.0.0.4/32]"},
		{"2001:db8::", "2001:db8::ffff", "[2001:db8::/112]"},
		{"10.0.0.2", "10.0.0.1", "[]"},
		{"10.0.0.1", "::1", "[]"},
	} {
		if got := fmt.Sprint(model.RangePrefixes(netip.MustParseAddr(c[0]), netip.MustParseAddr(c[1]))); got != c[2] {
			t.Errorf("%s - %s: got %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestSplitURL(t *testing.T) {
	for address, want := range map[string]string{
		"https://r.example/com/v1/domain/a.com":           "https://r.example/com/v1/ domain/a.com",
		"https://r.example/ip/192.0.2.0/24":               "https://r.example/ ip/192.0.2.0/24",
		"https://r.example/domain/entity/help":            "https://r.example/domain/ entity/help",
		"https://r.example/x/domains?name=a*":             "https://r.example/x/ domains?name=a*",
		"https://r.example/ips/rirSearch1/rdap-up/1::/32": "https://r.example/ ips/rirSearch1/rdap-up/1::/32",
		"https://r.example/data-tools/support/terms":      " ",
		"https://r.example/domains":                       " ",
	} {
		if base, query, _ := model.SplitURL(fixture.Must(url.Parse(address))); base+" "+query != want {
			t.Errorf("%s: got %q %q", address, base, query)
		}
	}
}
