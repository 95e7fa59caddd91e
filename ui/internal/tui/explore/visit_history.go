package explore

import (
	"cmp"
	"slices"

	"whither/ui/internal/lookup"
)

// Limits of the Back history. Older answers are dropped to bound memory.
const (
	maxVisits     = 100
	maxVisitBytes = 256 << 20
)

// visitHistory has the visits that Back and Forward move through.
type visitHistory struct {
	visits  []*visit
	at      int
	lastID  int
	loading *visit // is added to visits when its first answer arrives
	stopped *visit // was loading when the user stopped it; may still deliver a partial answer
	pinned  *visit // other visits are compared with it; it need not be in visits
}

func (h *visitHistory) current() *visit {
	if len(h.visits) == 0 {
		return nil
	}
	return h.visits[h.at]
}

func (h *visitHistory) newID() int {
	h.lastID++
	return h.lastID
}

// index returns -1 if the visit was dropped.
func (h *visitHistory) index(id int) int {
	return slices.IndexFunc(h.visits, func(v *visit) bool { return v.id == id })
}

func (h *visitHistory) find(id int) *visit {
	if at := h.index(id); at >= 0 {
		return h.visits[at]
	}
	return nil
}

func (h *visitHistory) shown() *visit { return cmp.Or(h.loading, h.current()) }

func (h *visitHistory) isBusy() bool { return h.shown().isBusy() }

// cancel ends the request, and keeps what has arrived.
func (h *visitHistory) cancel() {
	if h.isBusy() {
		h.shown().cancel()
		h.shown().wasCancelled = true
	}
	h.loading, h.stopped = nil, nil
}

// stop cancels the request without starting another, so a partial answer may still be shown.
func (h *visitHistory) stop() {
	loading := h.loading
	h.cancel()
	h.stopped = loading
}

// push adds a visit and drops those ahead of the current one, as a browser does. Repeating the current
// query replaces its visit, unless that is pinned.
func (h *visitHistory) push(next *visit) {
	h.loading = nil
	if current := h.current(); current != nil && current != h.pinned && current.isSameQuery(next.query, &next.route) {
		next.id, next.resultOf = current.id, cmp.Or(next.resultOf, current.resultOf)
		next.path, h.visits[h.at] = current.path, next
		return
	}
	visits := append(slices.Clone(h.visits[:min(h.at+1, len(h.visits))]), next)
	size := 0
	for i, v := range slices.Backward(visits) {
		size += lookup.ResultSize(&v.content.Result)
		if kept := len(visits) - i; kept > maxVisits || size > maxVisitBytes && kept > 2 {
			visits = slices.Clone(visits[i+1:])
			break
		}
	}
	h.visits, h.at = visits, len(visits)-1
}

// move goes back or forward. It returns the new visit, or nil if there is none in that direction.
func (h *visitHistory) move(by int) *visit {
	to := h.at + by
	if to < 0 || to >= len(h.visits) {
		return nil
	}
	h.cancel()
	h.at = to
	return h.visits[to]
}
