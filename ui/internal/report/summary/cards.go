package summary

import (
	"slices"
	"strings"

	"whither/model"
)

// card is one contact, however often the answers mention it.
type card struct {
	entity *model.Object // its fullest mention
	record *model.Record
	roles  []string
	within []*card
}

// deck merges the entities of a reading into cards.
type deck struct {
	top   []*card
	byKey map[string]*card
	count int
}

const (
	mostCards = 2000
	mostRoles = 16
)

// gatherCards returns the contacts as a tree. Each stands where it is mentioned least deeply.
func gatherCards(reading *model.Reading) []*card {
	type mention struct {
		entity *model.Object
		record *model.Record
		parent *card
	}
	var queue []mention
	add := func(o *model.Object, record *model.Record, parent *card) {
		for i := range o.Entities {
			queue = append(queue, mention{&o.Entities[i], record, parent})
		}
	}
	for i := range reading.Records {
		add(&reading.Records[i].Object, &reading.Records[i], nil)
	}
	d := deck{byKey: map[string]*card{}}
	for ; len(queue) > 0 && d.count < mostCards; queue = queue[1:] {
		next := queue[0]
		add(next.entity, next.record, d.place(next.entity, next.record, next.parent))
	}
	sortCards(d.top)
	return d.top
}

// byImportance puts first what people look for.
func byImportance(a, b string) int {
	order := []string{"registrar", "abuse", "registrant"}
	return slices.Index(order, b) - slices.Index(order, a)
}

func sortCards(cards []*card) {
	for _, c := range cards {
		slices.SortStableFunc(c.roles, byImportance)
		sortCards(c.within)
	}
	slices.SortStableFunc(cards, func(a, b *card) int { return byImportance(a.role(), b.role()) })
}

func (c *card) role() string {
	if len(c.roles) == 0 {
		return ""
	}
	return c.roles[0]
}

func (d *deck) place(entity *model.Object, record *model.Record, parent *card) *card {
	keys := cardKeys(entity)
	var c *card
	for _, key := range keys {
		if known := d.byKey[key]; c == nil && known != nil && (known != parent || detail(entity) == detail(known.entity)) {
			c = known
		}
	}
	isNew := c == nil
	if isNew {
		c = &card{entity: entity, record: record}
		d.count++
		if parent == nil {
			d.top = append(d.top, c)
		} else {
			parent.within = append(parent.within, c)
		}
	}
	if len(detail(entity)) > len(detail(c.entity)) {
		c.entity, c.record = entity, record
	}
	// A role within another contact is a role for that contact, not for the object.
	if isNew || parent == nil || parent == c || entity.HasRole("abuse") {
		c.addRoles(entity, record)
	}
	for _, key := range keys {
		if d.byKey[key] == nil {
			d.byKey[key] = c
		}
	}
	return c
}

func (c *card) addRoles(entity *model.Object, record *model.Record) {
	for _, role := range entity.Roles {
		if role == "registrant" && record.IsMaintainer(entity) {
			role = "maintainer"
		}
		if !slices.Contains(c.roles, role) && len(c.roles) < mostRoles {
			c.roles = append(c.roles, role)
		}
	}
}

// cardKeys are what two mentions of one contact have in common.
func cardKeys(entity *model.Object) []string {
	var keys []string
	if handle := realHandle(entity); handle != "" {
		keys = append(keys, "handle "+handle)
	}
	c := &entity.Contact
	if len(c.Emails) > 0 && entity.HasRole("abuse") {
		keys = append(keys, "abuse "+strings.ToLower(c.Emails[0]))
	}
	if name := entity.OwnName(); name != "" && entity.HasRole("registrar") {
		keys = append(keys, "registrar "+strings.ToLower(name))
	}
	if detail(entity) != "" || len(keys) == 0 || entity.IsRedacted() && realHandle(entity) == "" {
		keys = append(keys, "detail "+detail(entity))
	}
	return keys
}

func realHandle(entity *model.Object) string {
	if model.IsWithheld(entity.Handle) {
		return ""
	}
	return entity.Handle
}

// detail is all that a card would show of an entity, but its handle.
func detail(entity *model.Object) string {
	c := &entity.Contact
	return contactName(entity) + strings.Join(slices.Concat(c.Emails, c.Phones, c.Faxes, c.Addresses, c.URLs), "\n")
}

// contactName gives the organisation and the person, without placeholders.
func contactName(entity *model.Object) string {
	name, person := entity.OwnName(), entity.Contact.Name
	if name == "" || person == "" || model.IsWithheld(person) || strings.EqualFold(name, person) || person == entity.Handle {
		return name
	}
	return person + ", " + name
}

// isBare holds for a contact that has nothing but its handle.
func (c *card) isBare() bool {
	return detail(c.entity) == "" && len(c.within) == 0 && realHandle(c.entity) != "" && !c.entity.IsRedacted()
}
