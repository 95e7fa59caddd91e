package checks

import (
	"errors"
	"slices"
	"strings"

	"whither/internal/pathquery"
	"whither/ui/internal/vocabulary"
)

// The members of RFC 9537.
var (
	redactions = arrayOf(objectOf(schemaOf(
		required("name", objectOf(redactionLabel, eitherMember("type", "description", ruleRedactedName)), ruleRedactedName),
		optional("prePath", redactionPath),
		optional("postPath", redactionPath),
		optional("replacementPath", redactionPath),
		optional("pathLang", anyString),
		optional("method", registered(vocabulary.RedactionMethods, ruleRedactedMethod)),
		optional("reason", objectOf(redactionLabel)),
	), pathsFitMethod))
	redactionLabel = schemaOf(optional("type", anyString), optional("description", anyString))
)

// redactionPath checks the syntax of a path. [validator.evaluatePaths] checks what it selects.
func redactionPath(v *validator, n node) {
	if v.expectString(n) && usesJSONPath(n.parent()) {
		v.flagPathError(n, v.document(n).Check(n.text()))
	}
}

// document returns the whole answer, which paths start from even in a search result.
func (v *validator) document(n node) *pathquery.Document {
	if v.paths == nil {
		v.paths = pathquery.New(n.tree.text)
	}
	return v.paths
}

func (v *validator) flagPathError(path node, err error) {
	if errors.Is(err, pathquery.ErrTooCostly) {
		v.flag(ruleRedactedCostly, path)
	} else if err != nil {
		v.flag(ruleRedactedPath, path)
	}
}

func usesJSONPath(redaction node) bool {
	return !redaction.has("pathLang") || redaction.member("pathLang").text() == "jsonpath"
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
	case postPath.exists() && (method == "removal" || !redaction.has("method")):
		v.flag(ruleRedactedRemovalPath, postPath)
	case usesJSONPath(redaction):
		v.evaluatePaths(redaction, method)
	}
}

// evaluatePaths checks what the paths of a redaction select. A prePath is about the answer before the
// redaction, so it may select anything or nothing.
func (v *validator) evaluatePaths(redaction node, method string) {
	document := v.document(redaction)
	for _, name := range []string{"prePath", "postPath", "replacementPath"} {
		path := redaction.member(name)
		if !path.isString() || document.Check(path.text()) != nil {
			continue
		}
		switch matches, err := document.Select(path.text()); {
		case err != nil:
			v.flagPathError(path, err)
		case name == "prePath":
		case len(matches) == 0:
			v.flag(ruleRedactedUnmatched, path)
		case name == "postPath" && method == "emptyValue":
			v.emptiedValues(path, matches)
		}
	}
}

func (v *validator) emptiedValues(path node, matches []*pathquery.Match) {
	rule, isKnown := v.emptied[path.text()]
	if !isKnown {
		if slices.ContainsFunc(matches, v.isRemovable) {
			rule = ruleRedactedEmptied
		} else if slices.ContainsFunc(matches, func(match *pathquery.Match) bool { return v.isValue(match) && !isEmptyValue(match.Node) }) {
			rule = ruleRedactedNotEmpty
		}
		v.emptied[path.text()] = rule
	}
	if rule != nil {
		v.flag(rule, path)
	}
}

// isRemovable reports whether a match is a member of an object, or the whole value of an optional jCard
// property.
func (v *validator) isRemovable(match *pathquery.Match) bool {
	property, position := v.paths.CardProperty(match)
	if len(property) == 0 {
		name, _ := pathquery.Step(match, max(len(match.Path)-1, 0))
		return name != "" && name != "vcardArray"
	}
	_, part := pathquery.Step(match, position)
	name, _ := property[partName].(string)
	return part == partValue && len(match.Path) == position+1 && !slices.Contains([]string{"fn", "version", "adr", "n"}, name)
}

// isValue is false for a whole jCard property, and for its name, parameters and type. Some servers
// point at those, and they cannot be empty.
func (v *validator) isValue(match *pathquery.Match) bool {
	property, position := v.paths.CardProperty(match)
	_, part := pathquery.Step(match, position)
	return property == nil || part >= partValue
}

func isEmptyValue(value any) bool {
	switch value := value.(type) {
	case []any:
		return !slices.ContainsFunc(value, func(part any) bool { return !isEmptyValue(part) })
	case map[string]any:
		return len(value) == 0
	}
	return value == nil || value == ""
}

func isPlaceholder(text string) bool {
	return len(text) >= len("XXXX") && consistsOf(text, "Xx") ||
		slices.ContainsFunc([]string{"redacted", "redacted for privacy", "data redacted"}, func(placeholder string) bool {
			return strings.EqualFold(text, placeholder)
		})
}
