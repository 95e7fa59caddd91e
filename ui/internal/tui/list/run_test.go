package list

import (
	"testing"
	"time"

	"whither/ui/internal/lookup"
)

func TestTimeLeftIsThatOfTheSlowestHost(t *testing.T) {
	fast, slow := &serverStats{host: "fast.example", rows: 300}, &serverStats{host: "slow.example", rows: 50}
	run := &fetchRun{rows: &rowSet{servers: []*serverStats{fast, slow}}, estimators: map[*serverStats]*lookup.Estimator{}}
	start := time.Now()
	run.estimate(start)
	run.estimate(start.Add(time.Second))
	fast.done, slow.done = 100, 10
	if run.estimate(start.Add(11 * time.Second)); run.timeLeft != 40*time.Second {
		t.Errorf("got %v; 40 rows are left at one a second", run.timeLeft)
	}
}
