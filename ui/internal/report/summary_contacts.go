package report

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// contacts lists a card for each contact.
func (s summary) contacts() {
	cards := gatherCards(s.Reading)
	if len(cards) == 0 {
		return
	}
	s.heading(text.New(text.Strong, "Contacts"))
	s.cards(cards, treeRoot(cards), map[string]bool{})
	if len(s.BareHandles) > 0 {
		s.add("", text.New(text.Muted, "The record of "+text.Shorten(strings.Join(s.BareHandles, " and "), 200)+" may say more; get --contacts fetches it too."))
	}
}

// cards lists contacts and those within them, as a tree. told holds the remarks that were shown already.
func (s summary) cards(cards []*card, from branch, told map[string]bool) {
	var full, bare []*card
	for _, c := range cards {
		if c.isBare() {
			bare = append(bare, c)
		} else {
			full = append(full, c)
		}
	}
	for i, c := range full {
		title, trunk := from.fork(i == len(full)-1 && len(bare) == 0)
		details := trunk.beside(len(c.within) > 0)
		title.rest = details.rest

		start := len(s.rows)
		s.cardTitle(c)
		title.attach(s.rows[start:])

		start = len(s.rows)
		s.cardFields("  ", c)
		s.cardRemarks(c, told)
		details.attach(s.rows[start:])

		s.cards(c.within, trunk, told)
	}
	s.bareHandles(bare, from)
}

func roleLabel(roles []string) string {
	if len(roles) == 0 {
		return "Entity"
	}
	return capitalize(cmp.Or(map[string]string{"administrative": "admin", "noc": "NOC"}[roles[0]], roles[0]))
}

func (c *card) otherRoles() string {
	return labelled("also ", strings.Join(c.roles[min(len(c.roles), 1):], ", "))
}

func (c *card) target() *Target {
	if realHandle(c.entity) == "" {
		return nil
	}
	return partyTarget(model.Party{Entity: c.entity, Record: c.record})
}

func (s summary) cardTitle(c *card) {
	name, handle := contactName(c.entity), realHandle(c.entity)
	isRedacted := c.entity.IsRedacted() || c.withholds("name")
	switch label := roleLabel(c.roles); {
	case name == "" && isRedacted:
		s.link(label, redacted.Join(aside(c.otherRoles())), c.target())
	case name == "" && handle == "":
		s.add(label, text.New(text.Muted, cmp.Or(c.otherRoles(), "no name given")))
	case name == "" || name == handle:
		s.linked(label, handle, c.target(), aside(c.otherRoles()))
	case isRedacted:
		s.linked(label, name, c.target(), aside(handle, c.otherRoles()).Add(text.Warn, "  partly redacted"))
	default:
		s.linked(label, name, c.target(), aside(handle, c.otherRoles()))
	}
}

// cardFields lists a contact's details. What only says "redacted" is left to the title.
func (s summary) cardFields(indent string, c *card) {
	contact := &c.entity.Contact
	for _, field := range []struct {
		label, redactedAs string
		values            []string
	}{
		{"E-mail", "email", contact.Emails}, {"Phone", "phone", joinPieces(contact.Phones)}, {"Fax", "fax", contact.Faxes},
		{"Address", "street", contact.Addresses}, {"Web", "uri", contact.URLs},
	} {
		label, mark := indent+field.label, text.Line{}
		if c.withholds(field.redactedAs) {
			mark = text.New(text.Warn, "  redacted")
		}
		for _, value := range field.values {
			if value = withoutPlaceholders(value); value != "" && !strings.HasPrefix(value, "mailto:") {
				s.add(label, plain(value).Join(mark))
				label = continued
			}
		}
	}
}

// joinPieces keeps a number on one line where the server has cut it after the country code.
func joinPieces(phones []string) []string {
	if len(phones) > 1 && len(phones[0]) <= len("+999") {
		return []string{strings.Join(phones, " ")}
	}
	return phones
}

func withoutPlaceholders(value string) string {
	if strings.Contains(value, "://") || strings.Contains(value, "@") && !strings.HasPrefix(strings.ToLower(value), "redacted") {
		return value
	}
	return strings.Join(slices.DeleteFunc(strings.Split(value, ", "), model.IsWithheld), ", ")
}

// withholds finds a field of RFC 9537 by its registered name, such as "Tech Email".
func (c *card) withholds(field string) bool {
	redactions := c.record.Object.Redactions
	return slices.ContainsFunc(redactions[:min(len(redactions), 200)], func(r model.Redaction) bool {
		owner, rest, _ := strings.Cut(r.Name, " ")
		return strings.EqualFold(rest, field) && len(owner) >= 4 &&
			slices.ContainsFunc(c.roles, func(role string) bool { return strings.HasPrefix(role, strings.ToLower(owner)) })
	})
}

// cardRemarks shows what a reporter needs: how the holder or abuse contact wants to be reached.
func (s summary) cardRemarks(c *card, told map[string]bool) {
	if !slices.Contains(c.roles, "abuse") && (s.AbuseParty.Entity != nil || !slices.Contains(c.roles, "registrant")) && c.entity != s.HolderParty.Entity {
		return
	}
	var lines sheet
	label := "  Remarks"
	for _, remark := range c.entity.Remarks {
		if !helpsReporter(remark) {
			continue
		}
		for _, line := range remark.Lines {
			if !told[line] && !isRule(line) {
				lines.add(label, plain(line))
				told[line], label = true, continued
			}
		}
	}
	s.some(lines.rows, 4)
}

func helpsReporter(remark model.Notice) bool {
	words := strings.ToLower(remark.Title + " " + strings.Join(remark.Lines, " "))
	return slices.ContainsFunc([]string{"abuse", "report", "complain", "spam", "unvalidated", "invalid", "://", "@"}, func(sign string) bool {
		return strings.Contains(words, sign)
	})
}

// bareHandles puts handles on one line. Unfolded, each can be followed.
func (s summary) bareHandles(cards []*card, from branch) {
	last, trunk := from.fork(true)
	var each sheet
	var all text.Line
	for i, c := range cards {
		each.link(roleLabel(c.roles), asLink(c.entity.Handle, c.target()).Join(aside(c.otherRoles())), c.target())
		const mostOnTheLine = 12
		if i == mostOnTheLine {
			all = all.Add(text.Muted, " and "+Count(len(cards)-i, "other", "others"))
		}
		if i >= mostOnTheLine {
			continue
		}
		if i > 0 {
			all = all.Add(text.Muted, ", ")
		}
		all = all.Join(plain(c.entity.Handle))
		if i == len(cards)-1 || roleLabel(cards[i+1].roles) != roleLabel(c.roles) {
			all = all.Add(text.Muted, " ("+strings.ToLower(roleLabel(c.roles))+")")
		}
	}
	if len(cards) == 1 {
		last.attach(each.rows)
		s.push(each.rows[0])
	} else if len(cards) > 1 {
		for i := range each.rows {
			each.rows[i].branch, _ = trunk.fork(i == len(each.rows)-1)
		}
		s.push(Row{Label: "Handles", Value: all, Folded: each.rows, branch: last})
	}
}
