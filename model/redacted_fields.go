package model

import "slices"

// fieldSet is a set of the fields of one object that a redaction can apply to.
type fieldSet uint16

const (
	inHandle fieldSet = 1 << iota
	inName
	inOrg
	inEmail
	inPhone
	inFax
	inAddress
	inURL
	inPublicID
	inCountry
	inNameservers
	inStatus
	inRegistered
	inChanged
	inExpires

	inCard = inName | inOrg | inEmail | inPhone | inFax | inAddress | inURL
)

// marks says which fields of an object are redacted (RFC 9537).
type marks struct {
	withheld fieldSet // by any method
	replaced fieldSet // these still have a value, but it is not the real one or not all of it
}

func (m *marks) add(fields fieldSet, isReplaced bool) {
	m.withheld |= fields
	if isReplaced {
		m.replaced |= fields
	}
}

// finishMarks gives each entity the marks of its roles, and drops the replaced values that would
// mislead. A replaced e-mail address, phone number or URL is kept, because a relay address or web form still works.
func (o *Object) finishMarks(byRole map[string]marks) {
	drops := func(fields fieldSet) bool { return o.marks.replaced&fields != 0 }
	if drops(inHandle) {
		o.Handle = ""
	}
	if drops(inName) {
		o.Contact.Name = ""
	}
	if drops(inOrg) {
		o.Contact.Org, o.eligibleHolder = "", ""
	}
	if drops(inEmail) {
		o.card.abuseEmails = nil
	}
	if drops(inPublicID) {
		o.PublicIDs = nil
	}
	if drops(inCountry) {
		o.Country = ""
	}
	if drops(inNameservers) {
		o.Nameservers = nil
	}
	if drops(inStatus) {
		o.Status = nil
	}
	if drops(inRegistered | inChanged | inExpires) {
		o.Events = slices.DeleteFunc(o.Events, func(event Event) bool { return drops(eventFields[event.Kind()]) })
	}
	for i := range o.Entities {
		entity := &o.Entities[i]
		for role, m := range byRole {
			if role == anyRole || entity.HasRole(role) {
				entity.marks.withheld |= m.withheld
				entity.marks.replaced |= m.replaced
			}
		}
		entity.finishMarks(byRole)
	}
}

// withholds reports whether one of the fields is redacted.
func (o *Object) withholds(fields fieldSet) bool { return o.marks.withheld&fields != 0 }

// withholdsOfRole is like withholds for the entities with a role, even if they were removed.
func (o *Object) withholdsOfRole(role string, fields fieldSet) bool {
	return o.roleMarks[role].withheld&fields != 0
}

// Redacts reports whether the answer says that it redacted a part of this entity's contact (RFC 9537).
// property is "fn", "org", "email", "tel", "fax", "adr" or "url", for JSContact too. It is false for
// a list of which only other items were removed.
func (o *Object) Redacts(property string) bool {
	fields := cardFields[property]
	if fields&(inName|inOrg|inAddress) != 0 {
		return o.withholds(fields)
	}
	return o.marks.replaced&fields != 0
}
