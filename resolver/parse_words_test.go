package resolver

import (
	"testing"

	"whither/model"
)

func TestWordsWithSpacesOfferAnEntitySearch(t *testing.T) {
	search := func(pattern string) model.Suggestion {
		return model.Suggestion{Kind: model.SuggestEntitySearch, Text: "entities?fn=" + pattern}
	}
	fix := func(text string) model.Suggestion { return model.Suggestion{Kind: model.SuggestFix, Text: text} }
	for input, want := range map[string]model.Suggestion{
		"Google LLC": search("Google LLC*"), "google llc": search("google llc*"), `"Siemens  AG"`: search("Siemens AG*"),
		"Cloudflare, Inc.": search("Cloudflare, Inc*"), "AT&T Services": search("AT%26T Services*"), "Level 3": search("Level 3*"),
		"Société Générale": search("Société Générale*"), "Example (UK) Ltd": search("Example (UK) Ltd*"), "Example Host*": search("Example Host*"),
		"example com": fix("example.com"), "Example COM": fix("Example.COM"), "bbc co uk": fix("bbc.co.uk"),
		"www example shop": fix("www.example.shop"), "8 8 8 8": fix("8.8.8.8"), "see example.com": fix("example.com"),
	} {
		if route := New(nil).Resolve(input, Options{}); route.Status != model.RouteInvalid || route.Suggestion == nil || *route.Suggestion != want {
			t.Errorf("%s: got %s, %+v; want %+v", input, route.Status, route.Suggestion, want)
		}
	}
}
