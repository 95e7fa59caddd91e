package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
)

// isJSContactMember reports whether a member, named in lower case, has a JSContact card. Earlier
// drafts of the RDAP extension used other names.
func isJSContactMember(name string) bool {
	return name == "jscontact_card" || name == "jscard" || name == "jscard_0"
}

// readJSContact reads a card of RFC 9553. It does not require @type or version, which some servers omit.
func readJSContact(card gjson.Result) (Contact, cardExtras) {
	var c cardReader
	var fullName string // of the drafts before RFC 9553
	eachMember(card, func(name string, value gjson.Result) {
		switch name {
		case "kind":
			c.kind = strings.ToLower(scalar(value))
		case "name":
			c.Name = cmp.Or(cardText(value.Get("full")), cardText(value), strings.Join(components(value), " "))
		case "fullname":
			fullName = cardText(value)
		case "organizations":
			eachEntry(value, func(_ string, org gjson.Result) { c.Org = cmp.Or(c.Org, cardText(org.Get("name"))) })
		case "emails":
			eachEntry(value, func(key string, email gjson.Result) {
				c.addEmail(cmp.Or(scalar(email.Get("address")), scalar(email.Get("email"))), entryParameters(key, email))
			})
		case "phones":
			eachEntry(value, func(key string, phone gjson.Result) {
				c.addPhone(cmp.Or(scalar(phone.Get("number")), scalar(phone.Get("phone"))), entryParameters(key, phone))
			})
		case "addresses":
			eachEntry(value, func(_ string, address gjson.Result) { c.Addresses = addNew(c.Addresses, cardAddress(address)) })
		}
	})
	// Links come last, so that a mailto: link never precedes an e-mail address of equal rank.
	eachEntry(card.Get("links"), func(key string, link gjson.Result) { c.addURL(scalar(link.Get("uri")), entryParameters(key, link)) })
	c.Name = cmp.Or(c.Name, fullName)
	return c.result()
}

// eachEntry visits the entries of a JSContact map. Its order has no meaning, so they are sorted: first
// the keys that RDAP defines, which have no number, then the others by name.
func eachEntry(entries gjson.Result, visit func(key string, entry gjson.Result)) {
	type keyed struct {
		key   string
		entry gjson.Result
	}
	var all []keyed
	entries.ForEach(func(key, entry gjson.Result) bool {
		if entry.IsObject() {
			all = append(all, keyed{strings.ToLower(key.Str), entry})
		}
		return len(all) < maxProperties
	})
	slices.SortStableFunc(all, func(a, b keyed) int {
		return cmp.Or(countDigits(a.key)-countDigits(b.key), strings.Compare(a.key, b.key))
	})
	for _, item := range all {
		visit(item.key, item.entry)
	}
}

// entryParameters returns an entry's rank and types. Its features say what it is for, or else its key.
func entryParameters(key string, entry gjson.Result) parameters {
	p := parameters{pref: rank(entry.Get("pref"))}
	eachMember(entry.Get("features"), func(feature string, isSet gjson.Result) {
		if isSet.Bool() {
			p.types = append(p.types, feature)
		}
	})
	if len(p.types) == 0 {
		p.types = words(key)
	}
	return p
}

func cardAddress(address gjson.Result) string {
	parts := textLines(address.Get("full"))
	if len(parts) == 0 {
		parts = components(address)
	}
	line := unescapeHTML(strings.Join(parts, ", "))
	country := scalar(address.Get("countryCode"))
	if line == "" || country == "" || strings.HasSuffix(line, " "+country) {
		return cmp.Or(line, country)
	}
	return line + ", " + country
}

// components returns the parts of a name or an address.
func components(value gjson.Result) []string {
	return readAll(value.Get("components"), func(component gjson.Result) (string, bool) {
		text := cardText(component.Get("value"))
		return text, text != "" && component.Get("kind").Str != "separator"
	})
}

func cardText(value gjson.Result) string {
	if value.Type == gjson.JSON {
		return ""
	}
	return unescapeHTML(strings.Join(textLines(value), ", "))
}

// unescapeHTML undoes the escaping that the server of kr applies. html.UnescapeString would also change
// names such as "Print&copy".
var unescapeHTML = strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">", "&quot;", `"`, "&apos;", "'", "&#39;", "'", "&#039;", "'").Replace
