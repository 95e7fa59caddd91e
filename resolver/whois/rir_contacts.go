package whois

import (
	"slices"
	"strings"

	"whither/model"
)

// resourceContacts returns the contacts of a network or AS number. RPSL refers to them
// by handle anywhere in the reply, while ARIN lists them after the resource.
func resourceContacts(own paragraph, following, all []paragraph) []model.Object {
	var entities []model.Object
	if owner := own.value("|owner|"); owner != "" {
		entities = append(entities, model.Object{Class: model.ClassEntity, Roles: []string{roleRegistrant}, Contact: model.Contact{Name: owner}})
	}
	references := [...]struct {
		role string
		keys phrases
	}{{roleRegistrant, "|org|"}, {roleAbuse, "|abuse c|mnt irt|"}, {roleAdmin, "|admin c|"}, {roleTech, "|tech c|"}}
	const maxPerRole = 8
	for _, reference := range references {
		handles := own.values(reference.keys)
		for _, handle := range handles[:min(len(handles), maxPerRole)] {
			entities = append(entities, contactByHandle(handle, reference.role, all))
		}
	}
	if own.value("|nethandle|ashandle|") != "" {
		entities = append(entities, arinContacts(following)...)
	}
	return entities
}

func contactByHandle(handle, role string, all []paragraph) model.Object {
	entity := model.Object{Class: model.ClassEntity, Handle: handle}
	at := slices.IndexFunc(all, func(each paragraph) bool { return strings.EqualFold(each.handle(), handle) })
	if at >= 0 {
		entity = all[at].entity(role)
	}
	entity.Roles = []string{role}
	return entity
}

func (p paragraph) handle() string {
	if phrases("|organisation|irt|").has(p[0].key) {
		return p[0].value
	}
	return p.value("|nic hdl|nic hdl br|")
}

// entity parses an RPSL person, role or organisation.
func (p paragraph) entity(role string) model.Object {
	card := contactFields{
		handle: p.handle(), name: p.value("|org name|person|role|irt|"),
		emails: p.values("|e mail|"), phones: p.values("|phone|"), faxes: p.values("|fax no|"), address: p.values("|address|"),
	}
	if mailboxes := p.values("|abuse mailbox|"); role == roleAbuse && len(mailboxes) > 0 {
		card.emails = mailboxes
	}
	entity, _ := card.entity(role)
	if lines := p.values("|remarks|"); len(lines) > 0 {
		entity.Remarks = []model.Notice{{Title: "remarks", Lines: lines}}
	}
	return entity
}

// arinContacts parses ARIN's contact blocks. The keys of a block share a prefix, as in OrgAbuseName and
// OrgAbuseEmail.
func arinContacts(blocks []paragraph) []model.Object {
	var entities []model.Object
	for _, each := range blocks[:min(len(blocks), maxItems)] {
		prefix, _ := strings.CutSuffix(each[0].key, "handle")
		card := contactFields{handle: each[0].value, name: each.value(phrases("|" + prefix + "name|"))}
		card.emails, card.phones = each.values(phrases("|"+prefix+"email|")), each.values(phrases("|"+prefix+"phone|"))
		switch prefix {
		case "orgname", "custname":
			card = contactFields{role: roleRegistrant, name: each[0].value, handle: each.value("|orgid|")}
			card.address = each.values("|address|city|stateprov|postalcode|country|")
		case "orgabuse", "rabuse":
			card.role = roleAbuse
		case "orgtech", "rtech":
			card.role = roleTech
		case "orgnoc", "rnoc":
			card.role = "noc"
		default:
			continue
		}
		entity, _ := card.entity(card.role)
		entities = append(entities, entity)
	}
	return entities
}

// contactRecordIn parses the reply to a query for a handle.
func contactRecordIn(lines []textLine, asked subject) (model.Object, bool) {
	wanted := asked.query[strings.LastIndexByte(asked.query, ' ')+1:]
	for _, each := range paragraphsOf(lines) {
		var entity model.Object
		switch each[0].key {
		case "organisation", "person", "role", "irt", "nic hdl", "nic hdl br":
			entity = each.entity("")
		case "orgname":
			entity = arinContacts([]paragraph{each})[0]
		case "name":
			card := contactFields{handle: each.value("|handle|"), name: each[0].value, org: each.value("|company|")}
			card.emails, card.phones = each.values("|email|"), each.values("|phone|")
			entity, _ = card.entity("")
		}
		if entity.Handle != "" && entity.Contact.Name != "" && (wanted == "" || strings.EqualFold(entity.Handle, wanted)) {
			entity.Roles, entity.Events = nil, eventsOf(each)
			return entity, true
		}
	}
	return model.Object{}, false
}
