package checks

import (
	"slices"
	"strings"
)

// check examines one value.
type check func(*exam, node)

// field is a member that a standard defines.
type field struct {
	name    string
	check   check
	missing *Rule // nil if the member is optional
}

// schema is the members of one kind of object.
type schema []field

func optional(name string, c check) field             { return field{name, c, nil} }
func required(name string, c check, rule *Rule) field { return field{name, c, rule} }

// anywhere is what any object is examined for, unless its own schema names the member.
var anywhere = schema{
	optional("lang", languageTag),
	optional("rdapConformance", forbidden(ruleConformanceNested)),
	optional("notices", forbidden(ruleNoticesNested)),
}

// maxFields bounds a schema, so that examining an object allocates nothing.
const maxFields = 64

func schemaOf(fields ...field) schema { return slices.Concat(fields, anywhere) }

// find returns the index of the member, whatever its case, or -1.
func (s schema) find(key string) int {
	return slices.IndexFunc(s, func(f field) bool { return len(f.name) == len(key) && strings.EqualFold(f.name, key) })
}

// members examines each member of an object, and looks for those that are missing.
func (e *exam) members(object node, s schema) {
	var spelled, examined [maxFields]bool
	for member := range object.children() {
		if i := s.find(member.key()); i >= 0 && s[i].name == member.key() {
			spelled[i] = true
		}
	}
	for member := range object.children() {
		key := member.key()
		i := s.find(key)
		switch {
		case i < 0:
			e.unknownMember(member)
			continue
		case key != s[i].name && (spelled[i] || examined[i]):
			continue // beside the right name, it is just an unknown member
		case key != s[i].name:
			e.count(likeness{ruleMemberCase, s[i].name}, member, key)
		case examined[i]:
			e.flagName(ruleMemberTwice, member, key)
			continue
		}
		examined[i] = true
		s[i].check(e, member)
	}
	for i, f := range s {
		if f.missing != nil && !examined[i] {
			e.flagName(f.missing, object, f.name)
		}
	}
}

// objectOf checks an object of a schema, and then how its members fit together.
func objectOf(s schema, together ...check) check {
	return asObject(func(e *exam, object node) {
		e.members(object, s)
		for _, c := range together {
			c(e, object)
		}
	})
}

// asObject runs c on an object, also where it was wrongly wrapped in an array.
func asObject(c check) check {
	return func(e *exam, n node) {
		if !n.isObject() && n != e.loneItem {
			e.flag(ruleObject, n)
		}
		for item := range n.items() {
			if item.isObject() {
				c(e, item)
			}
		}
	}
}

// arrayOf checks each item of an array, or a lone item that stands in its place.
func arrayOf(c check) check {
	return func(e *exam, n node) {
		if n.isArray() {
			for item := range n.children() {
				c(e, item)
			}
			return
		}
		e.flag(ruleArray, n)
		if n.text() != "" || looksLikeItem(n) {
			e.loneItem = n
			c(e, n)
		}
	}
}

// looksLikeItem tells an object that lacks the array around it from an empty one, or a map of items.
func looksLikeItem(object node) bool {
	return slices.ContainsFunc([]string{
		"objectClassName", "handle", "ldhName", "roles", "vcardArray", "title", "description", "href", "rel",
		"eventAction", "eventDate", "identifier", "keyTag", "publicKey", "relation", "name",
	}, object.has)
}

// stringThat checks a string, and reports rule unless it is valid.
func stringThat(valid func(string) bool, rule *Rule) check {
	return func(e *exam, n node) {
		if e.expectString(n) && !valid(n.text()) {
			e.flag(rule, n)
		}
	}
}

// integerIn checks an integer, and reports rule unless it is within the bounds.
func integerIn(least, most float64, rule *Rule) check {
	return func(e *exam, n node) {
		if number, ok := e.expectInteger(n); ok && (number < least || number > most) {
			e.flag(rule, n)
		}
	}
}

func forbidden(rule *Rule) check {
	return func(e *exam, n node) { e.flagName(rule, n, n.key()) }
}

func anyString(e *exam, n node)  { e.expectString(n) }
func anyInteger(e *exam, n node) { e.expectInteger(n) }

func anyBoolean(e *exam, n node) {
	if !n.isBoolean() {
		e.flag(ruleBoolean, n)
	}
}

func (e *exam) expectString(n node) bool {
	if !n.isString() && n != e.loneItem {
		e.flag(ruleString, n)
	}
	return n.isString()
}

func (e *exam) expectInteger(n node) (float64, bool) {
	number, ok := n.whole()
	if !ok || !n.isNumber() {
		e.flag(ruleInteger, n)
		return 0, false
	}
	return number, true
}

// eitherMember reports an object that has neither member.
func eitherMember(first, second string, rule *Rule) check {
	return func(e *exam, object node) {
		if !object.has(first) && !object.has(second) {
			e.flagName(rule, object, first+" or "+second)
		}
	}
}
