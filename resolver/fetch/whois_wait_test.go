package fetch

import (
	"testing"
	"time"
)

func TestTheWaitThatAWhoisServerAsksFor(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"Too many queries. Wait 90 seconds.":        90 * time.Second,
		"Limit exceeded; try again in 5 minutes":    5 * time.Minute,
		"Slow down, and retry after 2 hour(s)":      2 * time.Hour,
		"You have passed 10 queries in 60 seconds.": 0,
	} {
		if got := waitIn(text); got != want {
			t.Errorf("%q gave %v, not %v", text, got, want)
		}
	}
}
