package checks

import "regexp"

// structuredParts is how many parts the structured properties of RFC 6350 have.
var structuredParts = map[string]int{"adr": 7, "n": 5}

func (v *validator) cardValue(value node, property, valueType string) {
	parts, isStructured := structuredParts[property]
	switch {
	case property == "fn" && value.isNull():
		v.flagAs(ruleCardFullNameNull, value, property)
	case isStructured && (!value.isArray() || value.length() != parts):
		v.flagAs(ruleCardParts, value, property)
	case property == "fn" && !allItems(value, node.isString), !fitsType(value, valueType):
		v.flagAs(ruleCardValue, value, property)
	case valueType == "uri" && value.isString() && !isURI(value.text()):
		v.flagAs(ruleCardURI, value, property)
	case v.declared["redacted"]:
		for part := range value.items() {
			if isPlaceholder(part.text()) {
				v.flagAs(rulePlaceholder, part, "")
			}
		}
	}
}

// The extended forms of dates and times in RFC 7095 section 3.5.
const (
	cardMonth = `(0[1-9]|1[0-2])`
	cardDay   = `(0[1-9]|[12]\d|3[01])`
	cardHour  = `([01]\d|2[0-3])`
	cardDate  = `(\d{4}(-` + cardMonth + `(-` + cardDay + `)?)?|--` + cardMonth + `(-` + cardDay + `)?|---` + cardDay + `)`
	cardZone  = `[+-]\d\d(:\d\d)?`
	cardTime  = `(` + cardHour + `(:\d\d){0,2}|-\d\d(:\d\d)?|--\d\d)(Z|` + cardZone + `)?`
)

var dateTimePatterns = map[string]func() *regexp.Regexp{
	"date":             pattern(`^` + cardDate + `$`),
	"time":             pattern(`^` + cardTime + `$`),
	"date-time":        pattern(`^` + cardDate + `T` + cardTime + `$`),
	"timestamp":        pattern(`^` + cardDate + `T` + cardTime + `$`),
	"date-and-or-time": pattern(`^(` + cardDate + `(T` + cardTime + `)?|T` + cardTime + `)$`),
	"utc-offset":       pattern(`^` + cardZone + `$`),
}

func fitsType(value node, valueType string) bool {
	if value.isNull() && valueType != "text" {
		return true // RFC 9537 redacts a value that is not text to null
	}
	// A structured value has parts, and each part can have several values.
	return allItems(value, func(part node) bool {
		return allItems(part, func(single node) bool { return isOfType(single, valueType) })
	})
}

func isOfType(value node, valueType string) bool {
	switch valueType {
	case "text", "uri", "unknown":
		return value.isString()
	case "language-tag":
		return isLanguageTag(value.text())
	case "boolean":
		return value.isBoolean()
	case "integer", "float":
		return value.isNumber()
	}
	format, isDateOrTime := dateTimePatterns[valueType]
	return !isDateOrTime || format().MatchString(value.text())
}
