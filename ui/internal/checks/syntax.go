package checks

import (
	"net/netip"
	"strings"
	"time"

	"golang.org/x/net/idna"
	"golang.org/x/text/language"

	"whither/internal/lazyregexp"
)

const (
	lowerLetters = "abcdefghijklmnopqrstuvwxyz"
	letters      = lowerLetters + "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	digits       = "0123456789"
	hexDigits    = digits + "abcdefABCDEF"
)

// consistsOf reports whether text has one or more characters, all from an ASCII alphabet.
func consistsOf(text, alphabet string) bool {
	return text != "" && strings.TrimLeft(text, alphabet) == ""
}

// time.RFC3339 is not enough: it rejects leap seconds and lower case, and accepts a decimal comma.
var dateTimePattern = lazyregexp.New(`^\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$`)

func isDateTime(text string) bool {
	if !dateTimePattern().MatchString(text) {
		return false
	}
	_, err := time.Parse(time.DateOnly, text[:len(time.DateOnly)])
	return err == nil
}

// languagePattern is the grammar of RFC 5646, without the long language codes that it only reserves.
var languagePattern = lazyregexp.New(`^(?i:[a-z]{2,3}(-[a-z]{3}){0,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8}|-\d[a-z\d]{3})*` +
	`(-[a-wyz\d](-[a-z\d]{2,8})+)*(-x(-[a-z\d]{1,8})+)?|x(-[a-z\d]{1,8})+|i-[a-z]{3,8}|en-gb-oed|sgn-(be|ch)-[a-z]{2})$`)

func isLanguageTag(text string) bool { return languagePattern().MatchString(text) }

var languageTag = stringThat(isLanguageTag, ruleLanguage)

func country(v *validator, n node) {
	switch code := n.text(); {
	case !v.expectString(n):
	case len(code) != 2 || !consistsOf(code, letters):
		v.flag(ruleCountry, n)
	default:
		if _, err := language.ParseRegion(code); err != nil {
			v.flag(ruleCountryUnknown, n)
		}
	}
}

func isURI(text string) bool { return hasScheme(text) && isURIReference(text) }

func hasScheme(text string) bool {
	scheme, _, found := strings.Cut(text, ":")
	return found && consistsOf(scheme, letters+digits+"+-.") && consistsOf(scheme[:1], letters)
}

// bracketedHostPattern matches a URI whose only brackets are those around its host.
var bracketedHostPattern = lazyregexp.New(`^[^\[\]]*\[[\w.~%-]*:[^\[\]/]*\][^\[\]]*$`)

// isURIReference checks the characters and escapes of RFC 3986.
func isURIReference(text string) bool {
	if text != "" && !consistsOf(text, letters+digits+"-._~:/?#[]@!$&'()*+,;=%") || strings.Count(text, "#") > 1 {
		return false
	}
	if strings.ContainsAny(text, "[]") && !bracketedHostPattern().MatchString(text) {
		return false
	}
	for {
		_, rest, found := strings.Cut(text, "%")
		if !found {
			return true
		}
		if len(rest) < 2 || !consistsOf(rest[:2], hexDigits) {
			return false
		}
		text = rest
	}
}

func isHost(text string) bool {
	_, err := netip.ParseAddr(text)
	return err == nil || text != "." && isLDHName(text)
}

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
