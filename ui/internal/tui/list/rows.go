package list

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/screen"
)

// maxCellWidth stops one long value from taking the width of other columns.
const maxCellWidth = 64

// rowSet is the rows of a list and their totals. The totals are updated as rows change, so that
// drawing a frame never scans all rows.
type rowSet struct {
	config  *screen.Config
	name    string
	kind    model.QueryType   // the query type forced on every row, if any
	heading []string          // the header of the input table
	dialect querylist.Dialect // of the input, for saving
	notes   []string          // the assumptions made when parsing the input

	all     []*row
	order   rowOrder
	dropped [][]*row       // each drop that can be undone, the latest last
	added   int            // the number of the last row, dropped or not
	first   map[string]int // for each request URL, the number of its first row
	servers []*serverStats // sorted by number of rows, descending
	cache   resultCache

	stats               []columnStats // for each column
	kinds               kindCounts
	categories          [listrow.NumCategories]int
	pending, duplicates int
	whoisOffered        int // the rows that offer WHOIS and have not been sent to it
	hosted              int // the rows whose hosting was asked for
	holders, abuse      counter
	fetchStarted        bool
	wasStopped          bool // the user stopped the last fetch
	serverByBase        map[string]*serverStats
}

func newRowSet(config *screen.Config, name string, kind model.QueryType) *rowSet {
	return &rowSet{
		config: config, name: name, kind: kind, first: map[string]int{}, serverByBase: map[string]*serverStats{},
		stats: make([]columnStats, len(allColumns)), cache: resultCache{limit: maxCachedBytes}, order: rowOrder{now: config.Now},
	}
}

func (s *rowSet) query(r *row) lookup.Query {
	return lookup.Query{Text: r.Text, Type: r.ReadAs(s.kind), Server: r.Server, Whois: r.byWhois, WhoisFallback: r.allowsFallback}
}

// add appends rows and routes them. It sends no requests.
func (s *rowSet) add(batch querylist.Batch) {
	s.order.flush()
	if s.added == 0 {
		s.heading, s.dialect = batch.Heading, batch.Dialect
	}
	s.notes = append(s.notes, batch.Notes...)
	from := len(s.all)
	for _, item := range batch.Items {
		s.added++
		r := &row{Item: item, number: s.added, isPending: true}
		s.route(r)
		if r.request != "" {
			key := r.requestKey()
			r.duplicateOf = s.first[key]
			s.first[key] = cmp.Or(r.duplicateOf, r.number)
		}
		s.duplicates += min(r.duplicateOf, 1)
		s.all = append(s.all, r)
		s.count(r, 1)
		s.index(r)
	}
	s.reorder(s.all[from:])
}

func (s *rowSet) route(r *row) {
	route := s.config.Service.Route(s.query(r))
	s.setRoute(r, &route)
	if route.Problem != nil {
		r.outcome, r.isPending = listrow.NewOutcome(&route, &model.Result{Status: model.ResultInvalid}, s.config.Now()), false
	}
}

func (s *rowSet) setRoute(r *row, route *model.Route) {
	r.setRoute(route)
	r.server = nil
	r.byWhois = r.offersWhois && (r.byWhois || s.config.Service.Whois)
	var base string
	switch {
	case r.byWhois:
		base = lookup.OfferedWhois(route)
	case len(route.BaseURLs) > 0:
		base = route.BaseURLs[0]
	default:
		return
	}
	if s.serverByBase[base] == nil {
		s.serverByBase[base] = s.serverNamed(listrow.ServerCell(base), report.Host(base))
	}
	r.server = s.serverByBase[base]
}

func (s *rowSet) serverNamed(name, host string) *serverStats {
	at := slices.IndexFunc(s.servers, func(server *serverStats) bool { return server.name == name && server.host == host })
	if at >= 0 {
		return s.servers[at]
	}
	server := &serverStats{host: host, name: name}
	s.servers = append(s.servers, server)
	return server
}

// change alters a row and updates the totals. Every change to a row's outcome or route must go through
// it. Call reorder after the last change.
func (s *rowSet) change(r *row, alter func()) {
	s.order.wait()
	s.count(r, -1)
	alter()
	s.count(r, 1)
	s.index(r)
}

