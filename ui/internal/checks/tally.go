package checks

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"whither/model"
)

const (
	// maxCauses is how many findings are told apart. Past it, each rule has one more at most.
	maxCauses     = 200
	maxValueBytes = 200
)

// likeness is what makes faults alike.
type likeness struct {
	rule   *Rule
	member string
}

// occurrence is the first place of a cause, and how many there are.
type occurrence struct {
	rule  *Rule
	place node // absent for a fault that is not in the body
	value string
	count int
}

// tally folds faults into findings.
type tally struct {
	byLikeness  map[likeness]*occurrence
	occurrences []*occurrence
}

// flag reports a value.
func (t *tally) flag(rule *Rule, place node) { t.flagAs(rule, place, place.memberName()) }

// flagAs reports a value, as one with the others of that name.
func (t *tally) flagAs(rule *Rule, place node, member string) {
	value := place.raw()
	if place.text() != "" && rule != ruleInteger && rule != ruleBoolean && rule != ruleArray && rule != ruleObject {
		value = place.text() // the quotes matter only where the type is the fault
	}
	t.count(likeness{rule, member}, place, value)
}

// flagName reports a name that is missing or wrong at a place.
func (t *tally) flagName(rule *Rule, place node, name string) {
	t.count(likeness{rule, name}, place, name)
}

func (t *tally) count(c likeness, place node, value string) {
	if t.byLikeness[c] == nil && len(t.occurrences) >= maxCauses {
		c.member = ""
	}
	seen := t.byLikeness[c]
	switch {
	case seen == nil:
		seen = &occurrence{rule: c.rule, place: place, value: value}
		t.byLikeness[c] = seen
		t.occurrences = append(t.occurrences, seen)
	case place.at < seen.place.at:
		seen.place, seen.value = place, value
	}
	seen.count++
}

func (t *tally) findings(url string) []Finding {
	slices.SortStableFunc(t.occurrences, func(a, b *occurrence) int {
		return cmp.Or(cmp.Compare(a.rank(), b.rank()), cmp.Compare(a.position(), b.position()))
	})
	var findings []Finding
	for _, seen := range t.occurrences {
		findings = append(findings, Finding{Rule: seen.rule, URL: url, Path: seen.place.path(), Value: excerpt(seen.value), Count: seen.count})
	}
	return findings
}

func (s *occurrence) rank() int {
	if s.rule.Severity == model.SeverityError {
		return 0
	}
	return 1
}

func (s *occurrence) position() int32 {
	if !s.place.exists() {
		return -1
	}
	return s.place.at
}

// excerpt bounds a value, puts an object or array on one line, and lets go of the document.
func excerpt(value string) string {
	if len(value) > maxValueBytes {
		value = value[:maxValueBytes] + "…"
	}
	if strings.HasPrefix(value, "{") || strings.HasPrefix(value, "[") {
		value = strings.Join(strings.Fields(value), " ")
	}
	return strings.Clone(strings.ToValidUTF8(value, ""))
}

// memberName is the name of the member that n is, or is an item of.
func (n node) memberName() string {
	for !n.isTop() && n.parent().isArray() {
		n = n.parent()
	}
	return n.key()
}

// path says where n is, as the JSON viewer does.
func (n node) path() string {
	if !n.exists() {
		return ""
	}
	var path string
	for ; !n.isTop(); n = n.parent() {
		switch {
		case n.parent().isArray():
			path = "[" + strconv.Itoa(n.index()) + "]" + path
		case isIdentifier(n.key()):
			path = "." + n.key() + path
		default:
			path = "[" + n.quotedKey() + "]" + path
		}
	}
	return "." + strings.TrimPrefix(path, ".")
}

func (n node) index() int {
	index := 0
	for at := n.parent().at + 1; at != n.at; at = n.tree.spans[at].after {
		index++
	}
	return index
}

func isIdentifier(key string) bool {
	return consistsOf(key, letters+digits+"_") && !consistsOf(key[:1], digits)
}
