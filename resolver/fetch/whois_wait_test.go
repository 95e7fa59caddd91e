package fetch

import (
	"strings"
	"testing"
	"time"
)

func TestWaitIsParsedAfterLongTermsOfUse(t *testing.T) {
	var got reply
	got.answer.Body = []byte(strings.Repeat("% These are the terms of use.\n", 100) + "\nToo many queries. Wait 90 seconds.\n")
	classifyWhois(&got, hop{url: "whois://whois.example/a.eu"})
	if got.failure.Wait != 90*time.Second {
		t.Errorf("the failure is %+v", got.failure)
	}
}

func TestParseWait(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"Too many queries. Wait 90 seconds.":        90 * time.Second,
		"Limit exceeded; try again in 5 minutes":    5 * time.Minute,
		"Slow down, and retry after 2 hour(s)":      2 * time.Hour,
		"Wait 7777777 seconds":                      0,
		"You have passed 10 queries in 60 seconds.": 0,
	} {
		if got := parseWait(text); got != want {
			t.Errorf("%q gave %v, not %v", text, got, want)
		}
	}
}
