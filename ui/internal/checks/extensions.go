package checks

import (
	"slices"
	"strings"

	"whither/model"
)

// readConformance records the declared identifiers. If rdapConformance is malformed, nothing is
// reported as undeclared.
func (v *validator) readConformance(conformance node) {
	if !conformance.exists() || !allItems(conformance, node.isString) {
		return
	}
	v.declared, v.prefixes = map[string]bool{}, map[string]bool{}
	for identifier := range conformance.items() {
		prefix, _, _ := strings.Cut(identifier.text(), "_")
		v.declared[identifier.text()] = true
		v.prefixes[strings.ToLower(prefix)] = true
	}
	if !v.declared["rdap_level_0"] {
		v.flagName(ruleConformanceLevel, conformance, "rdap_level_0")
	}
}

// extension wraps the check of an extension's member. All the identifiers must be declared.
func extension(c check, identifiers ...string) check {
	return func(v *validator, n node) {
		v.requireDeclared(n, identifiers...)
		c(v, n)
	}
}

func (v *validator) requireDeclared(place node, identifiers ...string) {
	missing := slices.DeleteFunc(slices.Clone(identifiers), func(identifier string) bool { return v.declared[identifier] })
	if v.declared != nil && len(missing) > 0 {
		v.flagName(ruleUndeclared, place, strings.Join(missing, ", "))
	}
}

// unknownMember checks a member that is in no schema. That is allowed, but a prefix implies an
// extension, which must be declared. Identifiers often add a version to the prefix, so only the first
// words are compared.
func (v *validator) unknownMember(member node) {
	prefix, _, found := strings.Cut(member.key(), "_")
	if found && prefix != "" && v.prefixes != nil && !v.prefixes[strings.ToLower(prefix)] {
		v.count(faultKey{rulePrefixUndeclared, prefix}, member, member.key())
	}
	v.nestedConformance(member)
}

// nestedConformance searches an unknown member for rdapConformance, which is allowed only in the
// topmost object.
func (v *validator) nestedConformance(n node) {
	for child := range n.children() {
		if child.key() == "rdapConformance" {
			v.flagName(ruleConformanceNested, child, child.key())
		}
		v.nestedConformance(child)
	}
}

// searchLink checks that a link to a relation search of RFC 9910 has its extension declared.
func (v *validator) searchLink(link node, class model.Class) {
	isSearch := slices.ContainsFunc([]string{"rdap-up", "rdap-down", "rdap-top", "rdap-bottom"}, func(relation string) bool {
		return hasRelation(link, relation)
	})
	switch {
	case !isSearch:
	case class == model.ClassNetwork:
		v.requireDeclared(link, "rirSearch1", "ips")
	case class == model.ClassAutnum:
		v.requireDeclared(link, "rirSearch1", "autnums")
	default:
		v.requireDeclared(link, "rirSearch1")
	}
}

// The metadata of RFC 8977.
var (
	pagingMetadata = objectOf(schemaOf(
		optional("totalCount", anyInteger),
		optional("pageSize", anyInteger),
		optional("pageNumber", anyInteger),
		optional("links", links),
	))
	sortingMetadata = objectOf(schemaOf(
		optional("currentSort", anyString),
		optional("availableSorts", arrayOf(objectOf(schemaOf(
			required("property", anyString, ruleSortMember),
			required("default", anyBoolean, ruleSortMember),
			optional("jsonPath", anyString),
			optional("links", links),
		)))),
	), eitherMember("currentSort", "availableSorts", ruleSortMember))
)
