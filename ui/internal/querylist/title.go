package querylist

import (
	"slices"
	"strings"

	"whither/internal/lazyregexp"
)

// leadingLine is a line above a list's first query.
type leadingLine struct {
	Item
	filled       int
	hasSeparator bool // a blank line, a fence or a rule follows
	underlined   bool
}

var (
	capitalized = lazyregexp.New(`^\PL*\p{Lu}`)
	properWord  = lazyregexp.New(`^\p{Lu}\p{Ll}+$`)
	commonTLD   = lazyregexp.New(`(?i)\W(com|net|org|[a-z]{2})$`)
)

// isTitle reports whether the line is text without a query. A single word may be a TLD or a handle.
func (o leadingLine) isTitle() bool {
	words := len(strings.Fields(o.Text))
	switch {
	case len(o.Text) >= maxLineBytes:
		return false
	case strings.HasSuffix(o.Text, ":"), o.underlined && (words > 1 || properWord().MatchString(o.Text)):
		return true
	case isMistypedQuery(o.Text):
		return false
	case o.hasSeparator && words > 2:
		return true
	}
	return words > 1 && !queryInside().MatchString(o.Text) && (o.filled == 1 || o.hasSeparator || isTitleWithComma(o.Text))
}

// isTitleWithComma distinguishes "Domains, March 2026" from a row of cells such as "Google, 15169".
func isTitleWithComma(line string) bool {
	parts := strings.Split(line, ", ")
	return len(parts) > 1 && isWordedAsTitle(line) && !slices.ContainsFunc(parts, looksLikeQuery)
}

// isMistypedQuery matches "example com" and "8 8 8 8". A correction from the router is not enough
// evidence: many words are TLDs, so it also corrects "My domains" and "Threat report".
func isMistypedQuery(line string) bool {
	if isNumber(strings.Join(strings.FieldsFunc(line, isSeparator), "")) {
		return true
	}
	return syntaxOnly.isMistyped(line) && (commonTLD().MatchString(line) || !isWordedAsTitle(line))
}

func isWordedAsTitle(line string) bool {
	return capitalized().MatchString(line) || slices.ContainsFunc(strings.FieldsFunc(line, isSeparator), isHeading)
}
