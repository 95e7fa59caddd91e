package model_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"whither/model"
	"whither/testdata/fixture"
)

const day = 24 * time.Hour

// eventIn returns an event that is some time after the tests' clock.
func eventIn(action string, after time.Duration) string {
	return fmt.Sprintf(`{"eventAction":%q,"eventDate":%q}`, action, fixture.Now.Add(after).Format(time.RFC3339))
}

func domainWith(statuses string, events ...string) string {
	return `{"objectClassName":"domain","ldhName":"example.com","status":[` + statuses + `],"events":[` + strings.Join(events, ",") + `]}`
}

func TestStateIsTheFirstThatApplies(t *testing.T) {
	far, past := eventIn("expiration", 400*day), eventIn("expiration", -time.Second)
	for _, c := range []struct {
		want    model.State
		answers []string
	}{
		{"pending-delete", []string{domainWith(`"client hold","redemption period","pending delete"`, past)}},
		{"redemption", []string{domainWith(`"serverHold","redemptionPeriod https://icann.org/epp#redemptionPeriod"`, past)}},
		{"pending-delete", []string{domainWith(`"PENDING DELETE SCHEDULED FOR RELEASE"`, far)}},
		{"pending-delete", []string{domainWith(`"pendingDelete / redemptionPeriod"`, far)}},
		{"pending-delete", []string{domainWith(`"deleteCandidate"`, far)}},
		{"on-hold", []string{domainWith(`"clientTransferProhibited, clientHold"`, far)}},
		{"on-hold", []string{domainWith(`"serverHold www.icann.org/epp#serverHold"`, far)}},
		{"active", []string{domainWith(`"holder change prohibited"`, far)}},
		{"redemption", []string{domainWith(`"pending restore"`)}},
		{"redemption", []string{domainWith(`"in quarantine"`)}},
		{"on-hold", []string{domainWith(`"server hold"`, past)}},
		{"on-hold", []string{domainWith(`"REGISTRAR-HOLD"`, far)}},
		{"on-hold", []string{domainWith(`"active"`, far), domainWith(`"client hold"`)}},
		{"expired", []string{domainWith(`"active"`, past)}},
		{"expired", []string{domainWith(`"expired"`)}},
		{"expired", []string{domainWith(``, far), domainWith(``, past)}},
		{"expired", []string{domainWith(``, past), domainWith(``, far)}},
		{"expiring", []string{domainWith(``, eventIn("expiration", 30*day))}},
		{"active", []string{domainWith(``, eventIn("expiration", 30*day+time.Second))}},
		{"active", []string{domainWith(`"ok"`)}},
		{"active", []string{domainWith(`"client delete prohibited"`)}},
		{"", []string{domainWith(`"inactive"`)}},
		{"", []string{domainWith(``)}},
		{"", []string{`{"objectClassName":"nameserver","status":["pending delete"]}`}},
	} {
		if got := model.ReadAt(nil, resultOf(c.answers...), fixture.Now).State; got != c.want {
			t.Errorf("got %q, want %q for %s", got, c.want, c.answers)
		}
	}
}

func TestLocksAreInOrderWithoutRepeats(t *testing.T) {
	for want, answers := range map[string][]string{
		"[delete renew transfer update]": {domainWith(`"update prohibited","serverTransferProhibited","client transfer prohibited","server renew prohibited"`), domainWith(`"client delete prohibited"`)},
		"[transfer]":                     {domainWith(`"DomainTransferLocked","server recover prohibited","pending delete"`)},
		"[delete update]":                {domainWith(`"clientUpdateProhibited clientDeleteProhibited"`)},
		"[]":                             {`{"objectClassName":"entity","status":["delete prohibited"]}`},
	} {
		if got := fmt.Sprint(factsOf(answers...).Locks); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestOldDataIsJudgedAtItsOwnTime(t *testing.T) {
	const updated = "last update of RDAP database"
	saved := func(r *model.Result) { r.Saved = true }
	cached := func(ago time.Duration) func(*model.Result) {
		return func(r *model.Result) { r.Trace = []model.Exchange{{Cached: fixture.Now.Add(-ago)}} }
	}
	for about, c := range map[string]struct {
		event  string
		origin func(*model.Result)
		want   model.State
	}{
		"saved long before the expiry":  {eventIn(updated, -100*day), saved, "active"},
		"saved just before the expiry":  {eventIn(updated, -20*day), saved, "expiring"},
		"saved after the expiry":        {eventIn(updated, -day), saved, "expired"},
		"saved at an unknown time":      {eventIn("last changed", -100*day), saved, "expired"},
		"saved with its state":          {eventIn("last changed", -100*day), func(r *model.Result) { r.Saved, r.SavedState = true, "expiring" }, "expiring"},
		"saved from a stale database":   {eventIn(updated, -100*day), func(r *model.Result) { r.Saved, r.SavedState = true, "expired" }, "expired"},
		"fetched from a stale database": {eventIn(updated, -100*day), func(*model.Result) {}, "expired"},
		"cached before the expiry":      {eventIn(updated, -100*day), cached(11 * day), "expiring"},
		"cached after the expiry":       {eventIn(updated, -100*day), cached(9 * day), "expired"},
	} {
		result := resultOf(domainWith(``, eventIn("expiration", -10*day), c.event))
		c.origin(result)
		if got := model.ReadAt(nil, result, fixture.Now).State; got != c.want {
			t.Errorf("%s: got %q, want %q", about, got, c.want)
		}
	}

	text := &model.Text{Content: ">>> Last update of WHOIS database: 2020-01-01T00:00:00Z <<<", Object: model.ReadObject([]byte(domainWith(``, eventIn("expiration", -day))))}
	if got := model.ReadAt(nil, &model.Result{Status: model.ResultFound, Saved: true, Answers: []model.Answer{{Text: text}}}, fixture.Now); got.State != "active" || got.AsOf.Year() != 2020 {
		t.Errorf("saved WHOIS text: got %q as of %v", got.State, got.AsOf)
	}
}
