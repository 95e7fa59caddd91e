package listrow

import (
	"testing"
	"time"

	"whither/model"
)

func TestInferredValuesHaveATilde(t *testing.T) {
	for source, mark := range map[model.FactSource]string{
		model.FromRegistry: "", model.FromRegistrar: "",
		model.FromDescription: "~", model.FromRemark: "~", model.FromHolder: "~",
	} {
		facts := model.Facts{Holder: "Example", AbuseEmail: "abuse@a.example"}
		facts.Sources.Holder, facts.Sources.AbuseEmail = source, source
		holder, abuse := HolderCell(&facts).String(), AbuseCell(&facts).String()
		if holder != mark+"Example" || abuse != mark+"abuse@a.example" {
			t.Errorf("source %s: got %q and %q, want the mark %q", source, holder, abuse, mark)
		}
	}
}

func TestExpiryCellMarksNearPastAndDisputedDates(t *testing.T) {
	now := time.Date(2026, time.March, 1, 12, 0, 0, 0, time.UTC)
	disputed := []model.Warning{{Code: model.WarnExpiryDiffers}}
	for want, facts := range map[string]model.Facts{
		"":             {},
		"2026-02-28 !": {Expires: now.AddDate(0, 0, -1)},
		"2026-03-30 !": {Expires: now.AddDate(0, 0, 29)},
		"2026-04-01":   {Expires: now.AddDate(0, 0, 31)},
		"2027-03-01 !": {Expires: now.AddDate(1, 0, 0), Warnings: disputed},
	} {
		if got := ExpiryCell(&facts, now).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
