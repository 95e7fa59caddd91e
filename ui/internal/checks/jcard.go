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
