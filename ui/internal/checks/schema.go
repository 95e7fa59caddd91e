package checks

import (
	"slices"
	"strings"
)

// check examines one value.
type check func(*validator, node)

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

// universalFields lists the members that are checked in every object, unless its schema overrides them.
var universalFields = schema{
	optional("lang", languageTag),
	optional("rdapConformance", forbidden(ruleConformanceNested)),
	optional("notices", forbidden(ruleNoticesNested)),
}

// maxFields limits the size of a schema, so that validating an object does not allocate.
const maxFields = 64

func schemaOf(fields ...field) schema { return slices.Concat(fields, universalFields) }

// find returns the index of the member, whatever its case, or -1.
func (s schema) find(key string) int {
	return slices.IndexFunc(s, func(f field) bool { return len(f.name) == len(key) && strings.EqualFold(f.name, key) })
}

// members examines each member of an object, and looks for those that are missing.
func (v *validator) members(object node, s schema) {
	var hasExactName, examined [maxFields]bool
	for member := range object.children() {
		if i := s.find(member.key()); i >= 0 && s[i].name == member.key() {
			hasExactName[i] = true
		}
	}
	for member := range object.children() {
		key := member.key()
		i := s.find(key)
		switch {
		case i < 0:
			v.unknownMember(member)
			continue
		case key != s[i].name && (hasExactName[i] || examined[i]):
			continue // the correct name is also present, so this is an unknown member
		case key != s[i].name:
			v.count(faultKey{ruleMemberCase, s[i].name}, member, key)
		case examined[i]:
			v.flagName(ruleMemberTwice, member, key)
			continue
		}
		examined[i] = true
		s[i].check(v, member)
	}
	for i, f := range s {
		if f.missing != nil && !examined[i] {
			v.flagName(f.missing, object, f.name)
		}
	}
}

// objectOf checks an object against a schema, and then runs the checks that involve several members.
func objectOf(s schema, together ...check) check {
	return asObject(func(v *validator, object node) {
		v.members(object, s)
		for _, c := range together {
			c(v, object)
		}
	})
}

// asObject runs c on an object, even if it is wrongly wrapped in an array.
func asObject(c check) check {
	return func(v *validator, n node) {
		if !n.isObject() && n != v.bareItem {
			v.flag(ruleObject, n)
		}
		for item := range n.items() {
			if item.isObject() {
				c(v, item)
			}
		}
	}
}

// arrayOf checks each item of an array, or a single item that was sent instead of an array.
func arrayOf(c check) check {
	return func(v *validator, n node) {
		if n.isArray() {
			for item := range n.children() {
				c(v, item)
			}
			return
		}
		v.flag(ruleArray, n)
		if n.text() != "" || looksLikeItem(n) {
			v.bareItem = n
			c(v, n)
		}
	}
}

// looksLikeItem distinguishes an item that was sent without its array from an empty object or a map of
// items.
func looksLikeItem(object node) bool {
	return slices.ContainsFunc([]string{
		"objectClassName", "handle", "ldhName", "roles", "vcardArray", "title", "description", "href", "rel",
		"eventAction", "eventDate", "identifier", "keyTag", "publicKey", "relation", "name",
	}, object.has)
}

// stringThat checks a string, and reports rule unless it is valid.
func stringThat(valid func(string) bool, rule *Rule) check {
	return func(v *validator, n node) {
		if v.expectString(n) && !valid(n.text()) {
			v.flag(rule, n)
		}
	}
}

// integerIn checks an integer, and reports rule unless it is within the bounds.
func integerIn(least, most float64, rule *Rule) check {
	return func(v *validator, n node) {
		if number, ok := v.expectInteger(n); ok && (number < least || number > most) {
			v.flag(rule, n)
		}
	}
}

func forbidden(rule *Rule) check {
	return func(v *validator, n node) { v.flagName(rule, n, n.key()) }
}

func anyString(v *validator, n node)  { v.expectString(n) }
func anyInteger(v *validator, n node) { v.expectInteger(n) }

func anyBoolean(v *validator, n node) {
	if !n.isBoolean() {
		v.flag(ruleBoolean, n)
	}
}

func (v *validator) expectString(n node) bool {
	if !n.isString() && n != v.bareItem {
		v.flag(ruleString, n)
	}
	return n.isString()
}

func (v *validator) expectInteger(n node) (float64, bool) {
	number, ok := n.integer()
	if !ok || !n.isNumber() {
		v.flag(ruleInteger, n)
		return 0, false
	}
	return number, true
}

// eitherMember reports an object that has neither member.
func eitherMember(first, second string, rule *Rule) check {
	return func(v *validator, object node) {
		if !object.has(first) && !object.has(second) {
			v.flagName(rule, object, first+" or "+second)
		}
	}
}
