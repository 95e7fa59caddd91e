package resolver

import (
	"strings"

	"whither/model"
)

// relatedTypes gives the kind of object that each relation search starts from.
var relatedTypes = map[string]model.QueryType{"ips": model.TypeIP, "autnums": model.TypeAutnum, "domains": model.TypeDomain}

// readRelationSearch reads "ips/rirSearch1/rdap-up/192.0.2.0/25?status=active"
// (RFC 9910 section 3). It is routed like the object that it starts from.
func (r *parser) readRelationSearch(collection, below, parameters string) *model.Problem {
	extension, rest, _ := strings.Cut(below, "/")
	relation, value, _ := strings.Cut(rest, "/")
	relation = matchFold(relation, "rdap-up", "rdap-down", "rdap-top", "rdap-bottom")
	kind := relatedTypes[collection]
	if kind == "" || !strings.EqualFold(extension, "rirSearch1") || relation == "" || value == "" {
		return r.searchProblem(value == "")
	}
	object, key, problem := readRelated(kind, unescape(value))
	if problem != nil {
		problem.Fix = "" // the fix would be only the object, without the search
		return problem
	}
	text := collection + "/rirSearch1/" + relation + "/" + object
	if parameters != "" {
		status, isStatus := cutPrefixFold(unescape(parameters), "status=")
		status = strings.TrimSpace(status)
		if !isStatus || status == "" || !onlyOf(status, letters+" ") {
			return r.searchProblem(status == "" || !strings.Contains(parameters, "="))
		}
		text += "?status=" + status
	}
	r.step(model.StepRDAPPath, text)
	r.Key = key
	return nil
}

// readRelated returns an object in its path form, and its key. A range of AS numbers is routed by its
// first number.
func readRelated(kind model.QueryType, value string) (string, model.Key, *model.Problem) {
	if low, high, isRange := strings.Cut(value, "-"); isRange && kind == model.TypeAutnum {
		first, firstProblem := parse(low, Options{Type: kind})
		last, lastProblem := parse(high, Options{Type: kind})
		if firstProblem == nil && lastProblem == nil && first.Key.ASN <= last.Key.ASN {
			return first.Text + "-" + last.Text, first.Key, nil
		}
	}
	query, problem := parse(value, Options{Type: kind})
	if problem == nil && query.Type != kind {
		problem = &model.Problem{Kind: model.ProblemSearch, Value: value}
	}
	return strings.TrimPrefix(query.URL(""), string(kind)+"/"), query.Key, problem
}

// reverseSearchOf returns the collection that path searches by its entities, or "".
func reverseSearchOf(path string) string {
	collection, ok := strings.CutSuffix(strings.ToLower(path), "/reverse_search/entity")
	if !ok || searchFields[collection] == nil {
		return ""
	}
	return collection
}

// readReverseSearch reads "ips/reverse_search/entity?handle=X&role=abuse" (RFC 9536, and RFC 9910
// section 5). No bootstrap file can route it.
func (r *parser) readReverseSearch(collection, text string) *model.Problem {
	parameters := splitParameters(text)
	for i, parameter := range parameters {
		field, pattern, _ := strings.Cut(parameter, "=")
		field = matchFold(field, "fn", "handle", "email", "role")
		if field == "" {
			return r.searchProblem(pattern == "")
		}
		pattern, problem := r.textPattern(unescape(pattern))
		if problem != nil {
			return problem
		}
		parameters[i] = field + "=" + pattern
	}
	r.Text = collection + "/reverse_search/entity?" + strings.Join(parameters, "&")
	return nil
}
