package pane

import (
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/ask"
)

func TestACurlLineCannotBreakOutOfItsQuotes(t *testing.T) {
	fixture.Contains(t, curlLine(`https://a.example/?x=';rm\`), `'https://a.example/?x=%27;rm%5C'`)
}

func TestAWhoisLineCannotBreakOutOfItsQuotes(t *testing.T) {
	for address, want := range map[string]string{
		"whois://whois.example/a.example":              `whois -h 'whois.example' -p 43 -- 'a.example'`,
		"whois://whois.example:4343/$(id)%20;%60id%60": "whois -h 'whois.example' -p 4343 -- '$(id) ;`id`'",
		`whois://a'b.example/x';id;'%5C`:               `whois -h 'ab.example' -p 43 -- 'x;id;'`, // fish reads \' as a quote inside quotes
	} {
		content := &Content{Fetch: Fetch{Address: address}}
		if got := content.Curl(0).(ask.Copy).Value; got != want {
			t.Errorf("%s is copied as %s, want %s", address, got, want)
		}
	}
}
