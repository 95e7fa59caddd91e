package summary

import (
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/vocabulary"
)

func (s summary) stateWarning() {
	row := report.Row{Value: stateWarning(&s.Facts, s.now), IsWarning: true}
	if row.Value.IsEmpty() {
		return
	}
	isByDate := s.State == model.StateExpired || s.State == model.StateExpiring
	if isByDate && report.HasWarning(s.Warnings, model.WarnExpiryDiffers) {
		row.Folded = s.warningDetails(model.Warning{Code: model.WarnExpiryDiffers})
	}
	s.Append(row)
}

func stateWarning(f *model.Facts, now time.Time) text.Line {
	sentence := report.StateWarning(f, now)
	if sentence == "" {
		return text.Line{}
	}
	return text.New(report.StateRole(f.State), "! "+sentence)
}

// explainStatus explains a status of RFC 8056 or RFC 9083, in RDAP's or EPP's spelling. A status
// that stops a name from working gets the warning role.
func explainStatus(status string) (string, text.Role) {
	value, _ := vocabulary.Statuses.Find(status)
	if value.IsProblem {
		return value.Brief, text.Warn
	}
	return value.Brief, text.Plain
}
