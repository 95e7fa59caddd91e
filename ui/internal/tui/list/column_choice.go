package list

import (
	"whither/model"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/tui/widget"
)

// listKind is what most rows of a list are. It decides which columns are shown.
type listKind uint8

const (
	ofDomains listKind = iota
	ofNumbers          // addresses and AS numbers
	ofBoth
	numListKinds
)

// ranks is the rank of a column in each kind of list.
type ranks [numListKinds]int

// columnStats is what the rows have in one column.
type columnStats struct {
	width   int  // of the widest cell
	filled  int  // the number of rows with a value
	hasMark bool // a cell has had the mark that the column's legend explains
}

// kindCounts counts the rows that decide the columns.
type kindCounts struct {
	names, numbers, needAttention int
	nameWidth                     int // of the widest query, with a Unicode name in one form only
}

func (c *kindCounts) add(r *row, by int) {
	if r.unicodeName != "" {
		c.nameWidth = max(c.nameWidth, listrow.ShortUnicodeWidth(r.name, r.unicodeName))
	} else {
		c.nameWidth = max(c.nameWidth, len(r.name))
	}
	switch r.key.Registry {
	case model.DNS:
		c.names += by
	case model.IPv4, model.IPv6, model.ASN:
		c.numbers += by
	default:
	}
	if listrow.NeedsAttention(r.facts()) {
		c.needAttention += by
	}
}

// isRare reports whether part is less than a fifth of whole.
func isRare(part, whole int) bool { return 5*part < whole }

func (c *kindCounts) kind() listKind {
	switch {
	case isRare(c.numbers, c.names+c.numbers):
		return ofDomains
	case isRare(c.names, c.names+c.numbers):
		return ofNumbers
	}
	return ofBoth
}

// columns returns the table's columns: the routes before the first fetch, and the facts after it.
func (l *Screen) columns() []widget.Column {
	columns := make([]widget.Column, len(allColumns))
	for at := range allColumns {
		columns[at] = allColumns[at].Column
		columns[at].ContentWidth = l.rows.stats[at].width
		if l.rows.fetchStarted {
			l.rows.rankForFacts(at, &columns[at])
		}
	}
	columns[queryColumn].EnoughWidth = min(l.rows.kinds.nameWidth, 2*columns[queryColumn].MinWidth)
	if l.search != nil {
		l.search.adaptColumns(columns)
	}
	if sortedBy := l.rows.order.column; sortedBy != numberColumn {
		columns[sortedBy].Rank = min(columns[sortedBy].Rank, 1)
		columns[sortedBy].ContentWidth = max(l.rows.stats[sortedBy].width, 1)
	}
	return columns
}

// rankForFacts ranks a column by the kind of list. One that is mostly empty gets only spare width.
func (s *rowSet) rankForFacts(at int, shown *widget.Column) {
	column, filled := &allColumns[at], s.stats[at].filled
	if rank := column.factRanks[s.kinds.kind()]; rank > 0 {
		shown.Rank = rank
	}
	found := s.categories[listrow.Found] + s.categories[listrow.Warned]
	switch {
	case column.hideAfterFetch:
		shown.ContentWidth = 0
	case column.isUrgent != nil && column.isUrgent(s):
		shown.Rank = 1
	case shown.Rank > 1 && isRare(filled, found):
		shown.Rank += widget.SpareRank
	case found == 0 && s.pending > 0 && column.factRanks != ranks{} && shown.Rank < widget.ExtraRank:
		shown.ContentWidth = max(shown.ContentWidth, column.MinWidth) // for the first answer
	}
}
