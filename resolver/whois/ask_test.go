package whois

import (
	"errors"
	"io"
	"net"
	"strings"
	"testing"

	"whither/testdata/fixture"
)

func TestQuerySyntaxOfEachServer(t *testing.T) {
	for address, want := range map[string]string{
		"whois.eu/example.eu":                  "example.eu",
		"WHOIS.denic.de:43/example.de":         "-T dn,ace example.de",
		"whois.jprs.jp/example.co.jp":          "example.co.jp/e",
		"whois.punktum.dk/example.dk":          "--charset=utf-8 --show-handles example.dk",
		"whois.verisign-grs.com/example.com":   "domain example.com",
		"ccwhois.verisign-grs.com/example.cc":  "domain example.cc",
		"whois.verisign-grs.com/192.0.2.1":     "192.0.2.1",
		"whois.arin.net/192.0.2.1":             "n + 192.0.2.1",
		"whois.arin.net/2001:db8::%2F32":       "r + = 2001:db8::/32",
		"whois.arin.net/AS64500":               "a + 64500",
		"whois.arin.net/AS64500-ARIN":          "AS64500-ARIN",
		"whois.ripe.net/AS64500":               "AS64500",
		"whois.denic.de.example.net/sample.de": "sample.de",
	} {
		server := &fixture.Whois{Answer: func(_ net.Conn, _, line string) string { return line }}
		sent, echo, err := Ask(t.Context(), server.Dial, "whois://"+address)
		if err != nil || sent != want || string(echo) != want {
			t.Errorf("%s: sent %q, arrived as %q, %v; want %q", address, sent, echo, err, want)
		}
	}
}

func TestAQueryCannotAddALine(t *testing.T) {
	server := &fixture.Whois{Answer: func(net.Conn, string, string) string { return "" }}
	for _, name := range []string{"a.eu%0D%0Ab.eu", "a.eu%0Ab.eu", "a.eu%0D", "a%00.eu", "a%C2%85.eu"} {
		if _, _, err := Ask(t.Context(), server.Dial, "whois://whois.example/"+name); !errors.Is(err, errControlCharacter) || server.Asked() != "" {
			t.Errorf("%s: %v, having sent %q", name, err, server.Asked())
		}
	}
}

func TestAnAnswerIsAtMostOneMiB(t *testing.T) {
	for size, want := range map[int]error{1 << 20: nil, 1<<20 + 1: ErrTooLarge} {
		server := &fixture.Whois{Answer: func(net.Conn, string, string) string { return strings.Repeat("x", size) }}
		if _, body, err := Ask(t.Context(), server.Dial, "whois://whois.example/a.eu"); !errors.Is(err, want) || len(body) != 1<<20 {
			t.Errorf("of %d bytes, %d were kept: %v", size, len(body), err)
		}
	}
}

func TestResetTruncatesAnAnswerWithoutAClosingLine(t *testing.T) {
	record := fixture.WhoisRecord("a.eu")
	for text, want := range map[string]error{
		record:                                   io.ErrUnexpectedEOF,
		record[:20]:                              io.ErrUnexpectedEOF,
		record + ">>> Last update of WHOIS data": io.ErrUnexpectedEOF,
		record + ">>> Last update of WHOIS database: today <<<\n": nil,
	} {
		server := &fixture.Whois{Answer: func(conn net.Conn, _, _ string) string { return fixture.Reset(conn, text) }}
		_, body, err := Ask(t.Context(), new(net.Dialer).DialContext, "whois://"+server.Listen(t)+"/a.eu")
		if !errors.Is(err, want) || string(body) != text {
			t.Errorf("%q: got %q, %v; want %v", text, body, err, want)
		}
	}
}
