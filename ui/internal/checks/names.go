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

func unicodeName(v *validator, n node) {
	if !v.expectString(n) {
		return
	}
	name, ldh := n.text(), n.parent().member("ldhName").text()
	switch {
	case name == ldh && ldh != "" && !isLDHName(ldh): // already reported for ldhName
	case name != "." && !isLDHName(aLabels(name)):
		v.flag(ruleUnicodeName, n)
	case isLDHName(ldh) && aLabels(name) != aLabels(ldh):
		v.flag(ruleNamesDiffer, n)
	case strings.Contains("."+strings.ToLower(name), ".xn--"):
		v.flag(ruleUnicodeEncoded, n)
	}
}

// nameMapping folds case and width. It does not restrict characters, because that is each registry's
// policy.
var nameMapping = idna.New(idna.MapForLookup(), idna.Transitional(false), idna.StrictDomainName(false), idna.ValidateLabels(false))

// aLabels normalises a name for comparison: A-labels, lower case and no final dot.
func aLabels(name string) string {
	const longestRune = 4
	if len(name) > longestRune*maxNameBytes {
		return name // too long for a name, and Punycode takes quadratic time
	}
	if !consistsOf(name, letters+digits+"-.") {
		name, _ = nameMapping.ToASCII(name) // characters that cannot be mapped stay unchanged
	}
	return strings.TrimSuffix(strings.ToLower(name), ".")
}
