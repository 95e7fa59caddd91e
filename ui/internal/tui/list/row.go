package list

import (
	"cmp"
	"net/netip"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
)

// listRow is one query of a list. It keeps of its route only what the table shows.
type listRow struct {
	querylist.Item
	number  int // from 1, in the order of the input
	repeats int // the number of the first row with the same query, if this is not it

	name, reading, entry, request string
	key                           model.Key
	server                        *listServer // nil if the route names none
	noServer                      text.Line   // why not
	isUnloaded                    bool
	offersWhois, byWhois          bool

	outcome *listrow.Outcome // nil until there is one
	// isDue is set while Enter would ask for it: it is new, or was stopped before its registrar had answered.
	isDue bool
	// isQueued is set on a due row that the user has asked for, until a run takes it on.
	isQueued bool

	run   *listRun      // that has yet to deliver it
	kept  *keptResult   // nil once the bodies have made way
	asks  string        // the host that it is being asked of
	words string        // what a filter searches, in lower case
	place listSortValue // under the column that the list is sorted by
}

// listServer counts the rows that are routed to one host.
type listServer struct {
	host, name string
	rows, done int
}

func (r *listRow) setRoute(route *model.Route) {
	r.name, r.key, r.request = report.QueryName(&route.Query), route.Query.Key, route.URL()
	r.reading, r.entry, r.noServer = "", "", text.Line{}
	r.isUnloaded, r.offersWhois = lookup.IsUnloaded(route), lookup.OfferedWhois(route) != ""
	if route.Problem == nil {
		r.reading = report.QueryKind(&route.Query)
	}
	if route.Entry != nil {
		r.entry = report.EntryName(route.Entry)
	}
	if len(route.BaseURLs) == 0 {
		r.noServer = report.NoServer(route)
	}
}

func (r *listRow) makeDue() { r.outcome, r.isDue = nil, true }

// askAnew queues a row that has an outcome already.
func (r *listRow) askAnew() {
	r.makeDue()
	r.isQueued = true
}

func (r *listRow) standing() listrow.Category {
	if r.outcome == nil {
		return listrow.NotAsked
	}
	return r.outcome.Category
}

var noFacts model.Facts

// facts returns those of an answer, and none of an error's body.
func (r *listRow) facts() *model.Facts {
	if r.outcome == nil || r.outcome.Status != model.ResultFound {
		return &noFacts
	}
	return &r.outcome.Facts
}

// wasSent reports whether the row has an outcome that took a request.
func (r *listRow) wasSent() bool {
	return r.outcome != nil && r.standing() != listrow.Invalid && r.standing() != listrow.NoRoute
}

// listSortValue orders the cells of a column. Fields count in their order.
type listSortValue struct {
	isEmpty bool
	kind    uint8
	address netip.Addr
	number  int64
	text    string
}

func (v *listSortValue) compare(other *listSortValue) int {
	if order := cmp.Or(cmp.Compare(v.kind, other.kind), v.address.Compare(other.address), cmp.Compare(v.number, other.number)); order != 0 {
		return order
	}
	return cmp.Compare(v.text, other.text)
}
