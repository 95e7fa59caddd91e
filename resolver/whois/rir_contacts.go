package whois

import (
	"slices"
	"strings"

	"whither/model"
)

// partiesOf returns the contacts of a network or AS number. RPSL refers to them
// by handle anywhere in the reply, while ARIN lists them after the resource.
func partiesOf(own paragraph, following, all []paragraph) []model.Object {
	var parties []model.Object
	if owner := own.value("|owner|"); owner != "" {
		parties = append(parties, model.Object{Class: model.ClassEntity, Roles: []string{roleRegistrant}, Contact: model.Contact{Name: owner}})
	}
	references := [...]struct {
		role string
		keys phrases
	}{{roleRegistrant, "|org|"}, {roleAbuse, "|abuse c|mnt irt|"}, {roleAdmin, "|admin c|"}, {roleTech, "|tech c|"}}
	const mostInRole = 8
	for _, reference := range references {
		handles := own.values(reference.keys)
		for _, handle := range handles[:min(len(handles), mostInRole)] {
			parties = append(parties, referredParty(handle, reference.role, all))
		}
	}
	if own.value("|nethandle|ashandle|") != "" {
		parties = append(parties, arinParties(following)...)
	}
	return parties
}

func referredParty(handle, role string, all []paragraph) model.Object {
	party := model.Object{Class: model.ClassEntity, Handle: handle}
	at := slices.IndexFunc(all, func(each paragraph) bool { return strings.EqualFold(each.handle(), handle) })
	if at >= 0 {
		party = all[at].party(role)
	}
	party.Roles = []string{role}
	return party
}

func (p paragraph) handle() string {
	if phrases("|organisation|irt|").has(p[0].key) {
		return p[0].value
	}
	return p.value("|nic hdl|nic hdl br|")
}

// party reads a person, role or organisation of RPSL.
func (p paragraph) party(role string) model.Object {
	card := contactCard{
		handle: p.handle(), name: p.value("|org name|person|role|irt|"),
		emails: p.values("|e mail|"), phones: p.values("|phone|"), faxes: p.values("|fax no|"), address: p.values("|address|"),
	}
	if mailboxes := p.values("|abuse mailbox|"); role == roleAbuse && len(mailboxes) > 0 {
		card.emails = mailboxes
	}
	party, _ := card.entity(role)
	if lines := p.values("|remarks|"); len(lines) > 0 {
		party.Remarks = []model.Notice{{Title: "remarks", Lines: lines}}
	}
	return party
}

// arinParties reads the blocks whose keys all start alike, as OrgAbuseName and OrgAbuseEmail do.
func arinParties(blocks []paragraph) []model.Object {
	var parties []model.Object
	for _, each := range blocks[:min(len(blocks), mostItems)] {
		prefix, _ := strings.CutSuffix(each[0].key, "handle")
		card := contactCard{handle: each[0].value, name: each.value(phrases("|" + prefix + "name|"))}
		card.emails, card.phones = each.values(phrases("|"+prefix+"email|")), each.values(phrases("|"+prefix+"phone|"))
		switch prefix {
		case "orgname", "custname":
			card = contactCard{role: roleRegistrant, name: each[0].value, handle: each.value("|orgid|")}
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
		party, _ := card.entity(card.role)
		parties = append(parties, party)
	}
	return parties
}

// contactRecordIn reads the reply to a query for a handle.
func contactRecordIn(lines []textLine, asked subject) (model.Object, bool) {
	wanted := asked.query[strings.LastIndexByte(asked.query, ' ')+1:]
	for _, each := range paragraphsOf(lines) {
		var party model.Object
		switch each[0].key {
		case "organisation", "person", "role", "irt", "nic hdl", "nic hdl br":
			party = each.party("")
		case "orgname":
			party = arinParties([]paragraph{each})[0]
		case "name":
			card := contactCard{handle: each.value("|handle|"), name: each[0].value, org: each.value("|company|")}
			card.emails, card.phones = each.values("|email|"), each.values("|phone|")
			party, _ = card.entity("")
		}
		if party.Handle != "" && party.Contact.Name != "" && (wanted == "" || strings.EqualFold(party.Handle, wanted)) {
			party.Roles, party.Events = nil, eventsOf(each)
			return party, true
		}
	}
	return model.Object{}, false
}
