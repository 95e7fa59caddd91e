package summary

import (
	"slices"
	"strings"

	"whither/model"
)

// card is one contact. The answers may mention it several times.
type card struct {
	entity   *model.Object // the mention with the most detail
	record   *model.Record
	roles    []string
	children []*card
}

// cardSet merges the entities of a reading into cards.
type cardSet struct {
	top   []*card
	byKey map[string]*card
	count int
}

const (
	maxCards = 2000
	maxRoles = 16
)

// gatherCards returns the contacts as a tree. Each is placed at its least nested mention.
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
	d := cardSet{byKey: map[string]*card{}}
	for ; len(queue) > 0 && d.count < maxCards; queue = queue[1:] {
		next := queue[0]
		add(next.entity, next.record, d.place(next.entity, next.record, next.parent))
	}
	sortCards(d.top)
	return d.top
}

// byImportance sorts first the roles that people look for.
func byImportance(a, b string) int {
	order := []string{"registrar", "abuse", "registrant"}
	return slices.Index(order, b) - slices.Index(order, a)
}

func sortCards(cards []*card) {
	for _, c := range cards {
		slices.SortStableFunc(c.roles, byImportance)
		sortCards(c.children)
	}
	slices.SortStableFunc(cards, func(a, b *card) int { return byImportance(a.role(), b.role()) })
}

func (c *card) role() string {
	if len(c.roles) == 0 {
		return ""
	}
	return c.roles[0]
}

func (d *cardSet) place(entity *model.Object, record *model.Record, parent *card) *card {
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
			parent.children = append(parent.children, c)
		}
	}
	if len(detail(entity)) > len(detail(c.entity)) {
		c.entity, c.record = entity, record
	}
	// A nested entity's role applies to the contact around it, not to the object.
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
		if !slices.Contains(c.roles, role) && len(c.roles) < maxRoles {
			c.roles = append(c.roles, role)
		}
	}
}

// cardKeys returns the keys by which two mentions of one contact are matched.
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

// detail returns everything that a card shows of an entity, except its handle.
func detail(entity *model.Object) string {
	c := &entity.Contact
	return contactName(entity) + strings.Join(slices.Concat(c.Emails, c.Phones, c.Faxes, c.Addresses, c.URLs), "\n")
}

// contactName returns the person and the organisation, without placeholders.
func contactName(entity *model.Object) string {
	name, person := entity.OwnName(), entity.Contact.Name
	if name == "" || person == "" || model.IsWithheld(person) || strings.EqualFold(name, person) || person == entity.Handle {
		return name
	}
	return person + ", " + name
}

// isBare reports whether the contact has nothing but a handle.
func (c *card) isBare() bool {
	return detail(c.entity) == "" && len(c.children) == 0 && realHandle(c.entity) != "" && !c.entity.IsRedacted() && !c.entity.Redacts("fn")
}
