package querylist

import (
	"strings"

	"whither/model"
	"whither/resolver"
)

// syntaxOnly parses a query without bootstrap files, so that they do not affect how a list is read.
var syntaxOnly Router = func(text string) model.Route {
	return resolver.New(nil).Resolve(text, resolver.Options{})
}

func isValid(text string) bool { return syntaxOnly(text).Problem == nil }

// isListedQuery is like looksLikeQuery, but also accepts a bullet or spaces, as in "- a.com" and "a
// [.] com".
func isListedQuery(text string) bool {
	text = strings.TrimLeft(text, "-*•> ")
	return looksLikeQuery(text) || queryInside().MatchString(text) && isValid(text)
}
