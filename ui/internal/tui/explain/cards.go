package explain

import (
	"cmp"
	"slices"
	"strings"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/vocabulary"
)

// The positions in a jCard property.
const (
	partName = iota
	partParameters
	partType
	partValue
)

const (
	maxProperties = 64 // that a preview reads
	maxParts      = 16
	maxValueRunes = 300
)

// inCard locates a child of a jCard, of its list of properties, of a property or of a property's value.
func (p place) inCard(next place) place {
	node := next.node
	next.isInCard, next.within = true, vocabulary.JCard
	switch index := node.Index(); {
	case !p.node.IsArray():
	case p.isValue:
		next.member, next.isKnown, next.isValue, next.isItem = p.member, true, true, true
		if part, ok := vocabulary.JCardComponent(p.member.Name, index); ok && !p.isItem {
			next.member = part
		}
	case p.isProperty && index == partParameters:
		next.member, next.isKnown = vocabulary.JCardParameters.Describe(), true
	case p.isProperty && index == partType:
		next.member, next.isKnown = vocabulary.JCardValueType(), true
	case p.isProperty && index == partName:
		next.member, next.isKnown = p.member, true
		next.member.Values = 0
	case p.isProperty:
		next.member, next.isKnown, next.isValue = p.member, true, true
	case index == 0 && node.Scalar() == "vcard":
		next.member, next.isKnown = vocabulary.JCardTag(), true
	case isPropertyList(node):
		next.member, next.isKnown = vocabulary.JCard.Describe(), true
	case node.Item(partName).Scalar() != "":
		// Some servers omit the list, and put the properties directly in the card.
		name := node.Item(partName).Scalar()
		next.member, next.isKnown = vocabulary.JCard.Member(name)
		next.isProperty = true
		if next.isKnown && name != next.member.Name {
			next.misspelling = name
		}
	}
	return next
}

func isCard(node jsonview.Node) bool { return node.HasKey("vcardArray") && node.IsArray() }

func isPropertyList(node jsonview.Node) bool {
	return node.Index() == 1 && isCard(node.Parent()) && node.IsArray() && (node.Len() == 0 || node.Item(0).IsArray())
}

func isProperty(node jsonview.Node) bool {
	return node.Len() > partValue && node.IsArray() && isPropertyList(node.Parent())
}

// Style returns how the viewer folds and previews RDAP.
func Style() jsonview.Style {
	return jsonview.Style{
		LabelKeys: []string{"roles", "eventAction", "ldhName", "title", "rel", "handle", "name", "type"},
		Preview:   preview,
		Folding:   folding,
	}
}

// folding makes an unfolded jCard show its properties at once, each on one line.
func folding(node jsonview.Node) jsonview.Folding {
	switch {
	case isProperty(node):
		return jsonview.StaysFolded
	case isPropertyList(node):
		return jsonview.StaysOpen
	}
	return jsonview.ByLevel
}

func preview(node jsonview.Node) text.Line {
	switch {
	case isProperty(node):
		return propertyLine(node)
	case isCard(node) && isPropertyList(node.Item(1)):
		return jCardLine(node.Item(1))
	case node.HasKey("jscontact_card"), node.HasKey("jscard"), node.HasKey("jscard_0"):
		first := func(list, key string) string {
			for entry := range node.Member(list).Children(1) {
				return entry.Member(key).Scalar()
			}
			return ""
		}
		name := cmp.Or(node.Member("name").Member("full").Scalar(), first("organizations", "name"))
		return contactLine(name, cmp.Or(first("emails", "address"), first("phones", "number")))
	}
	return text.Line{}
}

func jCardLine(properties jsonview.Node) text.Line {
	first := func(name string) string {
		for property := range properties.Children(maxProperties) {
			if strings.EqualFold(property.Item(partName).Scalar(), name) {
				if value := propertyValue(property); value != "" {
					return value
				}
			}
		}
		return ""
	}
	line := contactLine(cmp.Or(first("fn"), first("org")), cmp.Or(first("email"), first("contact-uri"), first("tel")))
	if line.IsEmpty() {
		return text.New(text.Muted, "a contact card with "+report.Count(properties.Len(), "property", "properties"))
	}
	return line
}

func contactLine(name, address string) text.Line {
	return report.JoinWithDot(text.New(text.Plain, text.Shorten(name, maxValueRunes)), text.New(text.Plain, text.Shorten(address, maxValueRunes)))
}

// propertyLine returns a line such as "tel      tel:+1.5555550100  type: work, voice". It returns an
// empty line for a property that would lose something in this form.
func propertyLine(property jsonview.Node) text.Line {
	name, parameters := property.Item(partName).Scalar(), property.Item(partParameters)
	value := propertyValue(property)
	if name == "" || !parameters.IsObject() || value == "" && !isEmpty(property.Item(partValue)) {
		return text.Line{}
	}
	var notes []string
	for parameter := range parameters.Children(maxParts) {
		if parameter.HasKey("label") && value == "" {
			value = flatten(parameter) // many addresses have only a label
		} else {
			notes = append(notes, parameter.Key()+": "+flatten(parameter))
		}
	}
	line := text.New(text.JSONKey, text.Shorten(name, maxNameRunes)).Pad(len("version")).Join(text.Spaces(2))
	if value == "" {
		return line.Add(text.Muted, "(empty)").Join(report.Aside(notes...))
	}
	return line.Add(text.JSONString, text.Shorten(value, maxValueRunes)).Join(report.Aside(notes...))
}

// isEmpty reports whether a value has only empty strings and nulls.
func isEmpty(value jsonview.Node) bool {
	if value.IsObject() || value.Len() > maxParts {
		return false
	}
	for part := range value.Children(maxParts) {
		if part.IsContainer() && part.Item(0).IsContainer() || !isEmpty(part) {
			return false
		}
	}
	return value.IsArray() || value.IsBlank()
}

func propertyValue(property jsonview.Node) string {
	var parts []string
	for part := range property.Children(maxParts) {
		if part.Index() >= partValue {
			parts = appendScalars(parts, part)
		}
	}
	return joinParts(parts)
}

func flatten(value jsonview.Node) string { return joinParts(appendScalars(nil, value)) }

// appendScalars appends the lines of the strings in a value. It stops soon after maxParts.
func appendScalars(parts []string, value jsonview.Node) []string {
	if !value.IsArray() {
		for line := range strings.Lines(value.Scalar()) {
			if line = strings.TrimSpace(line); line != "" {
				parts = append(parts, line)
			}
		}
		return parts
	}
	for part := range value.Children(maxParts + 1) {
		if len(parts) <= maxParts {
			parts = appendScalars(parts, part)
		}
	}
	return parts
}

func joinParts(parts []string) string {
	if len(parts) > maxParts {
		parts = append(slices.Clip(parts[:maxParts]), "…")
	}
	return strings.Join(parts, ", ")
}
