package lookup

import (
	"testing"
	"time"
)

func TestEstimator(t *testing.T) {
	type step struct{ at, pausedUntil, done, want int } // in seconds, and lines of 500
	for name, steps := range map[string][]step{
		"steady":             {{0, 0, 0, 0}, {1, 0, 5, 0}, {20, 0, 100, 80}, {100, 0, 500, 0}},
		"cached lines first": {{0, 0, 0, 0}, {1, 0, 400, 0}, {11, 0, 450, 10}},
		"paused":             {{0, 0, 0, 0}, {1, 0, 0, 0}, {21, 61, 100, 40 + 4*60}},
		"a burst, then none": {{0, 0, 0, 0}, {1, 60, 100, 0}, {30, 60, 100, 30 + 4*60}},
		"nothing finished":   {{0, 0, 0, 0}, {1, 0, 0, 0}, {30, 0, 0, 0}},
	} {
		var estimator Estimator
		at := func(seconds int) time.Time { return time.Unix(int64(seconds), 0) }
		for _, s := range steps {
			if got := estimator.Remaining(at(s.at), at(s.pausedUntil), s.done, 500); got != time.Duration(s.want)*time.Second {
				t.Errorf("%s, at %d s: got %v, want %d s", name, s.at, got, s.want)
			}
		}
	}
}
