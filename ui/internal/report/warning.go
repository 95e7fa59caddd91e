package report

import (
	"time"

	"whither/model"
	"whither/ui/internal/text"
)

// Warning puts a warning about the facts into a sentence.
func Warning(facts *model.Facts, w model.Warning) string {
	detail := text.Shorten(w.Detail, 200)
	switch w.Code {
	case model.WarnPlaceholder:
		return "This is a placeholder for space that this server does not manage or has not handed out. It names no holder."
	case model.WarnParentRecord:
		return "This is the record of " + detail + ", whose holder only hands out the names under it."
	case model.WarnEnclosingBlock:
		return "This is the whole block " + detail + ". A number in it may have another holder."
	case model.WarnExpiryDiffers:
		return "Registry and registrar disagree on the expiry: " + day(facts.Expires) + " against the registrar's " + day(facts.RegistrarExpires) + "."
	case model.WarnAbuseUnvalidated:
		return "The registry could not validate the abuse contact, so mail may go unread."
	case model.WarnTruncated:
		return "The server left some of this out (" + detail + ")."
	}
	return string(w.Code)
}

func day(t time.Time) string { return t.Format(time.DateOnly) }

// Disagreement gives both sides of what registry and registrar differ on.
func Disagreement(d model.Disagreement) string {
	lead := "Registry and registrar disagree on the " + string(d.Fact) + ": "
	first, second := text.Shorten(d.First, 200), text.Shorten(d.Second, 200)
	switch {
	case d.Fact != model.FactStatus && d.Fact != model.FactNameservers:
		return lead + first + " against the registrar's " + second + "."
	case first == "":
		return lead + "only the registrar has " + second + "."
	case second == "":
		return lead + "only the registry has " + first + "."
	}
	return lead + "only the registry has " + first + ", and only the registrar " + second + "."
}
