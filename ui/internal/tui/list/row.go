package list

import (
	"cmp"
	"net/netip"
	"net/url"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
)

// row is one query of a list. It stores only the parts of its route that the table shows.
type row struct {
	querylist.Item
	number      int           // counted from 1, in input order
	user        *url.Userinfo // of a pasted URL
	duplicateOf int           // the number of an earlier row with the same query, or 0

	name, queryKind, entry, request string
	unicodeName                     string // set if name is a domain name with an xn-- label
	key                             model.Key
	server                          *serverStats // nil if the route has no server
	noServer                        text.Line    // why server is nil
	isUnloaded                      bool
	usesBootstrap                   bool // no server was named for it
	offersWhois, byWhois            bool
	allowsFallback                  bool // the user allowed WHOIS to complete its RDAP lookup

	given   *givenRow        // set if the row came with its result
	outcome *listrow.Outcome // nil until the lookup ends
	hosting *model.Hosting   // nil unless the user asked for it
	saved   *listrow.Outcome // the outcome that was last written to a file
	// isPending is set if Enter would fetch the row: it has no outcome, or was stopped before its
	// registrar answered.
	isPending bool
	// isQueued is set on a pending row that the user has requested, until a run starts it.
	isQueued bool

	run        *fetchRun  // the run that is fetching the row, or nil
	cached     *rowResult // nil if the result is not cached
	activeHost string     // the host of the current request
	filled     uint64     // a bit for each column in which the row has a value
	searchText string     // the text that a filter searches, in lower case
	sortKey    sortKey    // the key in the current sort column
}

// serverStats counts the rows that are routed to one host.
type serverStats struct {
	host, name string
	rows, done int
}

func (r *row) setName(name string, key model.Key) {
	r.name, r.key, r.unicodeName = name, key, ""
	if key.Registry == model.DNS {
		r.unicodeName = report.Unicode(name)
	}
}

func (r *row) setRoute(route *model.Route) {
	r.setName(report.QueryName(&route.Query), route.Query.Key)
	r.request = route.URL()
	r.user, r.usesBootstrap = route.Query.User, route.Origin.Registry != model.NoRegistry
	r.queryKind, r.entry, r.noServer = "", "", text.Line{}
	r.isUnloaded, r.offersWhois = lookup.IsUnloaded(route), lookup.OfferedWhois(route) != ""
	if route.Problem == nil {
		r.queryKind = report.QueryKind(&route.Query)
	}
	if route.Entry != nil {
		r.entry = report.EntryName(route.Entry)
	}
	if len(route.BaseURLs) == 0 {
		r.noServer = report.NoServer(route)
	}
}

// requestKey is equal for rows that repeat a query. Another password may get another answer.
func (r *row) requestKey() string { return r.request + " " + r.user.String() }

// awaitsWhois reports whether WHOIS could answer or complete the row, and has not been allowed to.
func (r *row) awaitsWhois() bool {
	return r.offersWhois && !r.byWhois || r.outcome != nil && r.outcome.OffersWhois
}

func (r *row) markPending() { r.outcome, r.isPending = nil, true }

// requeue discards the row's outcome and queues it.
func (r *row) requeue() {
	r.markPending()
	r.isQueued = true
}

func (r *row) category() listrow.Category {
	if r.outcome == nil {
		return listrow.NotAsked
	}
	return r.outcome.Category
}

var noFacts model.Facts

// facts returns the facts of a found answer. They are empty for an error response.
func (r *row) facts() *model.Facts {
	if r.outcome == nil || r.outcome.Status != model.ResultFound {
		return &noFacts
	}
	return &r.outcome.Facts
}

// wasSent reports whether the row's outcome came from a request.
func (r *row) wasSent() bool {
	return r.outcome != nil && r.category() != listrow.Invalid && r.category() != listrow.NoRoute
}

// sortKey orders the cells of a column. The fields are compared in order.
type sortKey struct {
	isEmpty bool
	kind    uint8
	address netip.Addr
	number  int64
	text    string
}

func (v *sortKey) compare(other *sortKey) int {
	if order := cmp.Or(cmp.Compare(v.kind, other.kind), v.address.Compare(other.address), cmp.Compare(v.number, other.number)); order != 0 {
		return order
	}
	return cmp.Compare(v.text, other.text)
}
