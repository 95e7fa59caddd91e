package checks

import (
	"strings"

	"golang.org/x/net/idna"
)

const (
	maxLabelBytes = 63
	maxNameBytes  = 253
)

var ldhName = stringThat(isLDHName, ruleLDHName)

func isLDHName(name string) bool {
	if name == "." {
		return true
	}
	name = strings.TrimSuffix(name, ".")
	for label := range strings.SplitSeq(name, ".") {
		if len(label) > maxLabelBytes || !consistsOf(label, letters+digits+"-") || label != strings.Trim(label, "-") {
			return false
		}
	}
	return len(name) <= maxNameBytes
}

func unicodeName(e *exam, n node) {
	if !e.expectString(n) {
		return
	}
	name, ldh := n.text(), n.parent().member("ldhName").text()
	switch {
	case name == ldh && ldh != "" && !isLDHName(ldh): // reported there
	case name != "." && !isLDHName(aLabels(name)):
		e.flag(ruleUnicodeName, n)
	case isLDHName(ldh) && aLabels(name) != aLabels(ldh):
		e.flag(ruleNamesDiffer, n)
	case strings.Contains("."+strings.ToLower(name), ".xn--"):
		e.flag(ruleUnicodeEncoded, n)
	}
}

// nameMapping folds case and width, and leaves it to registries which characters they allow.
var nameMapping = idna.New(idna.MapForLookup(), idna.Transitional(false), idna.StrictDomainName(false), idna.ValidateLabels(false))

// aLabels returns a name in the form in which names are compared.
func aLabels(name string) string {
	const longestRune = 4
	if len(name) > longestRune*maxNameBytes {
		return name // no name, and Punycode takes quadratic time
	}
	if !consistsOf(name, letters+digits+"-.") {
		name, _ = nameMapping.ToASCII(name) // what it cannot map, it leaves
	}
	return strings.TrimSuffix(strings.ToLower(name), ".")
}
