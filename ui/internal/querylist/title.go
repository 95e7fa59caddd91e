package querylist

import (
	"regexp"
	"slices"
	"strings"
)

// openingLine is a line above a list's first query.
type openingLine struct {
	Item
	filled     int
	setApart   bool // a blank line, a fence or a rule follows
	underlined bool
}

var (
	capitalized = regexp.MustCompile(`^\PL*\p{Lu}`)
	properWord  = regexp.MustCompile(`^\p{Lu}\p{Ll}+$`)
	commonTLD   = regexp.MustCompile(`(?i)\W(com|net|org|[a-z]{2})$`)
)

// isTitle is true of words that hold no query. One word alone may be a TLD or a handle.
func (o openingLine) isTitle() bool {
	words := len(strings.Fields(o.Text))
	switch {
	case len(o.Text) >= keptBytes:
		return false
	case strings.HasSuffix(o.Text, ":"), o.underlined && (words > 1 || properWord.MatchString(o.Text)):
		return true
	case isMistypedQuery(o.Text):
		return false
	case o.setApart && words > 2:
		return true
	}
	return words > 1 && !queryInside.MatchString(o.Text) && (o.filled == 1 || o.setApart || isTitleWithComma(o.Text))
}

// isTitleWithComma tells "Domains, March 2026" from a row of cells such as "Google, 15169".
func isTitleWithComma(line string) bool {
	parts := strings.Split(line, ", ")
	return len(parts) > 1 && isWordedAsTitle(line) && !slices.ContainsFunc(parts, looksLikeQuery)
}

// isMistypedQuery is true of "example com" and "8 8 8 8". The router would also mend
// "My domains" and "Threat report", since many words are TLDs, so its fix alone is not enough.
func isMistypedQuery(line string) bool {
	if isNumber(strings.Join(strings.FieldsFunc(line, isSeparator), "")) {
		return true
	}
	return syntaxOnly.isMistyped(line) && (commonTLD.MatchString(line) || !isWordedAsTitle(line))
}

func isWordedAsTitle(line string) bool {
	return capitalized.MatchString(line) || slices.ContainsFunc(strings.FieldsFunc(line, isSeparator), isHeading)
}
