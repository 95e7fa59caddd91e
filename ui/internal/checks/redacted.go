package checks

import (
	"slices"
	"strings"
)

// The members of RFC 9537.
var (
	redactions = arrayOf(objectOf(schemaOf(
		required("name", objectOf(redactionLabel, eitherMember("type", "description", ruleRedactedName)), ruleRedactedName),
		optional("prePath", redactionPath),
		optional("postPath", redactionPath),
		optional("replacementPath", redactionPath),
		optional("pathLang", anyString),
		optional("method", registered([]string{"removal", "emptyValue", "partialValue", "replacementValue"}, ruleRedactedMethod)),
		optional("reason", objectOf(redactionLabel)),
	), pathsFitMethod))
	redactionLabel = schemaOf(optional("type", anyString), optional("description", anyString))
)

func redactionPath(v *validator, n node) {
	if v.expectString(n) && usesJSONPath(n.parent()) && !couldBeJSONPath(n.text()) {
		v.flag(ruleRedactedPath, n)
	}
}

func usesJSONPath(redaction node) bool {
	return !redaction.has("pathLang") || redaction.member("pathLang").text() == "jsonpath"
}

// couldBeJSONPath checks the root, and that brackets and quotes are closed.
func couldBeJSONPath(path string) bool {
	depth := 0
	var quote byte
	for i := 0; i < len(path) && depth >= 0; i++ {
		switch c := path[i]; {
		case quote != 0 && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case c == '\'' || c == '"':
			quote = c
		case c == '[' || c == '(':
			depth++
		case c == ']' || c == ')':
			depth--
		}
	}
	return strings.HasPrefix(path, "$") && depth == 0 && quote == 0
}

func pathsFitMethod(v *validator, redaction node) {
	method, postPath := redaction.member("method").text(), redaction.member("postPath")
	// A field that was replaced by another one is gone, and needs no postPath.
	isGone := redaction.has("prePath") || redaction.has("replacementPath")
	fieldRemains := method == "emptyValue" || method == "partialValue" || method == "replacementValue" && !isGone
	switch {
	case postPath.exists() && redaction.has("prePath"):
		v.flagName(ruleRedactedBoth, redaction, "prePath and postPath")
	case fieldRemains && !postPath.exists():
		v.flagName(ruleRedactedPostPath, redaction, "postPath")
	case method == "emptyValue" && usesJSONPath(redaction) && isRemovable(postPath.text()):
		v.flag(ruleRedactedEmptied, postPath)
	}
}

var (
	memberPathPattern   = pattern(`^\$.*(\.[A-Za-z]\w*|\[['"]\w+['"]\])$`)
	propertyPathPattern = pattern(`@\[0\] *== *['"]([a-z-]+)['"]\)?\]\[3\]$`)
)

// isRemovable reports whether a path clearly selects a member of an object, or the whole value of an
// optional jCard property.
func isRemovable(path string) bool {
	if match := propertyPathPattern().FindStringSubmatch(path); match != nil {
		return !slices.Contains([]string{"fn", "version", "adr", "n"}, match[1])
	}
	return memberPathPattern().MatchString(path) && !strings.Contains(path, "vcardArray")
}

func isPlaceholder(text string) bool {
	return len(text) >= len("XXXX") && consistsOf(text, "Xx") ||
		slices.ContainsFunc([]string{"redacted", "redacted for privacy", "data redacted"}, func(placeholder string) bool {
			return strings.EqualFold(text, placeholder)
		})
}
