package pane

import (
	"testing"

	"whither/testdata/fixture"
)

func TestACurlLineCannotBreakOutOfItsQuotes(t *testing.T) {
	fixture.Contains(t, curlLine(`https://a.example/?x=';rm\`), `'https://a.example/?x=%27;rm%5C'`)
}
