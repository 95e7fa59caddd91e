package vocabulary

import "fmt"

// The members of the two formats of contact cards, jCard and JSContact.

var jCardMembers = []Member{
	{Name: "version", Text: "The version of the vCard format, and not of the contact. It is always 4.0."},
	{Name: "fn", Text: "The full name of the person, organisation or team, as it should be shown."},
	{Name: "n", Text: "The name in parts: family name, given name, other names, prefix and suffix."},
	{Name: "nickname", Text: "An informal name of the contact."},
	{Name: "kind", Text: "What sort of contact this is.", Values: ContactKinds},
	{Name: "org", Text: "The organisation that the contact belongs to, and then any departments."},
	{Name: "title", Text: "The contact's job title."},
	{Name: "role", Text: "The contact's function in its organisation. This is not the RDAP member roles."},
	{Name: "adr", Text: "The postal address. It is in seven parts, or written out in the parameter label."},
	{Name: "tel", Text: "A phone or fax number. The parameter type says which."},
	{Name: "email", Text: "An e-mail address of the contact."},
	{Name: "url", Text: "A web site of the contact."},
	{Name: "contact-uri", Text: "A web form or address that reaches the contact, often in place of a private e-mail.", Source: "RFC 8605"},
	{Name: "impp", Text: "An address for instant messages."},
	{Name: "lang", Text: "A language in which to write to the contact, as a code such as en for English."},
	{Name: "tz", Text: "The contact's time zone."},
	{Name: "geo", Text: "The contact's position, as latitude and longitude."},
	{Name: "key", Text: "The contact's public key or certificate, or its URL."},
	{Name: "note", Text: "A comment about the contact."},
	{Name: "categories", Text: "Tags that were given to the contact."},
	{Name: "photo", Text: "A picture of the contact, or its URL."},
	{Name: "logo", Text: "The logo of the contact's organisation, or its URL."},
	{Name: "bday", Text: "The contact's date of birth."},
	{Name: "anniversary", Text: "The date of the contact's marriage, or an equivalent."},
	{Name: "gender", Text: "The contact's sex and gender identity."},
	{Name: "member", Text: "A member of the group that this card describes."},
	{Name: "related", Text: "Another contact that is related to this one."},
	{Name: "source", Text: "The URL of the latest version of this card."},
	{Name: "uid", Text: "An ID of the contact that is unique worldwide."},
	{Name: "rev", Text: "When this card was last changed."},
	{Name: "prodid", Text: "The program that made this card."},
}

var jCardParameterMembers = []Member{
	{Name: "type", Text: "What this entry is for.", Values: ContactTypes, Source: vCard},
	{Name: "pref", Text: "The rank among several entries of this kind: 1 is the most preferred.", Source: vCard},
	{Name: "label", Text: "The whole address as it would be written on an envelope. \\n starts a new line.", Source: vCard},
	{Name: "cc", Text: "The country of the address, as a two-letter code.", Source: "RFC 8605"},
	{Name: "language", Text: "The language of this entry, as a code such as en for English.", Source: vCard},
	{Name: "altid", Text: "Entries with the same altid are forms of one value, such as in two languages.", Source: vCard},
	{Name: "pid", Text: "An ID of this entry, for merging copies of the card.", Source: vCard},
	{Name: "mediatype", Text: "The format of what this entry's URL leads to.", Values: MediaTypes, Source: vCard},
	{Name: "sort-as", Text: "The text by which to sort this name.", Source: vCard},
	{Name: "geo", Text: "The position of the address, as latitude and longitude.", Source: vCard},
	{Name: "tz", Text: "The time zone of the address.", Source: vCard},
	{Name: "group", Text: "A label that is shared by entries that belong together.", Source: jCard + "3.3.1.2"},
}

var jsContactMembers = []Member{
	{Name: "@type", Text: "Marks this object as a JSContact card. It is always Card."},
	{Name: "version", Text: "The version of the JSContact format, and not of the contact."},
	{Name: "uid", Text: "An ID of this card that is unique worldwide."},
	{Name: "kind", Text: "What sort of contact this is.", Values: ContactKinds},
	{Name: "language", Text: "The language of this card, as a code such as en for English."},
	{Name: "created", Text: "When this card was made."},
	{Name: "updated", Text: "When this card was last changed."},
	{Name: "prodId", Text: "The program that made this card."},
	{Name: "name", Text: "The name of the person, organisation or team.", Holds: JSName},
	{Name: "fullName", Text: "The full name of the contact, where early drafts put it.", Source: "JSContact drafts"},
	{Name: "organizations", Text: "The organisations that the contact belongs to.", Holds: JSOrganization, IsMap: true},
	{Name: "emails", Text: "The contact's e-mail addresses.", Holds: JSEmail, IsMap: true},
	{Name: "phones", Text: "The contact's phone and fax numbers.", Holds: JSPhone, IsMap: true},
	{Name: "addresses", Text: "The contact's postal addresses.", Holds: JSAddress, IsMap: true},
	{Name: "links", Text: "The contact's web sites and contact forms.", Holds: JSLink, IsMap: true},
	{Name: "localizations", Text: "Parts of this card in other languages or scripts, by language code.", Holds: JSContact, IsMap: true},
}

var jsNameMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "full", Text: "The whole name, as it should be shown."},
	{Name: "components", Text: "The name in parts, such as given name and surname.", Holds: JSComponent},
	{Name: "isOrdered", Text: "Whether the parts are in the order in which they are written."},
}

var jsComponentMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "kind", Text: "Which part of the name or address this is.", Values: ComponentKinds},
	{Name: "value", Text: "The text of this part. The member kind says which part it is."},
}

var jsOrganizationMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "name", Text: "The name of the organisation."},
	{Name: "units", Text: "The departments, from the largest to the smallest.", Holds: JSOrganization},
}

var jsEmailMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "address", Text: "The e-mail address."},
	{Name: "contexts", Text: "Where this is used, such as at work or in private.", Holds: JSFlags},
	{Name: "pref", Text: "The rank among several of this kind: 1 is the most preferred."},
}

var jsPhoneMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "number", Text: "The phone or fax number, as text or as a tel: URI."},
	{Name: "features", Text: "What the number can receive, such as voice or fax.", Holds: JSFlags},
	{Name: "contexts", Text: "Where this is used, such as at work or in private.", Holds: JSFlags},
	{Name: "pref", Text: "The rank among several of this kind: 1 is the most preferred."},
}

var jsAddressMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "full", Text: "The whole address, as it would be written on an envelope."},
	{Name: "components", Text: "The address in parts, such as street, city and postcode.", Holds: JSComponent},
	{Name: "countryCode", Text: "The country of the address, as a two-letter code."},
	{Name: "coordinates", Text: "The position of the address, as latitude and longitude."},
	{Name: "timeZone", Text: "The time zone of the address."},
	{Name: "isOrdered", Text: "Whether the parts are in the order in which they are written."},
	{Name: "contexts", Text: "Where this is used, such as at work or in private.", Holds: JSFlags},
	{Name: "pref", Text: "The rank among several of this kind: 1 is the most preferred."},
}

var jsLinkMembers = []Member{
	{Name: "@type", Text: "The kind of this JSContact object. Its place implies the kind, so it may be left out."},
	{Name: "uri", Text: "The URL of the web site or contact form."},
	{Name: "kind", Text: "What the link is for. The value contact means that it reaches the contact."},
	{Name: "mediaType", Text: "The format of what the URL leads to.", Values: MediaTypes},
	{Name: "contexts", Text: "Where this is used, such as at work or in private.", Holds: JSFlags},
	{Name: "pref", Text: "The rank among several of this kind: 1 is the most preferred."},
}

var jsFlagsMembers = []Member{
	{Name: "work", Text: "Set if this entry is for work."},
	{Name: "private", Text: "Set if this entry is for private matters."},
	{Name: "billing", Text: "Set if bills go to this address."},
	{Name: "delivery", Text: "Set if deliveries go to this address."},
	{Name: "voice", Text: "Set if the number takes voice calls."},
	{Name: "fax", Text: "Set if the number takes faxes."},
	{Name: "mobile", Text: "Set if the number is that of a mobile phone."},
	{Name: "text", Text: "Set if the number takes text messages."},
}

// JCardTag describes the first item of a jCard.
func JCardTag() Member {
	return Member{Name: "vcard", Text: "A fixed word that marks this list as a contact card. The properties follow it.", Source: jCard + "3.2"}
}

// JCardValueType describes the third item of a jCard property.
func JCardValueType() Member {
	return Member{Name: "value type", Text: "The form of this property's value.", Source: jCard + "3.3", Values: ValueTypes}
}

// JCardComponent describes an item of the structured value of the property adr or n.
func JCardComponent(property string, index int) (Member, bool) {
	var parts []string
	switch property {
	case "adr":
		parts = []string{"post office box", "apartment or suite", "street and number", "city or town", "state or province", "postal code", "country"}
	case "n":
		parts = []string{"family name", "given name", "other names", "prefix, such as Dr", "suffix, such as Jr"}
	}
	if index >= len(parts) {
		return Member{}, false
	}
	return Member{Name: property, Text: fmt.Sprintf("Part %d of %d: the %s.", index+1, len(parts), parts[index]), Source: vCard}, true
}
