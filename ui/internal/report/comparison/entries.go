// Package comparison describes and draws the differences between two lookups, for the Compare tab and the
// diff command.
package comparison

import (
	"cmp"
	"strings"
	"time"

	"whither/ui/internal/compare"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Mark is the symbol before an entry. It gives the kind of change without colour.
type Mark string

// The marks.
const (
	Same    Mark = " "
	Changed Mark = "~"
	Removed Mark = "-"
	Added   Mark = "+"
	Unknown Mark = "?"
)

// Role returns the mark's colour.
func (m Mark) Role() text.Role {
	switch m {
	case Changed:
		return text.Warn
	case Removed:
		return text.Bad
	case Added:
		return text.Good
	default:
		return text.Muted
	}
}

// Entry is one line of a comparison: a fact, an item of a list, or a JSON member.
type Entry struct {
	Mark     Mark
	Label    string
	Old, New string // empty if that side has no value
	Context  string // what a member belongs to, such as "abuse · email"
}

var labels = map[compare.Fact]string{
	compare.Status: "Lookup", "abuse_email": "Abuse e-mail", "registrar_id": "Registrar ID", compare.RegistrarExpires: "Registrar expiry",
	"statuses": "Status", compare.Nameservers: "Name server", "dnssec": "DNSSEC", "cidrs": "Prefix", "origin_asns": "Origin AS", compare.Locks: "Lock",
}

// FactEntries returns one entry for a fact or, if a list differs, one for each item that only one side has.
func FactEntries(p *compare.FactPair) []Entry {
	label := cmp.Or(labels[p.Fact], report.Capitalize(strings.ReplaceAll(string(p.Fact), "_", " ")))
	entry := func(before, after string) Entry {
		e := Entry{Mark: markOf(before, after), Label: label, Old: before, New: after}
		switch p.Change {
		case compare.Same:
			e.Mark = Same
		case compare.Unknown:
			e.Mark = Unknown
		default:
		}
		return e
	}
	before, after := strings.Join(p.Old, ", "), strings.Join(p.New, ", ")
	switch {
	case p.Type == compare.Date && (p.Change == compare.Same || day(before) != day(after)):
		return []Entry{entry(day(before), day(after))}
	case p.Type == compare.Date:
		return []Entry{entry(strings.Replace(before, "T", " ", 1), strings.Replace(after, "T", " ", 1))}
	case p.Type == compare.Text, p.Change == compare.Same, len(p.Old) == 1 && len(p.New) == 1:
		return []Entry{entry(before, after)}
	}
	var entries []Entry
	for _, item := range compare.Without(p.Old, p.New) {
		entries = append(entries, entry(item, ""))
	}
	for _, item := range compare.Without(p.New, p.Old) {
		entries = append(entries, entry("", item))
	}
	return entries
}

func day(timestamp string) string { return timestamp[:min(len(timestamp), len(time.DateOnly))] }

// MemberEntry returns the entry for a JSON member.
func MemberEntry(m *compare.Member) Entry {
	e := Entry{markOf(m.Old, m.New), m.Path, compare.Compact(m.Old), compare.Compact(m.New), text.Shorten(strings.Join(m.Context[max(len(m.Context)-2, 0):], " · "), 80)}
	if m.IsSame {
		e.Mark = Same
	}
	return e
}

func markOf(before, after string) Mark {
	switch {
	case before == "":
		return Added
	case after == "":
		return Removed
	}
	return Changed
}

// UnknownNotes explains the entries that are marked [Unknown], with one sentence for each reason.
func UnknownNotes(c *compare.Comparison) []string {
	var sentences []string
	seen := map[compare.Reason]bool{0: true}
	for i := range c.Facts {
		if reason := c.Facts[i].Reason; !seen[reason] {
			seen[reason] = true
			sentences = append(sentences, reasons[reason])
		}
	}
	for i := range c.Answers {
		if c.Answers[i].IsTooLarge {
			return append(sentences, "The members of an answer over 16 MiB are not compared.")
		}
	}
	return sentences
}

var reasons = map[compare.Reason]string{
	compare.NoAnswer:    "A lookup got no answer, so it is not known whether anything differs.",
	compare.NoRegistrar: "One side lacks the registrar's answer, which may explain the facts marked ?.",
	compare.NoContacts:  "One side lacks a contact's record, which may explain the facts marked ?.",
	compare.Fallback:    "Only one side fell back to WHOIS, which may explain the facts marked ?.",
}
