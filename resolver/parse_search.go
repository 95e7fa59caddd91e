package resolver

import (
	"net/netip"
	"strings"

	"whither/internal/ascii"
	"whither/model"
)

// searchFields lists what each collection is searched by (RFC 9082, RFC 9910).
var searchFields = map[string][]string{
	"domains":     {"name", "nsLdhName", "nsIp"},
	"nameservers": {"name", "ip"},
	"entities":    {"fn", "handle"},
	"ips":         {"handle", "name"},
	"autnums":     {"handle", "name"},
}

// matchFold returns the item of known that equals word ignoring case, or "".
func matchFold(word string, known ...string) string {
	for _, candidate := range known {
		if strings.EqualFold(candidate, word) {
			return candidate
		}
	}
	return ""
}

// hasTextPatterns reports whether the collection is searched by free text, not by a name or an
// address.
func hasTextPatterns(collection string) bool {
	return matchFold(collection, "entities", "ips", "autnums") != ""
}

// isTextSearch reports whether text is a search that ends in free text. Punctuation is then part of
// the pattern: "Acme Inc.", "Yahoo!", "Example (UK)".
func isTextSearch(text string) bool {
	path, _, hasParameters := strings.Cut(text, "?")
	return hasParameters && (hasTextPatterns(path) || reverseSearchOf(path) != "")
}

// readSearchPath reads a search that is written as its path.
func (r *parser) readSearchPath() (bool, *model.Problem) {
	path, parameters, hasParameters := strings.Cut(r.Text, "?")
	collection, below, isNested := strings.Cut(path, "/")
	collection = strings.ToLower(collection)
	if searchFields[collection] == nil || !hasParameters && !isNested || !r.accepts(model.TypeSearch) {
		return false, nil
	}
	r.as, r.Type = model.TypeSearch, model.TypeSearch
	switch {
	case reverseSearchOf(path) != "":
		return true, r.readReverseSearch(collection, parameters)
	case isNested:
		return true, r.readRelationSearch(collection, below, parameters)
	case len(splitParameters(parameters)) > 1:
		return true, r.searchProblem(false)
	case hasTextPatterns(collection):
		field, pattern, _ := strings.Cut(parameters, "=")
		return true, r.readSearch(collection, field, unescape(pattern))
	}
	r.step(model.StepRDAPPath, path+"?"+unescape(parameters))
	if problem := r.normalize(); problem != nil {
		return true, problem
	}
	field, pattern, _ := strings.Cut(r.Text[min(len(path)+1, len(r.Text)):], "=")
	return true, r.readSearch(collection, field, strings.TrimSpace(pattern))
}

// splitParameters splits only at an "&" that starts another field, so not in "fn=AT&T*".
func splitParameters(text string) []string {
	var parameters []string
	for part := range strings.SplitSeq(text, "&") {
		if len(parameters) == 0 || strings.Contains(part, "=") {
			parameters = append(parameters, part)
		} else {
			parameters[len(parameters)-1] += "&" + part
		}
	}
	return parameters
}

func (r *parser) searchProblem(unfinished bool) *model.Problem {
	return &model.Problem{Kind: model.ProblemSearch, Value: r.Text, Unfinished: unfinished}
}

// textPattern returns free text in the form used by Query.Text. Only "%" and "&" are escaped, because
// they would change the meaning if the text were parsed again.
func (r *parser) textPattern(pattern string) (string, *model.Problem) {
	if problem := characterProblem(pattern); problem != nil {
		return "", problem
	}
	pattern = strings.TrimSpace(dropInvisible(pattern))
	if pattern == "" || strings.ContainsAny(pattern, "\t\r\n") {
		return "", r.searchProblem(pattern == "")
	}
	return strings.ReplaceAll(strings.ReplaceAll(pattern, "%", "%25"), "&", "%26"), nil
}

func (r *parser) readTextSearch(collection, field, pattern string) *model.Problem {
	pattern, problem := r.textPattern(pattern)
	if problem != nil {
		return problem
	}
	if key := tagKey(pattern); collection == "entities" && field == "handle" && key.Name != "" && !strings.Contains(key.Name, "*") {
		r.Key = key
	}
	r.Text = collection + "?" + field + "=" + pattern
	return nil
}

// readSearch reads a search. pattern must already be percent-decoded.
func (r *parser) readSearch(collection, field, pattern string) *model.Problem {
	r.Type = model.TypeSearch
	field = matchFold(field, searchFields[collection]...)
	if field != "" && hasTextPatterns(collection) {
		return r.readTextSearch(collection, field, pattern)
	}
	if field == "" || pattern == "" || strings.ContainsAny(pattern, "&%\t\r\n") {
		return r.searchProblem(pattern == "")
	}
	r.Text = pattern
	switch field {
	case "name", "nsLdhName":
		if problem := r.readNamePattern(); problem != nil {
			return problem
		}
	case "ip", "nsIp":
		addr, err := netip.ParseAddr(pattern)
		if err != nil {
			return addressProblem(pattern, "")
		}
		r.step(model.StepCanonicalIP, addr.String())
	}
	// A search of domains by name is written as only its pattern, if that parses to the same search.
	if collection != "domains" || field != "name" || !isBarePattern(r.Text) {
		r.Text = collection + "?" + field + "=" + r.Text
	}
	return nil
}

func isBarePattern(pattern string) bool {
	return strings.Contains(pattern, "*") && strings.Contains(pattern, ".") && strings.Contains(letters, pattern[:1])
}

// readNamePattern routes by the labels to the right of the last wildcard (RFC 9224 section 9).
func (r *parser) readNamePattern() *model.Problem {
	star := strings.LastIndexByte(r.Text, '*')
	head, suffix := "", r.Text
	if star >= 0 {
		end := star + indexOrEnd(r.Text[star:], ".")
		head, suffix = r.Text[:end], strings.TrimPrefix(r.Text[end:], ".")
	}
	if at := strings.IndexFunc(head, func(c rune) bool { return c != '*' && notInName(c) }); at >= 0 {
		return characterAt(head, at)
	}
	var parts []string
	if head != "" {
		parts = append(parts, strings.ToLower(head))
	}
	kind := model.StepLowerCase
	if suffix != "" {
		name := parser{Query: model.Query{Text: suffix}}
		if problem := name.toALabels(); problem != nil {
			problem.Fix = ""
			return problem
		}
		if !ascii.Is(suffix) {
			kind = model.StepPunycode
		}
		parts = append(parts, name.Text)
		r.Key = model.Key{Registry: model.DNS, Name: name.Text}
	}
	r.step(kind, strings.Join(parts, "."))
	return nil
}
