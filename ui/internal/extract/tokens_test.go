package extract

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Random bytes seldom put a meaningful token at the start or end of a line, where indexes go wrong.
func TestRandomTokensGiveCleanIndicators(t *testing.T) {
	tokens := append(strings.Fields(`[.] (at) [dot] [://] . .. : :: / :// @ = " < > [ ] ( ) \ \u00 &amp; #011 - _ % 0x1 07 1
		192.0.2.1 2001:db8:: AS ASN a example.com http cid xmlns by from <http <html> <a href=3D é 访 … Received: From:`),
		" ", " ", " ", "\n", "\n", "\r", "\x1b[", "\u200b", sender, sender+"\n")
	random := rand.New(rand.NewPCG(1, 2))
	for range 10_000 {
		var text strings.Builder
		for range 1 + random.IntN(8) {
			text.WriteString(tokens[random.IntN(len(tokens))])
		}
		e := New(Options{})
		e.AddText(1, text.String())
		e.readMessage([]byte(text.String()), 0)
		e.readHTML([]byte(text.String()))
		for _, found := range e.Result().Indicators {
			if found.Text == "" || strings.ContainsAny(found.Text, " @[]()<>\"\\") {
				t.Fatalf("%q gave %q", text.String(), found.Text)
			}
		}
	}
}
