package checks

import "strings"

// The positions in a jCard property.
const (
	partName = iota
	partParameters
	partType
	partValue
)

// structuredParts is how many parts the structured properties of RFC 6350 have.
var structuredParts = map[string]int{"adr": 7, "n": 5}

func jCard(e *exam, card node) {
	properties := card.item(1)
	isList := properties.isArray() && !properties.item(0).isString()
	if card.item(0).text() != "vcard" || !isList || card.item(2).exists() {
		e.flag(ruleCardShape, card)
	}
	if !isList || card.item(0).isArray() {
		return
	}
	var version, fullName node
	allNamed := true // or else one that cannot be read may be what is missing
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
		e.cardProperty(property, name)
	}
	switch number := version.item(partValue); {
	case !version.exists() && allNamed:
		e.flagName(ruleCardVersion, properties, "version")
	case version.exists() && version != properties.item(0), number.isString() && number.text() != "4.0":
		e.flag(ruleCardVersion, version)
	}
	if !fullName.exists() && allNamed {
		e.flagName(ruleCardFullName, properties, "fn")
	}
}

func (e *exam) cardProperty(property node, name string) {
	valueType := property.item(partType)
	if name == "" || !valueType.isString() || !property.item(partValue).exists() {
		e.flagAs(ruleCardProperty, property, "")
		return
	}
	if written := property.item(partName); !isCardName(written.text()) || name == "begin" || name == "end" {
		e.flagAs(ruleCardName, written, "property")
	}
	if !isCardName(valueType.text()) {
		e.flagAs(ruleCardName, valueType, "type")
	}
	e.cardParameters(property.item(partParameters))
	for value := range property.children() {
		if value.at > valueType.at {
			e.cardValue(value, name, strings.ToLower(valueType.text()))
		}
	}
}

func isCardName(name string) bool { return consistsOf(name, lowerLetters+digits+"-") }

func (e *exam) cardParameters(parameters node) {
	if !parameters.isObject() {
		e.flagAs(ruleCardParameters, parameters, "")
		return
	}
	for parameter := range parameters.children() {
		name := parameter.key()
		switch {
		case !isCardName(name):
			e.count(likeness{ruleCardName, "parameter"}, parameter, name)
		case name == "value", name == "group" && !isCardName(strings.ToLower(parameter.text())), !allItems(parameter, node.isString):
			e.flag(ruleCardParameter, parameter)
		}
	}
}

func allItems(n node, valid func(node) bool) bool {
	for item := range n.items() {
		if !valid(item) {
			return false
		}
	}
	return true
}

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
