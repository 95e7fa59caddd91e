package checks

import (
	"slices"
	"strings"

	"whither/model"
)

// readConformance notes what is declared. If that cannot be read, nothing counts as undeclared.
func (e *exam) readConformance(conformance node) {
	if !conformance.exists() || !allItems(conformance, node.isString) {
		return
	}
	e.declared, e.prefixes = map[string]bool{}, map[string]bool{}
	for identifier := range conformance.items() {
		prefix, _, _ := strings.Cut(identifier.text(), "_")
		e.declared[identifier.text()] = true
		e.prefixes[strings.ToLower(prefix)] = true
	}
	if !e.declared["rdap_level_0"] {
		e.flagName(ruleConformanceLevel, conformance, "rdap_level_0")
	}
}

// extension checks a member whose extension has to be declared by all these identifiers.
func extension(c check, identifiers ...string) check {
	return func(e *exam, n node) {
		e.needs(n, identifiers...)
		c(e, n)
	}
}

func (e *exam) needs(place node, identifiers ...string) {
	missing := slices.DeleteFunc(slices.Clone(identifiers), func(identifier string) bool { return e.declared[identifier] })
	if e.declared != nil && len(missing) > 0 {
		e.flagName(ruleUndeclared, place, strings.Join(missing, ", "))
	}
}

// unknownMember is allowed, but a prefix announces an extension. Identifiers
// often add a version to the prefix, so only first words are compared.
func (e *exam) unknownMember(member node) {
	prefix, _, found := strings.Cut(member.key(), "_")
	if found && prefix != "" && e.prefixes != nil && !e.prefixes[strings.ToLower(prefix)] {
		e.count(likeness{rulePrefixUndeclared, prefix}, member, member.key())
	}
	e.nestedConformance(member)
}

// nestedConformance looks inside an unknown member for the one thing that cannot be anywhere.
func (e *exam) nestedConformance(n node) {
	for child := range n.children() {
		if child.key() == "rdapConformance" {
			e.flagName(ruleConformanceNested, child, child.key())
		}
		e.nestedConformance(child)
	}
}

// searchLink looks for the relation searches of RFC 9910.
func (e *exam) searchLink(link node, class model.Class) {
	isSearch := slices.ContainsFunc([]string{"rdap-up", "rdap-down", "rdap-top", "rdap-bottom"}, func(relation string) bool {
		return hasRelation(link, relation)
	})
	switch {
	case !isSearch:
	case class == model.ClassNetwork:
		e.needs(link, "rirSearch1", "ips")
	case class == model.ClassAutnum:
		e.needs(link, "rirSearch1", "autnums")
	default:
		e.needs(link, "rirSearch1")
	}
}
