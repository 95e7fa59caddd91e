package report

import (
	"slices"
	"testing"

	"whither/model"
)

func TestWhoisNoteCodes(t *testing.T) {
	query := model.Query{Type: model.TypeDomain, Key: model.Key{Registry: model.DNS, Name: "example.ac.uk"}}
	missed := func(whois model.Whois) model.Route {
		return model.Route{Query: query, Status: model.RouteMissed, Miss: &model.Miss{Kind: model.MissUnlistedTLD}, Whois: &whois}
	}
	matched := func(base string, whois *model.Whois) model.Route {
		return model.Route{Query: query, Status: model.RouteMatched, BaseURLs: []string{base}, Whois: whois}
	}
	for name, c := range map[string]struct {
		route model.Route
		want  []NoteCode
	}{
		"a TLD":                      {missed(model.Whois{Suffix: "uk", Host: "whois.example"}), []NoteCode{NoteWhois}},
		"a TLD with no host":         {missed(model.Whois{Suffix: "uk"}), []NoteCode{0}},
		"a second level comes first": {matched("http://a/", &model.Whois{Suffix: "ac.uk", Host: "whois.example"}), []NoteCode{NoteWhois, NoteNotEncrypted}},
		"a second level, no host":    {matched("https://a/", &model.Whois{Suffix: "ac.uk"}), []NoteCode{0}},
		"a named server":             {matched("whois://a/", nil), []NoteCode{NoteNotEncrypted}},
	} {
		var got []NoteCode
		for _, note := range Notes(&c.route) {
			got = append(got, note.Code)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
