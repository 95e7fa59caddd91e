package list

import (
	"cmp"
	"math"
	"net/netip"
	"slices"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// column is a column of the table. Its ContentWidth is computed from the rows, and its Rank applies
// before the first fetch.
type column struct {
	widget.Column
	// factRanks replaces Rank once a fetch has started, unless it is zero.
	factRanks ranks
	// isUrgent, if it is set and true, gives the column the first rank, however few values it has.
	isUrgent func(*rowSet) bool
	// hideAfterFetch hides the column once a fetch has started, to make room for the facts.
	hideAfterFetch bool

	cell func(r *row, now time.Time) text.Line
	// narrowCell replaces a cell that is wider than the column. If it is nil, the cell is truncated.
	narrowCell func(r *row, width int) text.Line
	legend     *legendEntry
	// redactedAs is the field whose redaction leaves the cell without a value.
	redactedAs model.Field

	// value returns the sort key. If it is nil, the column sorts by its text.
	value func(*row) sortKey
	// sortLetter picks the column in the sort menu. sortName is its name there, if that is not the title.
	sortLetter, sortName string
	descendsFirst        bool
}

// The indexes of the columns that get special handling.
const (
	numberColumn = iota
	markColumn
	queryColumn
)

// spare is the rank of a column that says little about a kind of list.
const spare = widget.SpareRank

// The ranks are for lists of domains, of numbers, and of both.
var allColumns = []column{
	{Column: widget.Column{Title: "#", MinWidth: 7, Rank: 7, AlignRight: true}, factRanks: ranks{12, 12, 15}, sortLetter: "i", sortName: "input order",
		cell:  func(r *row, _ time.Time) text.Line { return text.New(text.Muted, strconv.Itoa(r.number)) },
		value: func(r *row) sortKey { return sortKey{number: int64(r.number)} }},
	{Column: widget.Column{MinWidth: 1, Rank: 1}, sortLetter: "m", sortName: "mark (result)",
		cell:  func(r *row, _ time.Time) text.Line { return r.category().Mark() },
		value: func(r *row) sortKey { return sortKey{number: int64(r.category())} }},
	{Column: widget.Column{Title: "QUERY", MinWidth: 16}, sortLetter: "q", legend: unicodeLegend,
		cell: func(r *row, _ time.Time) text.Line { return queryCell(r, math.MaxInt) }, narrowCell: queryCell, value: queryValue},
	{Column: widget.Column{Title: "NAME", MinWidth: 14, Rank: 2}, sortLetter: "z", cell: nameCell},
	{Column: widget.Column{Title: "FOUND IN", MinWidth: 9, Rank: 1}, sortLetter: "f", legend: misleadingLegend,
		cell: func(r *row, _ time.Time) text.Line { return listrow.PlaceCell(r.Found) }},
	{Column: widget.Column{Title: "COUNT", MinWidth: 6, Rank: 2, AlignRight: true}, factRanks: ranks{9, 1, 5}, sortLetter: "o", descendsFirst: true,
		cell:  func(r *row, _ time.Time) text.Line { return listrow.CountCell(r.Found) },
		value: func(r *row) sortKey { return sortKey{number: int64(r.Found.Count)} }},
	{Column: widget.Column{Title: "TYPE", MinWidth: 12, Rank: 9}, hideAfterFetch: true, sortLetter: "t",
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Muted, ifRouted(r, r.queryKind)) }},
	{Column: widget.Column{Title: "ENTRY", MinWidth: 18, Rank: 6}, factRanks: ranks{14, 14, 16}, sortLetter: "y", value: entryValue,
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.entry) }},
	{Column: widget.Column{Title: "SERVER", MinWidth: 10, Rank: 4}, factRanks: ranks{11, 8, 11}, sortLetter: "v", legend: answererLegend, cell: serverCell},
	{Column: widget.Column{Title: "REQUEST", MinWidth: 40, Rank: 13}, hideAfterFetch: true, sortLetter: "u",
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Muted, r.request) }},
	{Column: widget.Column{Title: "STATE", MinWidth: len(model.StatePendingDelete)}, factRanks: ranks{2, spare, 9}, sortLetter: "s", legend: savedStateLegend,
		isUrgent: func(s *rowSet) bool { return s.kinds.needAttention > 0 }, value: stateValue,
		cell: func(r *row, _ time.Time) text.Line { return listrow.StateCell(r.facts()) }},
	{Column: widget.Column{Title: "EXPIRES", MinWidth: 12}, factRanks: ranks{3, spare, 7}, sortLetter: "e", legend: expiryLegend,
		cell:  func(r *row, now time.Time) text.Line { return listrow.ExpiryCell(r.facts(), now) },
		value: func(r *row) sortKey { return sortKey{number: r.facts().Expires.Unix()} }},
	{Column: widget.Column{Title: "LOCKS", MinWidth: len("transfer +3"), EnoughWidth: len("transfer +3")}, factRanks: ranks{4, spare, 13}, sortLetter: "l", legend: locksLegend,
		cell:       func(r *row, _ time.Time) text.Line { return text.New(text.Plain, report.Locks(r.facts())) },
		narrowCell: func(r *row, _ int) text.Line { return listrow.ShortLocksCell(r.facts()) }},
	{Column: widget.Column{Title: "REGISTRAR", MinWidth: 12, EnoughWidth: 20}, factRanks: ranks{6, spare, 12}, sortLetter: "r",
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Registrar) }},
	{Column: widget.Column{Title: "AGE", MinWidth: len("23 months"), AlignRight: true}, factRanks: ranks{6, spare, 6}, sortLetter: "a",
		cell:  func(r *row, now time.Time) text.Line { return listrow.AgeCell(r.facts(), now) },
		value: func(r *row) sortKey { return sortKey{number: -r.facts().Registered.Unix()} }},
	{Column: widget.Column{Title: "NETWORK", MinWidth: 18}, factRanks: ranks{spare, 6, 10}, sortLetter: "n", legend: prefixesLegend, value: networkValue,
		cell: func(r *row, _ time.Time) text.Line { return listrow.NetworkCell(r.facts()) }},
	{Column: widget.Column{Title: "HOLDER", MinWidth: 14}, factRanks: ranks{8, 2, 2}, sortLetter: "h", legend: inferredLegend, redactedAs: model.FieldHolder,
		cell: func(r *row, _ time.Time) text.Line { return listrow.HolderCell(r.facts()) }},
	{Column: widget.Column{Title: "ABUSE", MinWidth: 19}, factRanks: ranks{7, 3, 3}, sortLetter: "b", legend: inferredLegend, redactedAs: model.FieldAbuseEmail,
		cell: func(r *row, _ time.Time) text.Line { return listrow.AbuseCell(r.facts()) }},
	{Column: widget.Column{Title: "HOST ABUSE", MinWidth: 21}, factRanks: ranks{2, spare, 3}, sortLetter: "j", isUrgent: (*rowSet).showsHosting, legend: hostsLegend, cell: hostAbuseCell},
	{Column: widget.Column{Title: "HOST", MinWidth: 14}, factRanks: ranks{7, spare, 8}, sortLetter: "g", legend: hostsLegend, cell: hostCell},
	{Column: widget.Column{Title: "CC", MinWidth: 3}, factRanks: ranks{13, 4, 8}, sortLetter: "c", sortName: "country",
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Country) }},
	{Column: widget.Column{Title: "REGISTERED", MinWidth: 11}, factRanks: ranks{spare, 13, 17}, sortLetter: "d",
		cell:  func(r *row, _ time.Time) text.Line { return listrow.DateCell(r.facts().Registered) },
		value: func(r *row) sortKey { return sortKey{number: r.facts().Registered.Unix()} }},
	{Column: widget.Column{Title: "NOTE", MinWidth: 17, Rank: 9}, sortLetter: "w", sortName: "note (warning)", cell: noteCell},
}

