package report

import (
	"cmp"
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// Warning puts a warning about the facts into a sentence.
func Warning(facts *model.Facts, w model.Warning) string {
	detail := text.Shorten(w.Detail, 200)
	switch w.Code {
	case model.WarnOtherObject:
		return "This is not the record of " + detail + ": the server answered about something else."
	case model.WarnRegistrarMissing:
		return "The registrar's answer is missing, and may hold what is empty here."
	case model.WarnPlaceholder:
		return "This is a placeholder for space that this server does not manage or has not handed out. It names no holder."
	case model.WarnParentRecord:
		return "This is the record of " + detail + ", whose holder only hands out the names under it."
	case model.WarnEnclosingBlock:
		return "This is the whole block " + detail + ". A number in it may have another holder."
	case model.WarnExpiryDiffers:
		return "The registrar disagrees on the expiry: " + day(facts.RegistrarExpires) + ", not " + day(facts.Expires) + "."
	case model.WarnAbuseUnvalidated:
		return "The registry could not validate the abuse contact, so mail may go unread."
	case model.WarnTruncated:
		return "The server left some of this out (" + detail + ")."
	}
	return string(w.Code)
}

// OwnWarnings returns those that no note of [Outcome] tells better, with its cause.
func OwnWarnings(facts *model.Facts) []model.Warning {
	return slices.DeleteFunc(slices.Clone(facts.Warnings), func(w model.Warning) bool { return w.Code == model.WarnRegistrarMissing })
}

func hasWarning(warnings []model.Warning, code model.WarningCode) bool {
	return slices.ContainsFunc(warnings, func(w model.Warning) bool { return w.Code == code })
}

func day(t time.Time) string { return t.Format(time.DateOnly) }

// Disagreement gives both sides of what registry and registrar differ on.
func Disagreement(d model.Disagreement) string {
	lead := "The registrar disagrees on the " + string(d.Fact) + ": "
	first, second := text.Shorten(d.First, 200), text.Shorten(d.Second, 200)
	switch {
	case d.Fact != model.FactStatus && d.Fact != model.FactNameservers:
		return lead + second + ", not " + first + "."
	case first == "":
		return lead + "it alone has " + second + "."
	case second == "":
		return lead + "only the registry has " + first + "."
	}
	return lead + "only the registry has " + first + ", and only the registrar " + second + "."
}

// warningDetails gives the evidence for a warning, and what to do about it.
func (s summary) warningDetails(w model.Warning) []Row {
	var details sheet
	advice := map[model.WarningCode]string{
		model.WarnOtherObject:      "Its holder and contacts may have nothing to do with what you asked for.",
		model.WarnRegistrarMissing: "Ask again.",
		model.WarnPlaceholder:      "Another registry may have the real record, or the space is not in use.",
		model.WarnParentRecord:     "Its holder can say who has the name, and may take reports about it.",
		model.WarnEnclosingBlock:   "The holder of a block is often a national registry, which knows who has the number.",
		model.WarnExpiryDiffers:    "A registry renews a lapsed domain by itself, and undoes that if nobody pays. Trust the earlier date.",
		model.WarnAbuseUnvalidated: "Look for a web form in the contact's remarks, or write to the network above.",
		model.WarnTruncated:        "Servers do this for privacy, or when they are asked too often.",
	}[w.Code]
	if w.Code == model.WarnExpiryDiffers {
		details.rows = s.bothSides(Timestamp(s.Expires), Timestamp(s.RegistrarExpires))
	}
	if w.Code != model.WarnOtherObject {
		details.add("  It says", plain(w.Detail))
	}
	details.add(continued, text.New(text.Muted, advice))
	return details.rows
}

func (s summary) bothSides(registry, registrar string) []Row {
	var sides sheet
	sides.add("  Registry", plain(cmp.Or(registry, "nothing more")).Join(aside(s.Server)))
	sides.add("  Registrar", plain(cmp.Or(registrar, "nothing more")).Join(aside(Host(s.Records[len(s.Records)-1].Answer.URL))))
	return sides.rows
}
