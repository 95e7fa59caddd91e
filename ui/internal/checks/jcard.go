package checks

import (
	"slices"
	"strings"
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
		e.flagName(ruleCardVersion, properties, "")
	case version.exists() && version != properties.item(0), number.isString() && number.text() != "4.0":
		e.flag(ruleCardVersion, version)
	}
	if !fullName.exists() && allNamed {
		e.flagName(ruleCardFullName, properties, "fn")
	}
}

func (e *exam) cardProperty(property node, name string) {
	valueType := property.item(partType)
	hasSpareValue := property.item(partValue+1).exists() && slices.Contains(singleValued, name)
	if name == "" || !valueType.isString() || !property.item(partValue).exists() || hasSpareValue {
		e.flagAs(ruleCardProperty, property, "")
		return
	}
	switch written := property.item(partName); {
	case name == "begin" || name == "end":
		e.flagAs(ruleCardDelimiter, written, "")
	case !isCardName(written.text()):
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
			e.count(likeness{rule: ruleCardParameterName}, parameter, name)
		case name == "value", name == "group" && !isCardName(strings.ToLower(parameter.text())), !allItems(parameter, node.isString):
			e.flag(ruleCardParameter, parameter)
		case (name == "type" || name == "pid") && strings.Contains(parameter.text(), ","):
			e.flag(ruleCardParameterList, parameter)
		}
	}
}
