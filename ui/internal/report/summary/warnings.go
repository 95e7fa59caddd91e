package summary

import (
	"cmp"
	"slices"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

var identityWarnings = []model.WarningCode{model.WarnOtherObject, model.WarnPlaceholder, model.WarnParentRecord, model.WarnEnclosingBlock}

// warnings adds the warnings about whose record this is if onIdentity is set, and otherwise all the
// others. The first kind must be read before the holder.
func (s summary) warnings(onIdentity bool) {
	warn := func(words string, details ...report.Row) {
		s.Append(report.Row{Value: text.New(text.Warn, "! "+words), Folded: details, IsWarning: true})
	}
	warnings := s.Warnings
	if !s.isSaved {
		warnings = report.OwnWarnings(&s.Facts)
	}
	for _, w := range warnings {
		isOnIdentity := slices.Contains(identityWarnings, w.Code)
		if isOnIdentity == onIdentity {
			warn(report.Warning(&s.Facts, w), s.warningDetails(w)...)
		}
	}
	if onIdentity {
		return
	}
	for _, d := range s.Disagreements {
		warn(report.Disagreement(d), s.bothValues(d.First, d.Second)...)
	}
	if slices.ContainsFunc(s.Records, func(r model.Record) bool { return r.Answer.Encoding == model.Windows1252 }) {
		warn("This is not UTF-8. It was read as Windows-1252, so letters outside ASCII may be wrong.")
	}
}

// warningDetails returns the evidence for a warning, and advice.
func (s summary) warningDetails(w model.Warning) []report.Row {
	var details report.RowBuilder
	advice := map[model.WarningCode]string{
		model.WarnOtherObject:      "Its holder and contacts may be unrelated to your query.",
		model.WarnRegistrarMissing: "Try again.",
		model.WarnPlaceholder:      "Another registry may have the real record, or the space is not in use.",
		model.WarnParentRecord:     "Its holder can say who has the name, and may accept reports about it.",
		model.WarnEnclosingBlock:   "The holder of a block is often a national registry, which knows who has each part.",
		model.WarnExpiryDiffers:    "A registry renews an expired domain automatically, and undoes that if nobody pays. Trust the earlier date.",
		model.WarnAbuseUnvalidated: "Look for a web form in the contact's remarks, or write to the parent network.",
		model.WarnAbuseNational:    "The technical contact, or that registry's own WHOIS server, may have the operator's address.",
		model.WarnTruncated:        "Servers do this for privacy, or because of a rate limit.",
	}[w.Code]
	if w.Code == model.WarnExpiryDiffers {
		details.Rows = s.bothValues(report.Timestamp(s.Expires), report.Timestamp(s.RegistrarExpires))
	}
	if w.Code != model.WarnOtherObject && w.Code != model.WarnAbuseNational {
		details.Add("  It says", report.Plain(w.Detail))
	}
	details.Add(report.Continued, text.New(text.Muted, advice))
	return details.Rows
}

func (s summary) bothValues(registry, registrar string) []report.Row {
	var sides report.RowBuilder
	sides.Add("  Registry", report.Plain(cmp.Or(registry, "nothing else")).Join(report.Aside(s.Server)))
	sides.Add("  Registrar", report.Plain(cmp.Or(registrar, "nothing else")).Join(report.Aside(report.Host(s.Records[len(s.Records)-1].Answer.URL))))
	return sides.Rows
}
