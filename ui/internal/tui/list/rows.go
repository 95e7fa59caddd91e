package list

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/screen"
)

// widestCell keeps one long value from taking the room of other columns.
const widestCell = 64

// listRows is a list's rows, and all that is counted of them. Counts are kept
// up as rows change, so that no frame has to look at every row.
type listRows struct {
	config  *screen.Config
	name    string
	kind    model.QueryType // that every row is read as, if any
	heading []string        // of the user's own table
	notes   []string        // what was assumed about the input

	all     []*listRow
	order   listOrder
	first   map[string]int // the number of the first row with a request
	servers []*listServer  // the busiest first
	bodies  keptResults

	widest              []int // by column
	standings           [listrow.NumCategories]int
	due, repeats, names int
	whoisOffered        int // the rows that WHOIS could answer, and may not yet
	holders, abuse      ranking
	hasAsked            bool
	serverByBase        map[string]*listServer
}

func newListRows(config *screen.Config, name string, kind model.QueryType) *listRows {
	return &listRows{
		config: config, name: name, kind: kind, first: map[string]int{}, serverByBase: map[string]*listServer{},
		widest: make([]int, len(listColumns)), bodies: keptResults{room: keptListBytes}, order: listOrder{now: config.Now},
	}
}

func (t *listRows) query(r *listRow) lookup.Query {
	return lookup.Query{Text: r.Text, Type: r.ReadAs(t.kind), Whois: r.byWhois}
}

// add routes more rows. It sends nothing.
func (t *listRows) add(batch querylist.Batch) {
	t.order.catchUp()
	if len(t.all) == 0 {
		t.heading = batch.Heading
	}
	t.notes = append(t.notes, batch.Notes...)
	from := len(t.all)
	for _, item := range batch.Items {
		r := &listRow{Item: item, number: len(t.all) + 1, isDue: true}
		t.route(r)
		if r.request != "" {
			r.repeats = t.first[r.request]
			t.first[r.request] = cmp.Or(r.repeats, r.number)
		}
		t.repeats += min(r.repeats, 1)
		t.all = append(t.all, r)
		t.count(r, 1)
		t.describe(r)
	}
	t.settle(t.all[from:])
}

func (t *listRows) route(r *listRow) {
	route := t.config.Service.Route(t.query(r))
	t.setRoute(r, &route)
	if route.Problem != nil {
		r.outcome, r.isDue = listrow.NewOutcome(&route, &model.Result{Status: model.ResultInvalid}), false
	}
}

func (t *listRows) setRoute(r *listRow, route *model.Route) {
	r.setRoute(route)
	r.server = nil
	r.byWhois = r.offersWhois && (r.byWhois || t.config.Service.Whois)
	var base string
	switch {
	case r.byWhois:
		base = lookup.OfferedWhois(route)
	case len(route.BaseURLs) > 0:
		base = route.BaseURLs[0]
	default:
		return
	}
	if t.serverByBase[base] == nil {
		t.serverByBase[base] = t.serverNamed(listrow.ServerCell(base), report.Host(base))
	}
	r.server = t.serverByBase[base]
}

func (t *listRows) serverNamed(name, host string) *listServer {
	at := slices.IndexFunc(t.servers, func(s *listServer) bool { return s.name == name && s.host == host })
	if at >= 0 {
		return t.servers[at]
	}
	server := &listServer{host: host, name: name}
	t.servers = append(t.servers, server)
	return server
}

// change is the one way to alter a row. Call settle after the last.
func (t *listRows) change(r *listRow, alter func()) {
	t.order.catchUp()
	t.count(r, -1)
	alter()
	t.count(r, 1)
	t.describe(r)
}

func (t *listRows) settle(changed []*listRow) {
	if len(changed) > 0 {
		t.order.merge(changed)
		slices.SortStableFunc(t.servers, func(a, b *listServer) int { return b.rows - a.rows })
	}
}

func (t *listRows) count(r *listRow, by int) {
	t.standings[r.standing()] += by
	if r.isDue {
		t.due += by
	}
	if r.offersWhois && !r.byWhois {
		t.whoisOffered += by
	}
	if r.key.Registry == model.DNS {
		t.names += by
	}
	facts := r.facts()
	if facts.Holder != "" {
		t.holders.add(listrow.HolderCell(facts).String(), by)
	}
	if facts.AbuseEmail != "" {
		t.abuse.add(listrow.AbuseCell(facts).String(), by)
	}
	if r.server == nil {
		return
	}
	r.server.rows += by
	if !r.isDue {
		r.server.done += by
	}
}

// describe measures a row's cells, and collects their words for the filter.
func (t *listRows) describe(r *listRow) {
	now := t.config.Now()
	words := append(make([]string, 0, 24), r.Text, r.standing().Words(), r.noServer.String())
	for at := range listColumns {
		column := &listColumns[at]
		cell := column.cell(r, now)
		if cell.IsEmpty() {
			continue
		}
		t.widest[at] = max(t.widest[at], min(cell.Width(), widestCell))
		if at != numberColumn && !column.beforeAsking {
			words = append(words, cell.String())
		}
	}
	if r.outcome != nil {
		words = append(words, r.outcome.Brief.String(), r.facts().Name)
	}
	r.words = strings.ToLower(strings.Join(append(words, r.Cells...), "\n"))
}

// changeAll alters the rows that are picked, and settles them.
func (t *listRows) changeAll(isPicked func(*listRow) bool, alter func(*listRow)) {
	var changed []*listRow
	for _, r := range t.all {
		if isPicked(r) {
			t.change(r, func() { alter(r) })
			changed = append(changed, r)
		}
	}
	t.settle(changed)
}

// reroute follows a registry that has been loaded or, if hasChanged, renewed.
func (t *listRows) reroute(registry model.Registry, hasChanged bool) {
	isAffected := func(r *listRow) bool {
		return r.key.Registry == registry && !r.wasSent() && r.run == nil && (hasChanged || r.isUnloaded)
	}
	t.changeAll(isAffected, func(r *listRow) {
		t.route(r)
		if r.server != nil {
			r.makeDue()
		}
	})
}

func (t *listRows) queueAllDue() {
	for _, r := range t.all {
		r.isQueued = r.isDue
	}
}

func (t *listRows) emptyQueue() {
	for _, r := range t.all {
		r.isQueued = false
	}
}

// queueForWhois queues the rows that WHOIS could answer.
func (t *listRows) queueForWhois() {
	isOffered := func(r *listRow) bool { return r.offersWhois && !r.byWhois && r.run == nil }
	t.changeAll(isOffered, func(r *listRow) {
		r.byWhois = true
		r.askAnew()
		t.route(r)
	})
}

func (t *listRows) queueFailures() {
	hasFailed := func(r *listRow) bool { return r.standing() == listrow.Failed }
	t.changeAll(hasFailed, (*listRow).askAnew)
}
