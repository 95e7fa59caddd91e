package report

import (
	"fmt"
	"math"
	"time"

	"whither/resolver/fetch"
)

// WaitCause says in a few words why a host is waited for.
func WaitCause(reason fetch.WaitReason) string {
	switch reason {
	case fetch.WaitOutage:
		return "not answering"
	case fetch.WaitRetry:
		return "retry"
	default:
		return "rate limit"
	}
}

// Countdown returns a wait in whole seconds, rounded up.
func Countdown(wait time.Duration) string {
	return Duration(time.Duration(math.Ceil(wait.Seconds())) * time.Second)
}

// TimeLeft returns an estimate as "about 40 s left". It is rounded, so that it does not change with every
// line.
func TimeLeft(left time.Duration) string {
	switch {
	case left < 55*time.Second:
		return fmt.Sprintf("about %.0f s left", 5*math.Ceil(left.Seconds()/5))
	case left < 100*time.Minute:
		return fmt.Sprintf("about %.0f min left", math.Round(left.Minutes()))
	}
	return fmt.Sprintf("about %.0f h left", math.Round(left.Hours()))
}
