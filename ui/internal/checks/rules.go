package checks

import (
	"slices"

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
