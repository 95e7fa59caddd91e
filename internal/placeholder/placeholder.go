// Package placeholder recognises dummy values in RDAP and WHOIS records.
package placeholder

import (
	"strings"
	"unicode"
)

// IsEmpty reports whether value means "no value", as "N/A", "-" and "xxx" do. People type these
// into required fields. For a value that is hidden for privacy, see model.IsWithheld.
func IsEmpty(value string) bool {
	switch letters := strings.Map(lowerAlphanumeric, value); letters {
	case "", "na", "none", "null", "nil", "unknown", "undefined", "notdefined", "notavailable", "notapplicable",
		"notprovided", "unavailable", "nodata", "noname":
		return true
	default:
		return len(letters) >= len("xxx") && strings.Trim(letters, "x") == ""
	}
}

// lowerAlphanumeric is a mapping for strings.Map that drops all but letters and digits.
func lowerAlphanumeric(r rune) rune {
	if unicode.IsLetter(r) || unicode.IsDigit(r) {
		return unicode.ToLower(r)
	}
	return -1
}
