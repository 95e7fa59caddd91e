package querylist

import (
	"strings"

	"whither/model"
	"whither/resolver"
)

// syntaxOnly reads a text without routing it, so a file is read alike whatever the registries hold.
var syntaxOnly Router = func(text string) model.Route {
	return resolver.New(nil).Resolve(text, resolver.Options{})
}

func isValid(text string) bool { return syntaxOnly(text).Problem == nil }

// isPlainlyQuery is also true of a query with a bullet or spaces, such as "- a.com" and "a [.] com".
func isPlainlyQuery(text string) bool {
	text = strings.TrimLeft(text, "-*•> ")
	return looksLikeQuery(text) || queryInside.MatchString(text) && isValid(text)
}
