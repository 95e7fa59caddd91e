package checks

// structuredParts is how many parts the structured properties of RFC 6350 have.
var structuredParts = map[string]int{"adr": 7, "n": 5}

func (e *exam) cardValue(value node, property, valueType string) {
	parts, isStructured := structuredParts[property]
	switch {
	case isStructured && (!value.isArray() || value.length() != parts):
		e.flagAs(ruleCardParts, value, property)
	case property == "fn" && !allItems(value, node.isString), !fitsType(value, valueType):
		e.flagAs(ruleCardValue, value, property)
	case valueType == "uri" && value.isString() && !isURI(value.text()):
		e.flagAs(ruleCardURI, value, property)
	case e.declared["redacted"] && isPlaceholder(value.text()):
		e.flagAs(rulePlaceholder, value, "")
	}
}

// The extended forms of dates and times in RFC 7095 section 3.5.
const (
	cardDate = `(\d{4}(-\d\d){0,2}|--\d\d(-\d\d)?|---\d\d)`
	cardZone = `[+-]\d\d(:\d\d)?`
	cardTime = `(\d\d(:\d\d){0,2}|-\d\d(:\d\d)?|--\d\d)(Z|` + cardZone + `)?`
)

var (
	cardMomentPattern = pattern(`^(` + cardDate + `(T` + cardTime + `)?|T` + cardTime + `)$`)
	cardTimePattern   = pattern(`^` + cardTime + `$`)
	cardZonePattern   = pattern(`^` + cardZone + `$`)
)

func fitsType(value node, valueType string) bool {
	if valueType == "text" {
		// A structured value has parts, and each part can have several texts.
		return allItems(value, func(part node) bool { return allItems(part, node.isString) })
	}
	if value.isNull() {
		return true // how RFC 9537 empties what is not text
	}
	switch valueType {
	case "uri":
		return value.isString()
	case "language-tag":
		return isLanguageTag(value.text())
	case "boolean":
		return allItems(value, node.isBoolean)
	case "integer", "float":
		return allItems(value, node.isNumber)
	case "date", "date-time", "date-and-or-time", "timestamp":
		return cardMomentPattern().MatchString(value.text())
	case "time":
		return cardTimePattern().MatchString(value.text())
	case "utc-offset":
		return cardZonePattern().MatchString(value.text())
	}
	return true
}
