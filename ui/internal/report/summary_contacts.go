package report

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

func contactName(c *model.Contact) string {
	if c.Name == "" || c.Org == "" || strings.EqualFold(c.Name, c.Org) {
		return cmp.Or(c.Org, c.Name)
	}
	return c.Name + ", " + c.Org
}

// party names the object's own entity with a role.
func (s summary) party(label, role string, expected bool) {
	value, target := s.partyValue(role)
	if value.IsEmpty() && expected && s.referral != nil {
		if value, target = s.referral.partyValue(role); !value.IsEmpty() {
			value = value.Join(aside("says the registrar"))
		}
	}
	if value.IsEmpty() && expected {
		value = notPublished
	}
	s.link(label, value, target)
}

// partyValue looks only at the top level: deeper entities belong to other entities.
func (s summary) partyValue(role string) (text.Line, *Target) {
	var best *model.Object
	for i := range s.top.Entities {
		entity := &s.top.Entities[i]
		if !entity.HasRole(role) || role == "registrant" && s.isMaintainer(entity) {
			continue
		}
		if best == nil || contactName(&best.Contact) == "" && contactName(&entity.Contact) != "" {
			best = entity
		}
	}
	isRedacted := s.redaction(role, "name") != nil || best != nil && hasRedactionRemark(best)
	switch {
	case best != nil && contactName(&best.Contact) != "":
		var ids []string
		for _, id := range best.PublicIDs {
			ids = append(ids, id.Type+" "+id.ID)
		}
		target := s.object(best)
		return asLink(contactName(&best.Contact), target).Join(aside(strings.Join(ids, ", "))), target
	case isRedacted:
		return redacted, nil
	case best != nil && best.Handle != "":
		target := s.object(best)
		return asLink(best.Handle, target), target
	}
	return text.Line{}, nil
}

// isMaintainer spots those who may edit a record, whom the RIPE database lists
// as registrants too. Its holders have handles that start with ORG-.
func (s summary) isMaintainer(entity *model.Object) bool {
	if strings.HasPrefix(entity.Handle, "ORG-") {
		return false
	}
	return s.top.Whois == "whois.ripe.net" || strings.HasPrefix(entity.Handle, "MNT-") || strings.HasSuffix(entity.Handle, "-MNT")
}

func hasRedactionRemark(entity *model.Object) bool {
	_, ok := entity.Mentions("redacted")
	return ok
}

// abuse lists how to reach the abuse contacts, however deep they are nested.
func (s summary) abuse(expected bool) {
	label := "Abuse"
	seen := map[string]bool{}
	for _, entity := range s.top.WithRole("abuse") {
		c := &entity.Contact
		// Some servers cut a number into pieces, and "+7" reaches nobody.
		phones := slices.DeleteFunc(slices.Clone(c.Phones), func(phone string) bool { return len(phone) < 6 })
		ways := slices.Concat(c.Emails[:min(len(c.Emails), 1)], phones[:min(len(phones), 1)])
		if len(ways) == 0 {
			ways = c.URLs[:min(len(c.URLs), 1)]
		}
		first, after := cmp.Or(contactName(c), entity.Handle), aside("no address given here")
		if len(ways) > 0 {
			// The first stands apart, so that copying the row gives just that.
			first, after = ways[0], text.Line{}
		}
		if len(ways) > 1 {
			after = plain(", " + ways[1])
		}
		if key := first + after.String(); first != "" && !seen[key] {
			s.linked(label, first, s.object(entity), after)
			label, seen[key] = continued, true
		}
	}
	if expected && len(seen) == 0 {
		s.add(label, notPublished)
	}
}

func (s summary) entity(o *model.Object) {
	s.add("Name", plain(contactName(&o.Contact)))
	s.add("Roles", plain(strings.Join(o.Roles, ", ")))
	s.card("", o)
	s.abuse(false)
	s.lifeCycle(o)
	s.identifiers(o)
}

