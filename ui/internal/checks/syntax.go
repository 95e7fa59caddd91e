package checks

import (
	"net/netip"
	"regexp"
	"strings"
	"sync"
	"time"

	"golang.org/x/text/language"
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

// pattern compiles a regular expression on first use, to keep start-up fast.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// time.RFC3339 is not enough: it rejects leap seconds and lower case, and accepts a decimal comma.
var dateTimePattern = pattern(`^\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)$`)

func isDateTime(text string) bool {
	if !dateTimePattern().MatchString(text) {
		return false
	}
	_, err := time.Parse(time.DateOnly, text[:len(time.DateOnly)])
	return err == nil
}

// languagePattern is the grammar of RFC 5646, without the long language codes that it only reserves.
var languagePattern = pattern(`^(?i:[a-z]{2,3}(-[a-z]{3}){0,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?(-[a-z\d]{5,8}|-\d[a-z\d]{3})*` +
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
var bracketedHostPattern = pattern(`^[^\[\]]*\[[\w.~%-]*:[^\[\]/]*\][^\[\]]*$`)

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
