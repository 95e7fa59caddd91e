package resolver

import (
	"slices"
	"strings"
	"unicode"

	"whither/internal/tlds"
	"whither/model"
)

// isProperName reports whether text is probably the name of an organisation or a person, such as
// "Google LLC", and not a domain name with spaces for dots, such as "example com".
func isProperName(text string) bool {
	words := strings.Fields(text)
	if len(words) < 2 || strings.ContainsAny(text, "\t\r\n;|[@:=") || !strings.ContainsFunc(text, unicode.IsLetter) {
		return false
	}
	last := strings.TrimPrefix(words[len(words)-1], ".")
	switch lower := strings.ToLower(last); {
	case strings.EqualFold(words[0], "www"), lower == "com", lower == "net", lower == "org":
		return false
	case last == lower && tlds.Exists(last):
		return len(last) != 2 && !slices.Contains(commonTLDs[:], last)
	}
	return true
}

// suggestionFor returns what to try in place of invalid input, or nil.
func suggestionFor(query *model.Query, problem *model.Problem, options *Options) *model.Suggestion {
	if problem.Kind == model.ProblemCharacter && options.Type == "" {
		if search := entitySearch(query); search != "" {
			return &model.Suggestion{Kind: model.SuggestEntitySearch, Text: search}
		}
	}
	if problem.Fix != "" {
		return &model.Suggestion{Kind: model.SuggestFix, Text: problem.Fix}
	}
	return nil
}

// entitySearch returns the search for an invalid query that is a proper name, or else "".
func entitySearch(query *model.Query) string {
	text := query.Input
	if len(query.Steps) > 0 {
		text = query.Steps[len(query.Steps)-1].Result
	}
	if !isProperName(text) {
		return ""
	}
	pattern := strings.TrimSuffix(strings.Join(strings.Fields(text), " "), "*") + "*"
	search, _ := parse("entities?fn="+strings.ReplaceAll(pattern, "%", "%25"), Options{})
	return search.Text
}
