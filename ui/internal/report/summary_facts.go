package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

var redacted = text.New(text.Warn, "redacted")

// missing does not claim that a text lacks a fact: it may have it in a form that was not read.
func (s summary) missing() text.Line {
	if s.Protocol == model.ProtocolWHOIS {
		return text.New(text.Muted, "not read from the text")
	}
	if s.lacksRegistrar() {
		return text.New(text.Muted, "not published by the registry")
	}
	return text.New(text.Muted, "not published")
}

// lacksRegistrar holds if the answer links to a record that was not asked for, or did not come.
func (s summary) lacksRegistrar() bool {
	return s.Class == model.ClassDomain && len(s.Records) == 1 && slices.ContainsFunc(s.top.Links, func(link model.Link) bool {
		return link.HasRel("related") && link.IsRDAP()
	})
}

// linked shows a value as something to follow, if it is.
func (s summary) linked(label, value string, target *Target, after text.Line) {
	s.link(label, asLink(value, target).Join(after), target)
}

func asLink(value string, target *Target) text.Line {
	if target == nil {
		return plain(value)
	}
	return plain(value).As(text.Link)
}

func aside(parts ...string) text.Line {
	words := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
	if words == "" {
		return text.Line{}
	}
	return text.New(text.Muted, "  "+text.Shorten(words, 300))
}

// sourceWords says where a fact is from, unless that is the usual place.
func sourceWords(source model.FactSource) string {
	return map[model.FactSource]string{
		model.FromRegistrar: "says the registrar", model.FromDescription: "from the description",
		model.FromRemark: "from a remark", model.FromHolder: "the holder's own mailbox",
	}[source]
}

func partyTarget(party model.Party) *Target {
	if party.Entity == nil {
		return nil
	}
	return NewLinker(party.Record.Answer).object(party.Entity)
}

// isHeld holds for what has a holder and an abuse contact, so that their absence is worth a row.
func (s summary) isHeld() bool {
	return s.Class == model.ClassDomain || s.Class == model.ClassNetwork || s.Class == model.ClassAutnum
}

func (s summary) isRegisteredName() bool {
	return s.Class == model.ClassDomain && !strings.HasSuffix(s.Name, ".arpa")
}

// keyFacts lists what people come for.
func (s summary) keyFacts() {
	if s.Class == model.ClassEntity {
		s.add("Name", plain(contactName(s.top)))
	}
	if s.Holder != "" {
		s.linked("Holder", s.Holder, partyTarget(s.HolderParty), aside(sourceWords(s.Sources.Holder)))
	} else if s.isHeld() {
		s.add("Holder", s.gapIn(model.FieldHolder))
	}
	s.abuse()
	if s.isRegisteredName() || !s.Expires.IsZero() {
		s.add("Expires", s.date(s.Expires, model.EventExpires).Join(aside(sourceWords(s.Sources.Expires))))
	}
	if s.Registrar != "" {
		s.linked("Registrar", s.Registrar, partyTarget(s.RegistrarParty), aside(labelled("IANA ID ", s.RegistrarID)))
	} else if s.isRegisteredName() {
		s.add("Registrar", s.gapIn(model.FieldRegistrar).Join(aside(labelled("IANA ID ", s.RegistrarID))))
	}
}

func labelled(label, value string) string {
	if value == "" {
		return ""
	}
	return label + value
}

func (s summary) gapIn(field model.Field) text.Line {
	if slices.Contains(s.Redacted, field) {
		return redacted
	}
	return s.missing()
}

// abuse sets the first way to reach the contact apart, so that copying the row gives just that.
func (s summary) abuse() {
	contact, target := s.AbuseParty.Entity, partyTarget(s.AbuseParty)
	switch {
	case s.AbuseEmail != "":
		s.linked("Abuse", s.AbuseEmail, target, plain(labelled(", ", s.AbusePhone)).Join(aside(sourceWords(s.Sources.AbuseEmail))))
	case s.AbusePhone != "":
		s.linked("Abuse", s.AbusePhone, target, aside("no e-mail address is given"))
	case contact != nil && len(contact.Contact.URLs) > 0:
		s.linked("Abuse", contact.Contact.URLs[0], target, aside("no e-mail address is given"))
	case contact != nil && !contact.IsRedacted() && cmp.Or(contact.OwnName(), contact.Handle) != "":
		s.linked("Abuse", cmp.Or(contact.OwnName(), contact.Handle), target, aside("no address is given here"))
	case s.isHeld():
		s.add("Abuse", s.gapIn(model.FieldAbuseEmail))
	}
}

// nearExpiry is how close an expiry must be to get a mark.
const nearExpiry = 30 * 24 * time.Hour

// Expiry returns how far off an expiry is, and marks one that is near or past.
func Expiry(expires, now time.Time) text.Line {
	switch {
	case expires.Before(now):
		return text.New(text.Bad, "expired "+Relative(expires, now)+" !")
	case expires.Before(now.Add(nearExpiry)):
		return text.New(text.Warn, Relative(expires, now)+" !")
	}
	return text.New(text.Muted, Relative(expires, now))
}

func (s summary) date(date time.Time, kind model.EventKind) text.Line {
	if date.IsZero() {
		at := slices.IndexFunc(s.top.Events, func(e model.Event) bool { return kind != model.EventOther && e.Kind() == kind && e.Text != "" })
		if at >= 0 {
			return text.New(text.Muted, "no usable date: "+quote(s.top.Events[at].Text))
		}
		return s.missing()
	}
	line := plain(day(date)).Add(text.Muted, " UTC  ")
	if kind == model.EventExpires {
		return line.Join(Expiry(date, s.now))
	}
	return line.Add(text.Muted, Relative(date, s.now))
}
