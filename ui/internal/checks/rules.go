package checks

import (
	"slices"
	"strings"

	"whither/model"
)

// Rules returns every rule, in the order of the manual.
func Rules() []*Rule {
	return slices.Concat(serviceRules, replyRules, structureRules, valueRules, cardRules, extensionRules)
}

// ruleGroup is the rules under one heading of the manual.
type ruleGroup []*Rule

var serviceRules, replyRules, structureRules, valueRules, cardRules, extensionRules ruleGroup

// must adds a rule that a standard requires or defines, or without which a service does not work.
func (g *ruleGroup) must(code, section, problem, fix string) *Rule {
	return g.add(&Rule{Code: code, Severity: model.SeverityError, Section: section, Problem: problem, Fix: fix})
}

// should adds a rule that a standard recommends, or that is good practice.
func (g *ruleGroup) should(code, section, problem, fix string) *Rule {
	return g.add(&Rule{Code: code, Severity: model.SeverityWarning, Section: section, Problem: problem, Fix: fix})
}

func (g *ruleGroup) add(rule *Rule) *Rule {
	*g = append(*g, rule)
	return rule
}

// withWording sets the [Rule.Wording].
func (r *Rule) withWording(wording string) *Rule {
	r.Wording = wording
	return r
}

// genericRules apply to members from several RFC sections, so a finding cites the section that defines
// its member.
var genericRules = []*Rule{ruleString, ruleInteger, ruleBoolean, ruleArray, ruleObject, ruleAddressFamily, ruleRangeBackward}

// memberSections maps a lower-case member name to the section that defines it and its contents.
var memberSections = map[string]string{
	"rdapconformance":         "RFC 9083 section 4.1",
	"links":                   "RFC 9083 section 4.2",
	"notices":                 "RFC 9083 section 4.3",
	"remarks":                 "RFC 9083 section 4.3",
	"lang":                    "RFC 9083 section 4.4",
	"events":                  "RFC 9083 section 4.5",
	"status":                  "RFC 9083 section 4.6",
	"port43":                  "RFC 9083 section 4.7",
	"publicids":               "RFC 9083 section 4.8",
	"objectclassname":         "RFC 9083 section 4.9",
	"entities":                "RFC 9083 section 5.1",
	"nameservers":             "RFC 9083 section 5.2",
	"network":                 "RFC 9083 section 5.4",
	"networks":                "RFC 9083 section 5.4",
	"autnums":                 "RFC 9083 section 5.5",
	"domainsearchresults":     "RFC 9083 section 8",
	"nameserversearchresults": "RFC 9083 section 8",
	"entitysearchresults":     "RFC 9083 section 8",
	"ipsearchresults":         "RFC 9910 section 4",
	"autnumsearchresults":     "RFC 9910 section 4",
	"redacted":                "RFC 9537 section 4.2",
	"paging_metadata":         "RFC 8977 section 2.1",
	"sorting_metadata":        "RFC 8977 section 2.1",
	"cidr0_cidrs":             "", // no RFC defines it
}

var classSections = map[model.Class]string{
	model.ClassEntity:     "RFC 9083 section 5.1",
	model.ClassNameserver: "RFC 9083 section 5.2",
	model.ClassDomain:     "RFC 9083 section 5.3",
	model.ClassNetwork:    "RFC 9083 section 5.4",
	model.ClassAutnum:     "RFC 9083 section 5.5",
}

const errorSection = "RFC 9083 section 6"

// sectionOf returns the RFC section to cite for a fault.
func sectionOf(rule *Rule, place node) string {
	if !slices.Contains(genericRules, rule) {
		return rule.Section
	}
	for n := place; !n.isTop(); n = n.parent() {
		if section, ok := memberSections[strings.ToLower(n.key())]; ok {
			return section
		}
		owner := n.parent()
		if section, ok := classSections[model.Class(owner.member("objectClassName").text())]; ok {
			return section
		}
		if owner.isTop() && owner.has("errorCode") {
			return errorSection
		}
	}
	return rule.Section
}
