package checks

import (
	"cmp"
	"slices"
	"strings"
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
	rule   *Rule
	place  node // absent for a fault that is not in the body
	member string
	value  string
	count  int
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
	if place.isString() {
		value = `"` + place.text() + `"` // without its escapes
	}
	t.count(likeness{rule, member}, place, value)
}

// flagName reports a name that is missing or wrong at a place.
func (t *tally) flagName(rule *Rule, place node, name string) {
	t.count(likeness{rule, name}, place, name)
}

func (t *tally) count(c likeness, place node, value string) {
	member := c.member
	if t.byLikeness[c] == nil && len(t.occurrences) >= maxCauses {
		c.member = ""
	}
	seen := t.byLikeness[c]
	switch {
	case seen == nil:
		seen = &occurrence{rule: c.rule, place: place, member: member, value: value}
		t.byLikeness[c] = seen
		t.occurrences = append(t.occurrences, seen)
	case place.at < seen.place.at:
		seen.place, seen.member, seen.value = place, member, value
	}
	seen.count++
}

func (t *tally) findings(url string) []Finding {
	slices.SortStableFunc(t.occurrences, func(a, b *occurrence) int { return cmp.Compare(a.position(), b.position()) })
	var findings []Finding
	for _, seen := range t.occurrences {
		findings = append(findings, Finding{
			Rule: seen.rule, URL: url, Path: seen.place.path(), Member: excerpt(seen.member), Value: excerpt(seen.value),
			Citation: sectionOf(seen.rule, seen.place), Count: seen.count,
		})
	}
	return errorsFirst(findings)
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
