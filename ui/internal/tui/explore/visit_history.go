package explore

import (
	"cmp"
	"slices"

	"whither/ui/internal/lookup"
)

// Back reaches this far. Older answers are dropped to bound memory.
const (
	maxVisits     = 100
	maxVisitBytes = 256 << 20
)

// trail is the visits that Back and Forward go through.
type trail struct {
	visits  []*visit
	at      int
	loading *visit // joins the others when something arrives for it
	stopped *visit // was loading when the user stopped it, and may yet bring the start of an answer
}

func (t *trail) current() *visit {
	if len(t.visits) == 0 {
		return nil
	}
	return t.visits[t.at]
}

func (t *trail) onShow() *visit { return cmp.Or(t.loading, t.current()) }

func (t *trail) isBusy() bool { return t.onShow().isBusy() }

// cancel ends the request. What has arrived of it stays.
func (t *trail) cancel() {
	if t.isBusy() {
		t.onShow().cancel()
		t.onShow().wasCancelled = true
	}
	t.loading, t.stopped = nil, nil
}

// stop cancels, where the user has nothing else to look at in its place.
func (t *trail) stop() {
	loading := t.loading
	t.cancel()
	t.stopped = loading
}

// push forgets what lay forward, as a browser does. Asking again adds no step.
func (t *trail) push(next *visit) {
	t.loading = nil
	if current := t.current(); current != nil && current.asksSame(next.query, &next.route) {
		next.path, t.visits[t.at] = current.path, next
		return
	}
	visits := append(slices.Clone(t.visits[:min(t.at+1, len(t.visits))]), next)
	size := 0
	for i, v := range slices.Backward(visits) {
		size += lookup.ResultSize(&v.content.Result)
		if kept := len(visits) - i; kept > maxVisits || size > maxVisitBytes && kept > 2 {
			visits = slices.Clone(visits[i+1:])
			break
		}
	}
	t.visits, t.at = visits, len(visits)-1
}

// move returns the visit that it has gone to, or nil if there is none that way.
func (t *trail) move(by int) *visit {
	to := t.at + by
	if to < 0 || to >= len(t.visits) {
		return nil
	}
	t.cancel()
	t.at = to
	return t.visits[to]
}
