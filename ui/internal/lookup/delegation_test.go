package lookup

import (
	"context"
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestDNSTimeoutsAreRememberedForAMinute(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var asked []string
		service := &Service{Delegated: func(_ context.Context, tld string) (bool, error) {
			if asked = append(asked, tld); strings.HasPrefix(tld, "silent") {
				return false, os.ErrDeadlineExceeded
			}
			return true, nil
		}}
		expect := func(tlds, wantAsked, wantKnown string) {
			t.Helper()
			var known []string
			asked = nil
			for tld := range strings.FieldsSeq(tlds) {
				if delegated, err := service.delegated(t.Context(), tld); delegated {
					known = append(known, tld)
				} else if err == nil {
					t.Errorf("%s: a timeout became a TLD that does not exist", tld)
				}
			}
			if strings.Join(asked, " ") != wantAsked || strings.Join(known, " ") != wantKnown {
				t.Errorf("%s: asked about %v, and knows %v", tlds, asked, known)
			}
		}
		expect("silent1 silent1 eu silent1", "silent1 eu", "eu")
		expect("silent2 silent3 jp eu", "silent2 silent3", "eu") // the resolver is down
		time.Sleep(time.Minute)
		expect("jp silent1", "jp silent1", "jp")

		cancelled, cancel := context.WithCancel(t.Context())
		cancel()
		_, _ = service.delegated(cancelled, "silent4")
		expect("silent4", "silent4", "")
	})
}
