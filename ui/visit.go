package ui

import (
	"cmp"
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/ask"
	"whither/ui/internal/lookup"
	"whither/ui/internal/pane"
)

// visit is one fetch, from its request on, with the state of its tabs. Going
// back to it needs no request.
type visit struct {
	name  string
	query lookup.Query
	route model.Route // as it was when the request began
	first int         // the base URL that was chosen

	cancel   context.CancelFunc // nil once the request has ended
	doing    string             // until the first progress
	progress fetch.Progress
	updates  chan visitMsg

	content *pane.Content // nil until something has arrived
	tabs    []pane.Tab
}

// visitMsg is news of a visit's request.
type visitMsg struct {
	visit    *visit
	progress fetch.Progress
	content  *pane.Content // nil if there is no more of it than before
	isLast   bool
}

// studiedMsg brings the facts of a large answer, which is on show already.
type studiedMsg struct {
	visit          *visit
	plain, studied *pane.Content
}

func (v *visit) isBusy() bool { return v != nil && v.cancel != nil }

// show hands content to the tabs, and has it studied if it is not yet.
func (v *visit) show(content *pane.Content) ask.Ask {
	v.content = content
	if v.tabs == nil {
		v.tabs = pane.NewTabs()
	}
	for _, tab := range v.tabs {
		tab.Show(content)
	}
	if content.Reading != nil {
		return nil
	}
	return ask.Run(func() tea.Msg { return studiedMsg{v, content, content.Studied()} })
}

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
	}
	t.loading = nil
}

// push forgets what lay forward, as a browser does.
func (t *trail) push(next *visit) {
	t.loading = nil
	visits := append(slices.Clone(t.visits[:min(t.at+1, len(t.visits))]), next)
	size := 0
	for i, v := range slices.Backward(visits) {
		size += pane.Size(&v.content.Result)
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
