package model

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// Contact is a jCard (RFC 7095) or a JSContact card (RFC 9553), flattened.
type Contact struct {
	Name, Org string
	Emails    []string // the preferred first, then any for abuse reports
	Phones    []string
	Faxes     []string
	Addresses []string // each on one line
	URLs      []string
}

// cardExtras contains the values of a card that the facts need and [Contact] does not have.
type cardExtras struct {
	kind, role  string
	abuseEmails []string // those marked for abuse reports by their type or name
}

const maxProperties = 1000

// cardReader collects the properties of a card in either format.
type cardReader struct {
	Contact
	cardExtras
	emails, phones []ranked
	country        string
	read           int
}

// ranked is an e-mail address or phone number with its sort keys.
type ranked struct {
	value     string
	pref      int // 1 is best
	abuseRank int // 2 if its type is abuse, 1 if its mailbox name says so
}

// parameters are the parameters of one jCard property.
type parameters struct {
	types, label []string
	country      string
	pref         int
}

func readContact(card gjson.Result) (Contact, cardExtras) {
	var c cardReader
	c.readProperties(card, true)
	return c.result()
}

func (c *cardReader) result() (Contact, cardExtras) {
	// RIPE puts the handle of the contact's organisation where its name belongs.
	if strings.HasPrefix(c.Org, "ORG-") && !strings.Contains(c.Org, " ") {
		c.Org = ""
	}
	for _, email := range byRank(c.emails) {
		c.Emails = addNew(c.Emails, email.value)
		if email.abuseRank > 0 {
			c.abuseEmails = addNew(c.abuseEmails, email.value)
		}
	}
	for _, phone := range byRank(c.phones) {
		c.Phones = addNew(c.Phones, phone.value)
	}
	if c.country != "" && len(c.Addresses) == 0 {
		c.Addresses = []string{c.country}
	} else if c.country != "" && !strings.HasSuffix(c.Addresses[0], c.country) {
		c.Addresses[0] += ", " + c.country
	}
	return c.Contact, c.cardExtras
}

func byRank(values []ranked) []ranked {
	slices.SortStableFunc(values, func(a, b ranked) int { return cmp.Or(a.pref-b.pref, b.abuseRank-a.abuseRank) })
	return values
}

// readProperties accepts properties at either depth: some servers omit the "vcard" wrapper, and some
// omit the list inside it.
func (c *cardReader) readProperties(list gjson.Result, isOuter bool) {
	list.ForEach(func(_, item gjson.Result) bool {
		if !item.IsArray() {
			return true
		}
		parts := item.Array()
		if isOuter && slices.ContainsFunc(parts[:min(len(parts), 2)], isProperty) {
			c.readProperties(item, false)
			return true
		}
		c.readParts(parts)
		c.read++
		return c.read < maxProperties
	})
}

// isProperty distinguishes a property from empty parameters, which some servers write as a list.
func isProperty(value gjson.Result) bool { return value.IsArray() && value.Get("0").Exists() }

func (c *cardReader) readParts(parts []gjson.Result) {
	if len(parts) < 3 {
		return
	}
	// The value is fourth, or third where the type was left out.
	value := parts[min(len(parts)-1, 3)]
	if len(parts) == 3 && (value.Str == "text" || value.Str == "uri") {
		value = gjson.Result{}
	}
	c.readProperty(strings.ToLower(parts[0].Str), readParameters(parts[1]), value)
}

// unranked is the rank of a value without pref. RFC 6350 allows 1 to 100.
const unranked = 101

func rank(pref gjson.Result) int {
	if n := pref.Int(); n > 0 && n < unranked {
		return int(n)
	}
	return unranked
}

func readParameters(object gjson.Result) parameters {
	p := parameters{pref: unranked}
	eachMember(object, func(name string, value gjson.Result) {
		switch name {
		case "type":
			p.types = words(strings.Join(scalars(value), " "))
		case "label":
			p.label = textLines(value)
		case "cc":
			p.country = scalar(value)
		case "pref":
			p.pref = rank(value)
		}
	})
	return p
}

func (c *cardReader) readProperty(name string, p parameters, value gjson.Result) {
	parts := flatten(value)
	text := strings.Join(parts, ", ")
	switch name {
	case "fn":
		c.Name = cmp.Or(c.Name, text)
	case "org":
		c.Org = cmp.Or(c.Org, text)
	case "kind":
		c.kind = strings.ToLower(text)
	case "role":
		c.role = strings.ToLower(text)
	case "iso-3166-1-alpha-2":
		c.country = text
	case "email":
		c.addEmail(text, p)
	case "tel":
		c.addPhone(text, p)
	case "adr":
		c.Addresses = addNew(c.Addresses, postalAddress(parts, p.label, p.country))
	case "url", "contact-uri":
		c.addURL(text, p)
	}
}

func (c *cardReader) addPhone(text string, p parameters) {
	number := text
	for len(number) >= len("tel:") && strings.EqualFold(number[:len("tel:")], "tel:") { // some servers repeat it
		number = strings.TrimSpace(number[len("tel:"):])
	}
	number, isFax := strings.CutPrefix(number, "fax:")
	if isFax || slices.Contains(p.types, "fax") && !slices.Contains(p.types, "voice") {
		c.Faxes = addNew(c.Faxes, number)
	} else {
		c.phones = append(c.phones, ranked{value: number, pref: p.pref})
	}
}

func (c *cardReader) addURL(text string, p parameters) {
	c.URLs = addNew(c.URLs, text)
	if hasMailto(text) {
		c.addEmail(text, p)
	}
}

func hasMailto(text string) bool { return strings.HasPrefix(strings.ToLower(text), "mailto:") }

func (c *cardReader) addEmail(text string, p parameters) {
	if hasMailto(text) {
		text, _, _ = strings.Cut(text[len("mailto:"):], "?")
		if plain, err := url.PathUnescape(text); err == nil {
			text = plain
		}
	}
	email := ranked{value: text, pref: p.pref}
	if slices.Contains(p.types, "abuse") {
		email.abuseRank = 2
	} else if isAbuseMailbox(text) {
		email.abuseRank = 1
	}
	c.emails = append(c.emails, email)
}

// postalAddress prefers the label parameter, because the structured parts are often incomplete.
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
