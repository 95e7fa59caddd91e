package summary

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

var redacted = text.New(text.Warn, "redacted")

// missing returns the text for an absent fact. For WHOIS it does not say "not published", because
// the text may have the fact in a form that was not parsed.
func (s summary) missing() text.Line {
	if s.Protocol == model.ProtocolWHOIS {
		return text.New(text.Muted, "not read from the text")
	}
	if s.lacksRegistrar() {
		return text.New(text.Muted, "not published by the registry")
	}
	return text.New(text.Muted, "not published")
}

// lacksRegistrar reports whether the answer links to a registrar's record that was not requested or
// did not arrive.
func (s summary) lacksRegistrar() bool {
	return s.Class == model.ClassDomain && len(s.Records) == 1 && slices.ContainsFunc(s.top.Links, func(link model.Link) bool {
		return link.HasRel("related") && link.IsRDAP()
	})
}

// linked adds a value, styled as a link if it has a target.
func (s summary) linked(label, value string, target *report.Target, after text.Line) {
	s.AddLink(label, asLink(value, target).Join(after), target)
}

func asLink(value string, target *report.Target) text.Line {
	if target == nil {
		return report.Plain(value)
	}
	return report.Plain(value).As(text.Link)
}

// sourceNote names the source of a fact in parentheses, unless it is the usual source.
func sourceNote(source model.FactSource) text.Line {
	return text.New(text.Muted, report.InParens(report.FactSource(source)))
}

func partyTarget(party model.Party) *report.Target {
	if party.Entity == nil {
		return nil
	}
	return report.NewLinker(party.Record.Answer).Object(party.Entity)
}

// hasHolder reports whether the object class has a holder and an abuse contact. If so, their
// absence gets a row.
func (s summary) hasHolder() bool {
	return s.Class == model.ClassDomain || s.Class == model.ClassNetwork || s.Class == model.ClassAutnum
}

func (s summary) isRegisteredName() bool {
	return s.Class == model.ClassDomain && !strings.HasSuffix(s.Name, ".arpa")
}

// keyFacts adds the facts that most users look for.
func (s summary) keyFacts() {
	if s.Class == model.ClassEntity {
		s.Add("Name", report.Plain(contactName(s.top)))
	}
	if s.Holder != "" {
		s.linked("Holder", s.Holder, partyTarget(s.HolderParty), sourceNote(s.Sources.Holder))
	} else if s.hasHolder() {
		s.Add("Holder", s.missingField(model.FieldHolder))
	}
	s.abuse()
	if s.isRegisteredName() || !s.Expires.IsZero() {
		s.Add("Expires", s.date(s.Expires, model.EventExpires).Join(sourceNote(s.Sources.Expires)))
	}
	s.Add("State", report.StateAndLocks(&s.Facts))
	if s.Registrar != "" {
		s.linked("Registrar", s.Registrar, partyTarget(s.RegistrarParty), report.Aside(labelled("IANA ID ", s.RegistrarID)))
	} else if s.isRegisteredName() {
		s.Add("Registrar", s.missingField(model.FieldRegistrar).Join(report.Aside(labelled("IANA ID ", s.RegistrarID))))
	}
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + value
}

func (s summary) missingField(field model.Field) text.Line {
	if slices.Contains(s.Redacted, field) {
		return redacted
	}
	return s.missing()
}

// abuse adds the abuse contact. The first address is styled separately, so that copying the row
// gives only that address.
func (s summary) abuse() {
	contact, target := s.AbuseParty.Entity, partyTarget(s.AbuseParty)
	switch {
	case s.AbuseEmail != "":
		s.linked("Abuse", s.AbuseEmail, target, report.Plain(labelled(", ", s.AbusePhone)).Join(s.abuseNote()))
	case s.AbusePhone != "":
		s.linked("Abuse", s.AbusePhone, target, report.Aside("no e-mail address is given"))
	case contact != nil && contact.Redacts("email") && len(contact.Contact.URLs) == 0:
		s.Add("Abuse", redacted)
	case contact != nil && len(contact.Contact.URLs) > 0:
		s.linked("Abuse", contact.Contact.URLs[0], target, report.Aside("no e-mail address is given"))
	case contact != nil && !contact.IsRedacted() && cmp.Or(contact.OwnName(), contact.Handle) != "":
		s.linked("Abuse", cmp.Or(contact.OwnName(), contact.Handle), target, report.Aside("no address is given here"))
	case s.hasHolder():
		s.Add("Abuse", s.missingField(model.FieldAbuseEmail))
	}
}

func (s summary) date(date time.Time, kind model.EventKind) text.Line {
	if date.IsZero() {
		at := slices.IndexFunc(s.top.Events, func(e model.Event) bool { return kind != model.EventOther && e.Kind() == kind && e.Text != "" })
		if at >= 0 {
			return text.New(text.Muted, "no usable date: "+report.Quote(s.top.Events[at].Text))
		}
		return s.missingField(map[model.EventKind]model.Field{model.EventRegistered: model.FieldRegistered, model.EventExpires: model.FieldExpires}[kind])
	}
	line := report.Plain(report.Day(date)).Add(text.Muted, " "+text.Shorten(cmp.Or(s.UnknownZone(date), "UTC"), 30)+"  ")
	if kind == model.EventExpires {
		return line.Join(report.ExpiryOf(&s.Facts, date, s.now))
	}
	return line.Add(text.Muted, report.Relative(date, s.now))
}
