package resolver

import (
	"net/netip"
	"strings"

	"whither/model"
)

// searchField returns the RFC 9082 spelling of a search's field, or "".
func searchField(collection, field string) string {
	fields := []string{"fn", "handle"}
	switch collection {
	case "domains":
		fields = []string{"name", "nsLdhName", "nsIp"}
	case "nameservers":
		fields = []string{"name", "ip"}
	}
	for _, known := range fields {
		if strings.EqualFold(known, field) {
			return known
		}
	}
	return ""
}

func (r *reader) readSearch(collection, field, pattern string) *model.Problem {
	r.Type = model.TypeSearch
	field = searchField(collection, field)
	if field == "" || pattern == "" || strings.ContainsAny(pattern, "&%\t\r\n") {
		return &model.Problem{Kind: model.ProblemSearch, Value: r.Text, Unfinished: pattern == ""}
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
	case "handle":
		if key := tagKey(pattern); key.Name != "" && !strings.Contains(key.Name, "*") {
			r.Key = key
		}
	}
	// The commonest search is written as its bare pattern, where that reads back the same.
	if collection != "domains" || field != "name" || !isBarePattern(r.Text) {
		r.Text = collection + "?" + field + "=" + r.Text
	}
	return nil
}

func isBarePattern(pattern string) bool {
	return strings.Contains(pattern, "*") && strings.Contains(pattern, ".") && strings.Contains(letters, pattern[:1])
}

// readNamePattern routes by the labels to the right of the last wildcard (RFC 9224 section 9).
func (r *reader) readNamePattern() *model.Problem {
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
		name := reader{Query: model.Query{Text: suffix}}
		if problem := name.toALabels(); problem != nil {
			problem.Fix = ""
			return problem
		}
		if !isASCII(suffix) {
			kind = model.StepPunycode
		}
		parts = append(parts, name.Text)
		r.Key = model.Key{Registry: model.DNS, Name: name.Text}
	}
	r.step(kind, strings.Join(parts, "."))
	return nil
}
