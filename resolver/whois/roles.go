package whois

import (
	"strings"

	"whither/internal/hostname"
)

func isRoleHeading(line textLine) bool {
	_, found := roleOf(line.key)
	return found == labelDetail && line.value == ""
}

// readRole parses a line whose key names a role: a heading, a reference or one contact field.
func (r *domainReader) readRole(role string, found detail, line textLine) {
	isInside := r.block.isOpen && !r.block.isInline
	isInOwnBlock := isInside && r.block.contact != nil && r.block.contact.role == role
	isOfOtherObject := r.block.isObject || role == roleRegistrar && line.value != "" && found == labelDetail && !isInOwnBlock
	if found == noDetail || isInside && isOfOtherObject {
		return
	}
	contact := r.contacts.inRole(role)
	isReference := found == labelDetail || strings.HasSuffix(line.key, " c")
	if isReference && !isInOwnBlock && contact.isIdentified() && role != roleRegistrant && role != roleRegistrar {
		contact = r.contacts.addContact(role)
	}
	r.open.contact, r.open.detail = contact, found
	// A server that writes its keys in lower case refers to contacts by handle.
	if found == labelDetail && role != roleRegistrar && line.key != "owner" && startsLower(line.text) && !strings.Contains(line.value, " ") {
		found = handleDetail
	}
	contact.add(found, line.value)
	switch {
	case isInOwnBlock:
	case r.open.detail != labelDetail:
		if r.block.isInline {
			r.block = block{}
		}
	case strings.HasPrefix(line.value, "http"):
		r.block = block{} // the URL of a contact form, which starts no block
	case role == roleRegistrar && line.value != "" && !r.isAtStart:
		r.block = block{} // any contact lines that follow belong to the holder
	default:
		r.block = block{contact: contact, isOpen: true, indent: line.indent, isInline: line.value != "", startsParagraph: r.isAtStart}
	}
}

// openContactOfType starts a contact's block at a line such as "Contact Type: owner". It reports false
// if the value is not a role, or if the line is inside a contact that has started otherwise.
func (r *domainReader) openContactOfType(line textLine) bool {
	role, found := roleOf(plainWords(line.value))
	if found != labelDetail || r.block.isObject {
		return false
	}
	r.block = block{contact: r.contacts.addContact(role), isOpen: true, indent: line.indent, hasLines: true}
	return true
}

// readDetail parses a line such as "Name: X", whose key names no role.
func (r *domainReader) readDetail(line textLine) {
	found := detailOf(line.key)
	isInDomain := r.name != "" && r.paragraph == r.namedIn
	isNamingKey := found == handleDetail || found == nameDetail || found == orgDetail || line.key == "contact"
	if !r.block.isOpen && !isInDomain && isNamingKey {
		r.block = block{contact: r.contacts.addWithoutRole(line), isOpen: true, isObject: line.value != "", indent: line.indent, hasLines: line.value != ""}
	}
	contact := r.block.contact
	switch {
	case !r.block.isOpen && line.key == quirksOf(hostname.LastLabel(r.name)).holderKey:
		r.contacts.inRole(roleRegistrant).add(orgDetail, line.value)
		return
	case line.key == "contact" && contact != nil:
		found = contact.parseContactKey(line.value)
	case !r.block.isOpen && isInDomain && (found == orgDetail || line.key == "person"):
		contact = r.contacts.inRole(roleRegistrant)
	}
	if contact == nil || found == noDetail {
		return
	}
	if r.block.startsParagraph && !isInDomain && found != urlDetail || found == nameDetail || found == handleDetail {
		r.block.isInline = false
	}
	r.open.contact, r.open.detail = contact, found
	contact.add(found, line.value)
}
