package summary

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// contacts lists a card for each contact.
func (s summary) contacts() {
	cards := gatherCards(s.Reading)
	if len(cards) == 0 {
		return
	}
	s.AddHeading(text.New(text.Strong, "Contacts"))
	s.cards(cards, treeRoot(cards), map[string]bool{})
	if len(s.BareHandles) > 0 {
		hint := "The record of " + text.Shorten(strings.Join(s.BareHandles, " and "), 200) + " may have more details" +
			s.audience.Choose("; get --contacts fetches it too.", ". Follow the handle to fetch it.")
		s.Append(report.Row{Value: text.New(text.Muted, hint), IsOnlyForExplorer: s.audience == report.InExplorer})
	}
}

// cards adds contacts and their nested contacts as a tree. shown has the remarks that were already
// added.
func (s summary) cards(cards []*card, from report.Branch, shown map[string]bool) {
	var full, bare []*card
	for _, c := range cards {
		if c.isBare() {
			bare = append(bare, c)
		} else {
			full = append(full, c)
		}
	}
	for i, c := range full {
		title, trunk := from.Fork(i == len(full)-1 && len(bare) == 0)
		details := trunk.Beside(len(c.children) > 0)
		title = title.ContinuedBy(details)

		start := len(s.Rows)
		s.cardTitle(c)
		title.Attach(s.Rows[start:])

		start = len(s.Rows)
		s.cardFields("  ", c)
		s.cardRemarks(c, shown)
		details.Attach(s.Rows[start:])

		s.cards(c.children, trunk, shown)
	}
	s.bareHandles(bare, from)
}

func roleLabel(roles []string) string {
	if len(roles) == 0 {
		return "Entity"
	}
	return report.Capitalize(cmp.Or(map[string]string{"administrative": "admin", "noc": "NOC"}[roles[0]], roles[0]))
}

func (c *card) otherRoles() string {
	return labelled("also ", strings.Join(c.roles[min(len(c.roles), 1):], ", "))
}

func (c *card) target() *report.Target {
	if realHandle(c.entity) == "" {
		return nil
	}
	return partyTarget(model.Party{Entity: c.entity, Record: c.record})
}

func (s summary) cardTitle(c *card) {
	name, handle := contactName(c.entity), realHandle(c.entity)
	isRedacted := c.entity.IsRedacted() || c.entity.Redacts("fn") || c.entity.Redacts("org") && c.entity.OwnName() == ""
	switch label := roleLabel(c.roles); {
	case name == "" && isRedacted:
		s.AddLink(label, redacted.Join(report.Aside(c.otherRoles())), c.target())
	case name == "" && handle == "":
		s.Add(label, text.New(text.Muted, cmp.Or(c.otherRoles(), "no name given")))
	case name == "" || name == handle:
		s.linked(label, handle, c.target(), report.Aside(c.otherRoles()))
	case isRedacted:
		s.linked(label, name, c.target(), report.Aside(handle, c.otherRoles()).Add(text.Warn, "  partly redacted"))
	default:
		s.linked(label, name, c.target(), report.Aside(handle, c.otherRoles()))
	}
}

// cardFields adds a contact's details. It omits values that only say "redacted", because the title
// shows that.
func (s summary) cardFields(indent string, c *card) {
	contact := &c.entity.Contact
	for _, field := range []struct {
		label, property string
		values          []string
	}{
		{"E-mail", "email", contact.Emails}, {"Phone", "tel", joinPhoneParts(contact.Phones)}, {"Fax", "fax", contact.Faxes},
		{"Address", "adr", contact.Addresses}, {"Web", "url", contact.URLs},
	} {
		label, mark := indent+field.label, text.Line{}
		if c.entity.Redacts(field.property) {
			mark = text.New(text.Warn, "  redacted")
		}
		for _, value := range field.values {
			if value = withoutPlaceholders(value); value != "" && !strings.HasPrefix(value, "mailto:") {
				s.Add(label, report.Plain(value).Join(mark))
				label = report.Continued
			}
		}
	}
}

// joinPhoneParts rejoins a number that the server split after the country code.
func joinPhoneParts(phones []string) []string {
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

// cardRemarks adds the remarks that help to report abuse: how the holder or abuse contact wants to
// be reached.
func (s summary) cardRemarks(c *card, shown map[string]bool) {
	if !slices.Contains(c.roles, "abuse") && (s.AbuseParty.Entity != nil || !slices.Contains(c.roles, "registrant")) && c.entity != s.HolderParty.Entity {
		return
	}
	var lines report.RowBuilder
	label := "  Remarks"
	for _, remark := range c.entity.Remarks {
		if !helpsReporter(remark) {
			continue
		}
		for _, line := range remark.Lines {
			if !shown[line] && !isSeparator(line) {
				lines.Add(label, report.Plain(shortenWords(line)))
				shown[line], label = true, report.Continued
			}
		}
	}
	s.AddFolded(lines.Rows, 4)
}

func helpsReporter(remark model.Notice) bool {
	words := strings.ToLower(remark.Title + " " + strings.Join(remark.Lines, " "))
	return slices.ContainsFunc([]string{"abuse", "report", "complain", "spam", "unvalidated", "invalid", "://", "@"}, func(sign string) bool {
		return strings.Contains(words, sign)
	})
}

// bareHandles puts the contacts that have only a handle on one line. When it is unfolded, each
// handle is a link.
func (s summary) bareHandles(cards []*card, from report.Branch) {
	last, trunk := from.Fork(true)
	var each report.RowBuilder
	var all text.Line
	for i, c := range cards {
		each.AddLink(roleLabel(c.roles), asLink(c.entity.Handle, c.target()).Join(report.Aside(c.otherRoles())), c.target())
		const maxOnLine = 12
		if i == maxOnLine {
			all = all.Add(text.Muted, " and "+report.Count(len(cards)-i, "other", "others"))
		}
		if i >= maxOnLine {
			continue
		}
		if i > 0 {
			all = all.Add(text.Muted, ", ")
		}
		all = all.Join(report.Plain(c.entity.Handle))
		if i == len(cards)-1 || roleLabel(cards[i+1].roles) != roleLabel(c.roles) {
			all = all.Add(text.Muted, " ("+strings.ToLower(roleLabel(c.roles))+")")
		}
	}
	if len(cards) == 1 {
		last.Attach(each.Rows)
		s.Append(each.Rows[0])
	} else if len(cards) > 1 {
		for i := range each.Rows {
			each.Rows[i].Branch, _ = trunk.Fork(i == len(each.Rows)-1)
		}
		s.Append(report.Row{Label: "Handles", Value: all, Folded: each.Rows, Branch: last})
	}
}

// treeRoot returns the root of the tree of cards.
func treeRoot(cards []*card) report.Branch {
	return report.NewTree(treeLabelWidth(cards) + 1)
}

// treeLabelWidth returns the width that the tree lines and labels need. An unusually long role does
// not count, because it gets its own line.
func treeLabelWidth(cards []*card) int {
	width := 0
	for _, c := range cards {
		label := min(text.Width(roleLabel(c.roles)), len("Registrant"))
		if c.isBare() { // when unfolded, it is one level deeper
			label += report.BranchWidth
		}
		details := len("  Remarks")
		if len(c.entity.Contact.Addresses) > 0 {
			details = len("  Address ") // without the space, the label would seem to be part of the street
		}
		width = max(width, report.BranchWidth+max(label, details, treeLabelWidth(c.children)))
	}
	return width
}
