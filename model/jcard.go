package model

import (
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// Contact is a jCard (RFC 7095), flattened.
type Contact struct {
	Name, Org string
	Emails    []string // one marked for abuse reports comes first
	Phones    []string
	Faxes     []string
	Addresses []string // each on one line
	URLs      []string
}

func readContact(card gjson.Result) Contact {
	properties := card.Get("1")
	if !properties.Get("0").IsArray() {
		properties = card // without the "vcard" wrapper
	}
	var c Contact
	read := 0
	properties.ForEach(func(_, property gjson.Result) bool {
		if parts := property.Array(); len(parts) >= 3 {
			// The value is fourth, or third where the type was left out.
			value := parts[min(len(parts)-1, 3)]
			if len(parts) == 3 && (value.Str == "text" || value.Str == "uri") {
				value = gjson.Result{}
			}
			c.readProperty(strings.ToLower(parts[0].Str), parts[1], value)
		}
		read++
		return read < 1000
	})
	return c
}

func (c *Contact) readProperty(name string, parameters, value gjson.Result) {
	var types, label []string
	var country string
	eachMember(parameters, func(name string, value gjson.Result) {
		switch name {
		case "type":
			types = lowerAll(scalars(value))
		case "label":
			label = textLines(value)
		case "cc":
			country = scalar(value)
		}
	})
	text := strings.Join(flatten(value), ", ")
	switch name {
	case "fn":
		if c.Name == "" {
			c.Name = text
		}
	case "org":
		if c.Org == "" {
			c.Org = text
		}
	case "email":
		email := strings.TrimPrefix(text, "mailto:")
		if c.Emails = addNew(c.Emails, email); email != "" && slices.Contains(types, "abuse") {
			at := slices.Index(c.Emails, email)
			c.Emails[0], c.Emails[at] = c.Emails[at], c.Emails[0]
		}
	case "tel":
		number := strings.TrimPrefix(strings.TrimPrefix(text, "tel:"), "fax:")
		if slices.Contains(types, "fax") && !slices.Contains(types, "voice") {
			c.Faxes = addNew(c.Faxes, number)
		} else {
			c.Phones = addNew(c.Phones, number)
		}
	case "adr":
		c.Addresses = addNew(c.Addresses, postalAddress(flatten(value), label, country))
	case "url", "contact-uri":
		c.URLs = addNew(c.URLs, text)
	}
}

// postalAddress prefers the label, which is complete where the parts are not.
func postalAddress(parts, label []string, country string) string {
	if len(label) > 0 {
		// Some servers escape the label's line breaks twice.
		return strings.ReplaceAll(strings.Join(label, ", "), `\n`, ", ")
	}
	return strings.Join(addNew(parts, country), ", ")
}

func flatten(value gjson.Result) []string {
	if !value.IsArray() {
		return textLines(value)
	}
	return slices.Concat(readAll(value, func(part gjson.Result) ([]string, bool) {
		texts := flatten(part)
		return texts, len(texts) > 0
	})...)
}

func addNew(list []string, item string) []string {
	if item == "" || slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
