package whois

import (
	"cmp"
	"slices"
	"strings"

	"whither/internal/placeholder"
	"whither/model"
)

// contactFields collects the fields of one contact.
type contactFields struct {
	role                            string // "" for a contact that is referenced by its handle
	label, handle, name, given, org string
	ianaID                          string
	emails, phones, faxes, urls     []string
	address                         []string
	mayBeHolder                     bool
}

func (c *contactFields) isIdentified() bool { return c.label != "" || c.handle != "" || c.name != "" }

func (c *contactFields) add(found detail, value string) {
	isName := found == labelDetail || found == nameDetail || found == orgDetail
	if placeholder.IsEmpty(value) || isName && (isNotAName(value) || c.role != roleRegistrar && isWebAddress(value)) {
		return
	}
	switch found {
	case labelDetail:
		c.addLabel(value)
	case handleDetail:
		if !strings.Contains(value, "://") {
			setFirst(&c.handle, value)
		}
	case nameDetail:
		setFirst(&c.name, withoutHandle(withoutLink(value)))
	case givenNameDetail:
		setFirst(&c.given, value)
	case orgDetail:
		if !isCompanyNumber(value) {
			setFirst(&c.org, withoutLink(value))
		}
	case emailDetail:
		c.emails = appendNew(c.emails, value)
	case phoneDetail:
		c.phones = appendNew(c.phones, value)
	case faxDetail:
		c.faxes = appendNew(c.faxes, value)
	case urlDetail:
		c.urls = appendNew(c.urls, value)
	case addressDetail:
		c.addAddress(value)
	case ianaIDDetail:
		if isDigits(value) {
			setFirst(&c.ianaID, value)
		}
	case noDetail, detailCount:
	}
}

// addLabel adds the value that follows a role, on the same line or the next. It may be a name or a
// handle.
func (c *contactFields) addLabel(value string) {
	name, rest := value, ""
	if at := strings.IndexByte(value, '@'); at >= 0 {
		start := strings.LastIndexAny(value[:at], " \t") + 1
		name, rest = strings.TrimSpace(value[:start]), value[start:]
	}
	name = withoutHandle(withoutLink(name))
	switch {
	case model.IsWithheld(name), c.role == roleRegistrar && looksLikeName(name, true):
		setFirst(&c.label, name)
	case looksLikeHandle(name):
		setFirst(&c.handle, name)
	case looksLikeName(name, false):
		setFirst(&c.label, name)
	case rest == "":
		c.addLine(value)
	}
	if rest != "" {
		c.addLine(rest)
	}
}

// addLine adds a line without a key from a contact's block.
func (c *contactFields) addLine(text string) {
	switch word := text[strings.LastIndexAny(text, " \t")+1:]; {
	case strings.Contains(word, "@"):
		c.emails = appendNew(c.emails, strings.Trim(word, "<>()"))
	case looksLikePhone(text):
		c.phones = appendNew(c.phones, text)
	case c.isCompanyOfHolder(text):
		c.name, c.org, c.label = c.label, text, ""
	case !isInstruction(text):
		c.addAddress(text)
	}
}

// isCompanyOfHolder reports whether text is a company name directly below the registrant's person or
// department.
func (c *contactFields) isCompanyOfHolder(text string) bool {
	isSecondLine := c.label != "" && c.name == "" && c.org == "" && len(c.address) == 0
	return c.role == roleRegistrant && isSecondLine && !model.IsWithheld(c.label) && looksLikeCompany(text) && !looksLikeCompany(c.label)
}

func (c *contactFields) addAddress(part string) {
	if !model.IsWithheld(part) {
		c.address = appendNew(c.address, part)
	}
}

// parseContactKey interprets the value of "contact:". Depending on the server it is a role, a handle
// or a name.
func (c *contactFields) parseContactKey(value string) detail {
	role, found := roleOf(plainWords(value))
	switch {
	case c.handle != "":
		return nameDetail
	case found == labelDetail && startsLower(value):
		c.role = role
		return noDetail
	}
	return handleDetail
}

