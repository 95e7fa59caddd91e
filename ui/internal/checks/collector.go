package checks

import (
	"cmp"
	"slices"
	"strings"
)

const (
	// maxFindings limits the number of distinct findings. After that, each rule adds at most one more.
	maxFindings   = 200
	maxValueBytes = 200
	// maxOthers limits the further places of all findings together.
	maxOthers = 500
	// maxPathSteps limits the time for their paths. A path may need a step for each value before its own.
	maxPathSteps = 100_000_000
)

// faultKey is the key by which faults are merged into one finding.
type faultKey struct {
	rule   *Rule
	member string
}

// occurrence is the first place of a fault, some of its other places, and the number of all.
type occurrence struct {
	rule *Rule
	fault
	others []fault
	count  int
}

// fault is one place where a rule is broken.
type fault struct {
	place  node // absent for a fault that is not in the body
	member string
	value  string
}

// collector merges faults into findings.
type collector struct {
	byKey             map[faultKey]*occurrence
	occurrences       []*occurrence
	others, pathSteps int
}

// flag reports the value at place.
func (t *collector) flag(rule *Rule, place node) { t.flagAs(rule, place, place.memberName()) }

// flagAs reports the value at place, merged with the other faults that have the same rule and member.
func (t *collector) flagAs(rule *Rule, place node, member string) {
	value := place.raw()
	if place.isString() {
		value = `"` + place.text() + `"` // without its escapes
	}
	t.count(faultKey{rule, member}, place, value)
}

// flagName reports a name that is missing or wrong at a place.
func (t *collector) flagName(rule *Rule, place node, name string) {
	t.count(faultKey{rule, name}, place, name)
}

func (t *collector) count(c faultKey, place node, value string) {
	found := fault{place, c.member, value}
	if t.byKey[c] == nil && len(t.occurrences) >= maxFindings {
		c.member = ""
	}
	seen := t.byKey[c]
	switch {
	case seen == nil:
		seen = &occurrence{rule: c.rule, fault: found}
		t.byKey[c] = seen
		t.occurrences = append(t.occurrences, seen)
	case place.at < seen.place.at:
		seen.fault, found = found, seen.fault
	}
	if seen.count > 0 && t.others < maxOthers && t.pathSteps < maxPathSteps {
		seen.others = append(seen.others, found)
		t.others++
		t.pathSteps += int(found.place.at)
	}
	seen.count++
}

func (t *collector) findings(url string) []Finding {
	slices.SortStableFunc(t.occurrences, func(a, b *occurrence) int { return cmp.Compare(a.position(), b.position()) })
	var findings []Finding
	for _, seen := range t.occurrences {
		var others []Place
		for _, other := range seen.others {
			others = append(others, Place{other.place.path(), excerpt(other.member), excerpt(other.value)})
		}
		findings = append(findings, Finding{
			Rule: seen.rule, URL: url, Path: seen.place.path(), Member: excerpt(seen.member), Value: excerpt(seen.value),
			Citation: sectionOf(seen.rule, seen.place), Count: seen.count, Others: others,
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

// excerpt shortens a value, and puts an object or array on one line. It returns a copy, so that the
// document can be freed.
func excerpt(value string) string {
	if len(value) > maxValueBytes {
		value = value[:maxValueBytes] + "…"
	}
	if strings.HasPrefix(value, "{") || strings.HasPrefix(value, "[") {
		value = strings.Join(strings.Fields(value), " ")
	}
	return strings.Clone(strings.ToValidUTF8(value, ""))
}
