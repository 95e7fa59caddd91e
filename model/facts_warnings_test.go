package model_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"whither/model"
)

func event(action string, date time.Time) string {
	return fmt.Sprintf(`"events":[{"eventAction":%q,"eventDate":%q}],`, action, date.Format(time.RFC3339))
}

func TestExpiryDiffersOnlyOverTwoDays(t *testing.T) {
	const twoDays = 48 * time.Hour
	expiry := time.Date(2027, 3, 29, 4, 0, 0, 0, time.UTC)
	for gap, want := range map[time.Duration]bool{
		0: false, twoDays: false, -twoDays: false, twoDays + time.Second: true, -twoDays - time.Second: true,
	} {
		facts := factsOf(domain(event("expiration", expiry)), domain(event("expiration", expiry.Add(gap))))
		if got := slices.Contains(codes(&facts), "expiry-differs"); got != want {
			t.Errorf("dates %v apart: warning %t, want %t", gap, got, want)
		}
	}
}

func TestStatusDisagreementIsReportedOnlyIfItStopsTheName(t *testing.T) {
	const active = `"status":["active"],`
	for status, isReported := range map[string]bool{
		"client hold": true, "server hold": true, "redemption period": true, "pending delete": true,
		"client delete prohibited": false, "pending transfer": false, "auto renew period": false,
	} {
		other := fmt.Sprintf(`"status":[%q],`, status)
		for _, c := range []struct {
			registry, registrar string
			want                model.Disagreement
		}{
			{other, active, model.Disagreement{Fact: model.FactStatus, First: status, Second: "active"}},
			{active, other, model.Disagreement{Fact: model.FactStatus, First: "active", Second: status}},
		} {
			var want []model.Disagreement
			if isReported {
				want = append(want, c.want)
			}
			if got := model.Read(nil, resultOf(domain(c.registry), domain(c.registrar))).Disagreements; !slices.Equal(got, want) {
				t.Errorf("registry %s registrar %s got %v, want %v", c.registry, c.registrar, got, want)
			}
		}
	}
}

func TestHoldInTwoSpellingsIsNoDisagreement(t *testing.T) {
	result := resultOf(domain(`"status":["client hold"],`), domain(`"status":["clientHold"],`))
	if got := model.Read(nil, result).Disagreements; len(got) > 0 {
		t.Errorf("got %v", got)
	}
}