func ifRouted(r *row, value string) string {
	if r.server == nil {
		return ""
	}
	return value
}

func queryCell(r *row, width int) text.Line {
	switch {
	case r.name == "":
		return text.New(text.Muted, "(empty)")
	case r.unicodeName != "":
		return listrow.UnicodeCell(r.name, r.unicodeName, width)
	}
	return text.New(text.Strong, r.name)
}

func nameCell(r *row, _ time.Time) text.Line {
	if r.given == nil {
		return text.Line{}
	}
	return text.New(text.Plain, r.given.label)
}

// serverCell names the server that answered, with an arrow if it is not the one in the route.
func serverCell(r *row, _ time.Time) text.Line {
	var routed, answered string
	if r.server != nil {
		routed = r.server.name
	}
	if r.outcome != nil {
		answered = r.outcome.Answerer
	}
	if routed != "" && answered != "" && routed != answered {
		return text.New(text.Accent, "↪ ").Add(text.Plain, answered)
	}
	return text.New(text.Plain, cmp.Or(routed, answered))
}

func noteCell(r *row, _ time.Time) text.Line {
	switch {
	case r.category() == listrow.Warned && !listrow.NeedsAttention(r.facts()): // STATE says that
		return r.outcome.Brief
	case r.duplicateOf > 0 && r.category() == listrow.Found:
		return text.Newf(text.Muted, "repeats row %d", r.duplicateOf)
	}
	return text.Line{}
}

// The kinds of query, in sort order.
const (
	sortsAsAddress uint8 = iota
	sortsAsNumber
	sortsAsText
)

func queryValue(r *row) sortKey {
	switch {
	case r.key.Prefix.IsValid():
		return prefixValue(r.key.Prefix)
	case r.key.Registry == model.ASN:
		return sortKey{kind: sortsAsNumber, number: int64(r.key.ASN)}
	}
	return sortKey{kind: sortsAsText, text: strings.ToLower(cmp.Or(r.unicodeName, r.name))}
}

func entryValue(r *row) sortKey {
	if r.key.Prefix.IsValid() {
		if prefix, err := netip.ParsePrefix(r.entry); err == nil {
			return prefixValue(prefix)
		}
	}
	if r.key.Registry == model.ASN {
		first, _, _ := strings.Cut(r.entry, "-")
		number, _ := strconv.ParseInt(first, 10, 64) // an invalid number sorts first, as 0
		return sortKey{kind: sortsAsNumber, number: number}
	}
	return sortKey{kind: sortsAsText, text: strings.ToLower(r.entry)}
}

// stateValue sorts the most urgent state first.
func stateValue(r *row) sortKey {
	urgency := []model.State{model.StateExpiring, model.StateExpired, model.StateOnHold, model.StateRedemption, model.StatePendingDelete}
	return sortKey{number: -int64(slices.Index(urgency, r.facts().State))}
}

func networkValue(r *row) sortKey { return prefixValue(r.facts().CIDRs[0]) }

func prefixValue(prefix netip.Prefix) sortKey {
	return sortKey{kind: sortsAsAddress, address: prefix.Addr(), number: int64(prefix.Bits())}
}

// sortKey returns the key of a row in this column. c.value is called only for a non-empty cell.
func (c *column) sortKey(r *row, now time.Time) sortKey {
	cell := c.cell(r, now)
	switch {
	case cell.IsEmpty():
		return sortKey{isEmpty: true}
	case c.value != nil:
		return c.value(r)
	}
	return sortKey{text: strings.ToLower(strings.TrimLeft(cell.String(), "~↪ "))}
}
