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

// party names the object's own entity with a role. Deeper ones belong to other entities.
func (s summary) party(label, role string, expected bool) {
	rank := func(e *model.Object) int {
		// RIPE lists its maintainers as registrants too.
		return 2*btoi(contactName(&e.Contact) != "") + btoi(!strings.Contains(e.Handle, "MNT"))
	}
	var best *model.Object
	for i := range s.top.Entities {
		if entity := &s.top.Entities[i]; entity.HasRole(role) && (best == nil || rank(entity) > rank(best)) {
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
		s.linked(label, contactName(&best.Contact), s.object(best), aside(strings.Join(ids, ", ")))
	case isRedacted:
		s.add(label, redacted)
	case best != nil && best.Handle != "":
		s.linked(label, best.Handle, s.object(best), text.Line{})
	case expected && s.referred:
		s.add(label, text.New(text.Muted, "not here; see the registrar, below"))
	case expected:
		s.add(label, notPublished)
	}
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
		ways := strings.Join(slices.Concat(c.Emails[:min(len(c.Emails), 1)], c.Phones[:min(len(c.Phones), 1)]), ", ")
		if ways = cmp.Or(ways, strings.Join(c.URLs, ", "), entity.Handle, contactName(c)); ways != "" && !seen[ways] {
			s.linked(label, ways, s.object(entity), text.Line{})
			label, seen[ways] = continued, true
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
		label = capitalize(strings.Replace(entity.Roles[0], "administrative", "admin", 1))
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