func (s *rowSet) reorder(changed []*row) {
	if len(changed) > 0 {
		s.order.merge(changed)
		slices.SortStableFunc(s.servers, func(a, b *serverStats) int { return b.rows - a.rows })
	}
}

func (s *rowSet) count(r *row, by int) {
	if r.hosting != nil {
		s.hosted += by
	}
	s.categories[r.category()] += by
	if r.isPending {
		s.pending += by
	}
	if r.awaitsWhois() {
		s.whoisOffered += by
	}
	s.kinds.add(r, by)
	s.countFilled(r, by)
	facts := r.facts()
	if facts.Holder != "" {
		s.holders.add(listrow.HolderCell(facts).String(), by)
	}
	if facts.AbuseEmail != "" {
		s.abuse.add(listrow.AbuseCell(facts).String(), by)
	}
	if r.server == nil {
		return
	}
	r.server.rows += by
	if !r.isPending {
		r.server.done += by
	}
}

func (s *rowSet) countFilled(r *row, by int) {
	for rest := r.filled; rest != 0; rest &= rest - 1 {
		s.stats[bits.TrailingZeros64(rest)].filled += by
	}
}

// index updates the statistics of the columns for a row, and builds the text that the filter searches.
func (s *rowSet) index(r *row) {
	now := s.config.Now()
	words := append(make([]string, 0, 24), r.Text, r.category().Words(), r.noServer.String())
	s.countFilled(r, -1)
	r.filled = 0
	for at := range allColumns {
		column, stats := &allColumns[at], &s.stats[at]
		cell := column.cell(r, now)
		if cell.IsEmpty() {
			continue
		}
		content := cell.String()
		stats.width = max(stats.width, min(cell.Width(), maxCellWidth))
		stats.hasMark = stats.hasMark || column.legend.explains(r, content)
		if !slices.Contains(r.facts().Redacted, column.redactedAs) {
			r.filled |= 1 << at
		}
		if at != numberColumn && !column.hideAfterFetch {
			words = append(words, content)
		}
	}
	s.countFilled(r, 1)
	if r.outcome != nil {
		words = append(words, r.outcome.Brief.String(), r.facts().Name)
	}
	words = append(words, r.Cells...)
	for i, word := range words {
		words[i] = strings.ToLower(word) // one by one, since the row's mark would rule out the fast path for ASCII
	}
	r.searchText = strings.Join(words, "\n")
}

// changeAll alters the rows that match, and reorders them.
func (s *rowSet) changeAll(match func(*row) bool, alter func(*row)) {
	var changed []*row
	for _, r := range s.all {
		if match(r) {
			s.change(r, func() { alter(r) })
			changed = append(changed, r)
		}
	}
	s.reorder(changed)
}

// reroute routes unsent rows again after a bootstrap file was loaded. hasChanged reports whether its
// content may have changed; if not, only the rows that lacked the file are affected.
func (s *rowSet) reroute(registry model.Registry, hasChanged bool) {
	isAffected := func(r *row) bool {
		return r.key.Registry == registry && r.given == nil && !r.wasSent() && r.run == nil && (hasChanged || r.isUnloaded)
	}
	s.changeAll(isAffected, func(r *row) {
		s.route(r)
		if r.server != nil {
			r.markPending()
		}
	})
}

func (s *rowSet) queueAllPending() {
	for _, r := range s.all {
		r.isQueued = r.isPending
	}
}

func (s *rowSet) clearQueue() {
	for _, r := range s.all {
		r.isQueued = false
	}
}

// queueForWhois queues the rows that WHOIS could answer, and returns their number. Rows that have an
// RDAP server are queued only if no row has WHOIS alone, so that the user allows each kind separately.
func (s *rowSet) queueForWhois() (queued int) {
	hasWhoisOnly := slices.ContainsFunc(s.all, func(r *row) bool { return r.offersWhois && r.awaitsWhois() })
	isOffered := func(r *row) bool { return r.awaitsWhois() && r.offersWhois == hasWhoisOnly && r.run == nil }
	s.changeAll(isOffered, func(r *row) {
		queued++
		r.byWhois, r.allowsFallback = r.offersWhois, !r.offersWhois
		r.requeue()
		s.route(r)
	})
	return queued
}

func (s *rowSet) queueFailures() {
	hasFailed := func(r *row) bool { return r.category() == listrow.Failed }
	s.changeAll(hasFailed, (*row).requeue)
}