// contactList contains a record's contacts, in order of first appearance.
type contactList struct{ cards []*contactFields }

// inRole returns the last contact in a role, or a new one.
func (b *contactList) inRole(role string) *contactFields {
	for _, card := range slices.Backward(b.cards) {
		if card.role == role {
			return card
		}
	}
	return b.addContact(role)
}

func (b *contactList) addContact(role string) *contactFields {
	card := &contactFields{role: role}
	if len(b.cards) < maxItems {
		b.cards = append(b.cards, card)
	}
	return card
}

// addWithoutRole returns a new contact for a block without a heading. IANA lists a TLD's manager that way.
func (b *contactList) addWithoutRole(first textLine) *contactFields {
	isFirst := len(b.cards) == 0
	card := b.addContact("")
	card.mayBeHolder = isFirst && first.key == "organisation"
	return card
}

func (b *contactList) hasNamedContact(roles ...string) bool {
	return slices.ContainsFunc(b.cards, func(card *contactFields) bool {
		name := cmp.Or(card.org, card.name, card.label, card.handle)
		return slices.Contains(roles, card.role) && name != "" && !model.IsWithheld(name) && meaningOf(name) == saysNothing
	})
}

// entities returns the contacts that have a role, with the abuse contact inside the registrar as in RDAP.
func (b *contactList) entities() []model.Object {
	var entities, abuse []model.Object
	for _, card := range b.cards {
		if card.mayBeHolder && card.handle == "" && !b.hasNamedContact(roleRegistrant) {
			card.role = roleRegistrant
		}
		entity, ok := b.resolveHandle(card).entity(card.role)
		switch {
		case !ok || card.role == "":
		case card.role == roleAbuse:
			abuse = append(abuse, entity)
		default:
			entities = append(entities, entity)
		}
	}
	registrar := slices.IndexFunc(entities, func(entity model.Object) bool { return entity.HasRole(roleRegistrar) })
	if registrar < 0 {
		return append(entities, abuse...)
	}
	entities[registrar].Entities = abuse
	return entities
}

// resolveHandle returns the contact that card refers to by handle, or else card itself.
func (b *contactList) resolveHandle(card *contactFields) *contactFields {
	handle := cmp.Or(card.handle, card.label)
	if handle == "" || card.name != "" || card.org != "" || model.IsWithheld(handle) {
		return card
	}
	for _, other := range b.cards {
		if other.role == "" && strings.EqualFold(other.handle, handle) {
			return other
		}
	}
	return card
}

func (c *contactFields) entity(role string) (model.Object, bool) {
	contact := model.Contact{Name: c.name, Org: c.org, Emails: c.emails, Phones: c.phones, Faxes: c.faxes, URLs: c.urls}
	if c.given != "" && !model.IsWithheld(c.given) {
		contact.Name = strings.TrimSpace(c.given + " " + c.name)
	}
	handle := c.handle
	switch isCode := !strings.Contains(c.label, " ") && (c.name != "" || c.org != ""); {
	case isCode && (role == roleRegistrar || c.label == strings.ToUpper(c.label)) && !model.IsWithheld(c.label):
		setFirst(&handle, c.label)
	case contact.Name == "":
		contact.Name = c.label
	case role == roleRegistrant && c.label != contact.Name:
		setFirst(&contact.Org, c.label) // the name field has the organisation's contact person
	}
	if len(c.address) > 0 {
		contact.Addresses = []string{strings.Join(c.address, ", ")}
	}
	entity := model.Object{Class: model.ClassEntity, Handle: handle, Roles: []string{role}, Contact: contact}
	if c.ianaID != "" {
		entity.PublicIDs = []model.PublicID{{Type: "IANA Registrar ID", ID: c.ianaID}}
	}
	isNamed := cmp.Or(handle, contact.Name, contact.Org, c.ianaID) != ""
	return entity, isNamed || len(c.emails)+len(c.phones)+len(c.address) > 0
}
