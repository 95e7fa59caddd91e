package checks

import (
	"regexp"
	"slices"
	"strings"

	"whither/internal/lazyregexp"
)

// The positions in a jCard property.
const (
	partName = iota
	partParameters
	partType
	partValue
)

// singleValued are the properties that RDAP uses, and that RFC 6350 gives one value.
var singleValued = []string{"version", "fn", "n", "kind", "adr", "tel", "email", "org", "title", "role", "url", "lang"}

func jCard(v *validator, card node) {
	properties := card.item(1)
	isList := properties.isArray() && !properties.item(0).isString()
	if card.item(0).text() != "vcard" || !isList || card.item(2).exists() {
		v.flag(ruleCardShape, card)
	}
	if !isList || card.item(0).isArray() {
		return
	}
	var version, fullName node
	allNamed := true // a property without a readable name may be the missing one
	for property := range properties.children() {
		name := strings.ToLower(property.item(partName).text())
		switch {
		case name == "":
			allNamed = false
		case name == "version" && !version.exists():
			version = property
		case name == "fn" || strings.HasSuffix(name, ".fn"):
			fullName = property
		}
		v.cardProperty(property, name)
	}
	switch number := version.item(partValue); {
	case !version.exists() && allNamed:
		v.flagName(ruleCardVersion, properties, "")
	case version.exists() && version != properties.item(0), number.isString() && number.text() != "4.0":
		v.flag(ruleCardVersion, version)
	}
	if !fullName.exists() && allNamed {
		v.flagName(ruleCardFullName, properties, "fn")
	}
}

func (v *validator) cardProperty(property node, name string) {
	valueType := property.item(partType)
	hasExtraValue := property.item(partValue+1).exists() && slices.Contains(singleValued, name)
	if name == "" || !valueType.isString() || !property.item(partValue).exists() || hasExtraValue {
		v.flagAs(ruleCardProperty, property, "")
		return
	}
	switch written := property.item(partName); {
	case name == "begin" || name == "end":
		v.flagAs(ruleCardDelimiter, written, "")
	case !isCardName(written.text()):
		v.flagAs(ruleCardName, written, "property")
	}
	if !isCardName(valueType.text()) {
		v.flagAs(ruleCardName, valueType, "type")
	}
	v.cardParameters(property.item(partParameters))
	for value := range property.children() {
		if value.at > valueType.at {
			v.cardValue(value, name, strings.ToLower(valueType.text()))
		}
	}
}

func isCardName(name string) bool { return consistsOf(name, lowerLetters+digits+"-") }

func (v *validator) cardParameters(parameters node) {
	if !parameters.isObject() {
		v.flagAs(ruleCardParameters, parameters, "")
		return
	}
	for parameter := range parameters.children() {
		name := parameter.key()
		switch {
		case !isCardName(name):
			v.count(faultKey{rule: ruleCardParameterName}, parameter, name)
		case name == "value", name == "group" && !isCardName(strings.ToLower(parameter.text())), !allItems(parameter, node.isString):
			v.flag(ruleCardParameter, parameter)
		case (name == "type" || name == "pid") && strings.Contains(parameter.text(), ","):
			v.flag(ruleCardParameterList, parameter)
		}
	}
}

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
	case valueType == "uri" && isBadTelURI(value.text()):
		v.flagAs(ruleCardTel, value, property)
	case v.declared["redacted"]:
		for part := range value.items() {
			if isPlaceholder(part.text()) {
				v.flagAs(rulePlaceholder, part, "")
			}
		}
	}
}

// isBadTelURI reports whether a URI has the scheme tel and no number. It accepts a local number without
// the phone-context that RFC 3966 asks for, because that can still be dialled.
func isBadTelURI(uri string) bool {
	scheme, number, _ := strings.Cut(uri, ":")
	number, _, _ = strings.Cut(number, ";")
	allowed := hexDigits + "*#%"
	if global, isGlobal := strings.CutPrefix(number, "+"); isGlobal {
		number, allowed = global, digits
	}
	return strings.EqualFold(scheme, "tel") && (!strings.ContainsAny(number, digits) || !consistsOf(number, allowed+"-.()"))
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
	"date":             lazyregexp.New(`^` + cardDate + `$`),
	"time":             lazyregexp.New(`^` + cardTime + `$`),
	"date-time":        lazyregexp.New(`^` + cardDate + `T` + cardTime + `$`),
	"timestamp":        lazyregexp.New(`^` + cardDate + `T` + cardTime + `$`),
	"date-and-or-time": lazyregexp.New(`^(` + cardDate + `(T` + cardTime + `)?|T` + cardTime + `)$`),
	"utc-offset":       lazyregexp.New(`^` + cardZone + `$`),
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
