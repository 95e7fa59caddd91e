package summary

import (
	"strings"
	"testing"

	"whither/model"
	"whither/testdata/fixture"
	"whither/ui/internal/report"
)

func TestASavedAnswerIsExpiredOnlyIfItsDataSaysSo(t *testing.T) {
	for updated, isExpired := range map[int]bool{-400: false, -110: false, -90: true} {
		body := `{"objectClassName":"domain","ldhName":"example.com","events":[{"eventAction":"registration","eventDate":"` + inDays(-2000) +
			`"},{"eventAction":"expiration","eventDate":"` + inDays(-100) + `"},{"eventAction":"last update of RDAP database","eventDate":"` + inDays(updated) + `"}]}`
		reading := model.ReadAt(nil, &model.Result{Status: model.ResultFound, Saved: true, Answers: answersOf(body)}, fixture.Now)
		digest := NewDigest(reading, nil, false, fixture.Now)
		for _, shown := range []string{flat(report.Lines(Rows(reading, nil, fixture.Now), 100)), digest.Expiry.Join(digest.State, digest.Warning).String()} {
			if strings.Contains(strings.ToLower(shown), "expired") != isExpired || strings.Contains(shown, "╳") && !isExpired {
				t.Errorf("data of %d days ago:\n%s", -updated, shown)
			}
		}
	}
}

func TestAStateOtherThanActiveIsAWarning(t *testing.T) {
	for status, want := range map[string]string{"client hold": "! On hold: the domain is kept out of the DNS.", "active": ""} {
		body := `{"objectClassName":"domain","ldhName":"example.com","status":["` + status + `","server update prohibited"]}`
		reading := model.Read(nil, &model.Result{Status: model.ResultFound, Answers: answersOf(body)})
		if got := NewDigest(reading, nil, false, fixture.Now).Warning.String(); got != want {
			t.Errorf("%s: the digest warns %q", status, got)
		}
		fixture.Contains(t, flat(report.Lines(Rows(reading, nil, fixture.Now), 100)), want, "locks update")
	}
}