// card lists a contact's details, and marks those that the server redacted.
func (s summary) card(indent string, entity *model.Object) {
	c := &entity.Contact
	for _, field := range []struct {
		label, redactedAs string
		values            []string
	}{
		{"E-mail", "email", c.Emails}, {"Phone", "phone", c.Phones}, {"Fax", "fax", c.Faxes},
		{"Address", "street", c.Addresses}, {"Web", "uri", c.URLs},
	} {
		label, mark := indent+field.label, text.Line{}
		if s.isRedacted(entity, field.redactedAs) {
			mark = text.Spaces(2).Join(redacted)
			if len(field.values) == 0 {
				s.add(label, redacted)
			}
		}
		for _, value := range field.values {
			s.add(label, plain(value).Join(mark))
			label = continued
		}
	}
}

// contacts lists every entity at any depth, each once.
func (s summary) contacts(o *model.Object) {
	if len(o.Entities) == 0 {
		return
	}
	s.heading(text.New(text.Strong, "Contacts"))
	seen := map[string]bool{}
	var walk func(entities []model.Object)
	walk = func(entities []model.Object) {
		for i := 0; i < len(entities) && !s.isFull(); i++ {
			entity := &entities[i]
			if key := entity.Handle + contactName(&entity.Contact) + strings.Join(entity.Roles, ","); entity.Handle == "" || !seen[key] {
				seen[key] = true
				s.contact(entity)
			}
			walk(entity.Entities)
		}
	}
	walk(o.Entities)
}

func (s summary) contact(entity *model.Object) {
	label, details := "Entity", []string{}
	if name := contactName(&entity.Contact); name != "" && name != entity.Handle {
		details = append(details, entity.Handle)
	}
	if len(entity.Roles) > 0 {
		label = capitalize(cmp.Or(map[string]string{"administrative": "admin", "noc": "NOC"}[entity.Roles[0]], entity.Roles[0]))
	}
	if label == "Registrant" && s.isMaintainer(entity) {
		label = "Maintainer"
	}
	if len(entity.Roles) > 1 {
		details = append(details, "also "+strings.Join(entity.Roles[1:], ", "))
	}
	after := aside(strings.Join(slices.DeleteFunc(details, func(d string) bool { return d == "" }), " · "))
	isRedacted := hasRedactionRemark(entity) || s.isRedacted(entity, "name")
	switch name := cmp.Or(contactName(&entity.Contact), entity.Handle); {
	case name == "" && isRedacted:
		s.add(label, redacted.Join(after))
	case name == "":
		s.add(label, text.New(text.Muted, "unnamed").Join(after))
	case isRedacted:
		s.linked(label, name, s.object(entity), after.Add(text.Warn, "  partly redacted"))
	default:
		s.linked(label, name, s.object(entity), after)
	}
	s.card("  ", entity)
}

func (s summary) isRedacted(entity *model.Object, field string) bool {
	return slices.ContainsFunc(entity.Roles[:min(len(entity.Roles), 16)], func(role string) bool { return s.redaction(role, field) != nil })
}

// redaction finds a redacted field by its registered name, such as "Tech Email".
func (s summary) redaction(role, field string) *model.Redaction {
	for i := range s.top.Redactions[:min(len(s.top.Redactions), 200)] {
		owner, rest, _ := strings.Cut(s.top.Redactions[i].Name, " ")
		if strings.EqualFold(rest, field) && len(owner) >= 4 && strings.HasPrefix(role, strings.ToLower(owner)) {
			return &s.top.Redactions[i]
		}
	}
	return nil
}

// redactions lists the fields of RFC 9537, joining neighbours that were redacted alike.
func (s summary) redactions(o *model.Object) {
	label := "Redacted"
	for rest := o.Redactions; len(rest) > 0; label = continued {
		first := rest[0]
		var names []string
		for len(rest) > 0 && rest[0].Reason == first.Reason && methodWords(rest[0].Method) == methodWords(first.Method) {
			names, rest = append(names, rest[0].Name), rest[1:]
		}
		why := strings.TrimSuffix(methodWords(first.Method)+": "+first.Reason, ": ")
		s.add(label, plain(strings.Join(names, ", ")).As(text.Warn).Join(aside(why)))
	}
}

func methodWords(method string) string {
	switch method {
	case "replacementValue":
		return "replaced"
	case "partialValue":
		return "shortened"
	default:
		return "withheld"
	}
}
