package list

import (
	"cmp"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// column is a column of the table. Its ContentWidth is computed from the rows.
type column struct {
	widget.Column
	cell func(r *row, now time.Time) text.Line
	// value returns the sort key. If it is nil, the column sorts by its text.
	value func(*row) sortKey
	// hideAfterFetch hides the column once a fetch has started, to make room for the facts.
	hideAfterFetch bool
	// reserveWidth gives the column its width before the first answer, so that the others do not shift.
	reserveWidth bool
	// preferForDomains ranks the column above SERVER when most rows are domain names.
	preferForDomains bool
}

// The indexes of the columns that get special handling.
const (
	numberColumn = iota
	markColumn
)

var allColumns = []column{
	{Column: widget.Column{Title: "#", MinWidth: 7, Rank: 7, AlignRight: true},
		cell:  func(r *row, _ time.Time) text.Line { return text.New(text.Muted, strconv.Itoa(r.number)) },
		value: func(r *row) sortKey { return sortKey{number: int64(r.number)} }},
	{Column: widget.Column{MinWidth: 1, Rank: 1},
		cell:  func(r *row, _ time.Time) text.Line { return r.category().Mark() },
		value: func(r *row) sortKey { return sortKey{number: int64(r.category())} }},
	{Column: widget.Column{Title: "QUERY", MinWidth: 16}, cell: queryCell, value: queryValue},
	{Column: widget.Column{Title: "NAME", MinWidth: 14, Rank: 2}, cell: nameCell},
	{Column: widget.Column{Title: "TYPE", MinWidth: 12, Rank: 9}, hideAfterFetch: true,
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Muted, ifRouted(r, r.queryKind)) }},
	{Column: widget.Column{Title: "ENTRY", MinWidth: 18, Rank: 6}, value: entryValue,
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.entry) }},
	{Column: widget.Column{Title: "SERVER", MinWidth: 10, Rank: 4}, cell: serverCell},
	{Column: widget.Column{Title: "REQUEST", MinWidth: 40, Rank: 13}, hideAfterFetch: true,
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Muted, r.request) }},
	{Column: widget.Column{Title: "HOLDER", MinWidth: 14, Rank: 2}, reserveWidth: true,
		cell: func(r *row, _ time.Time) text.Line { return listrow.HolderCell(r.facts()) }},
	{Column: widget.Column{Title: "ABUSE", MinWidth: 19, Rank: 3}, reserveWidth: true,
		cell: func(r *row, _ time.Time) text.Line { return listrow.AbuseCell(r.facts()) }},
	{Column: widget.Column{Title: "NETWORK", MinWidth: 18, Rank: 10}, value: networkValue,
		cell: func(r *row, _ time.Time) text.Line { return listrow.NetworkCell(r.facts()) }},
	{Column: widget.Column{Title: "CC", MinWidth: 3, Rank: 8},
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Country) }},
	{Column: widget.Column{Title: "REGISTRAR", MinWidth: 18, Rank: 11},
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Registrar) }},
	{Column: widget.Column{Title: "REGISTERED", MinWidth: 11, Rank: 12},
		cell:  func(r *row, _ time.Time) text.Line { return listrow.DateCell(r.facts().Registered) },
		value: func(r *row) sortKey { return sortKey{number: r.facts().Registered.Unix()} }},
	{Column: widget.Column{Title: "EXPIRES", MinWidth: 12, Rank: 5}, preferForDomains: true,
		cell:  func(r *row, now time.Time) text.Line { return listrow.ExpiryCell(r.facts(), now) },
		value: func(r *row) sortKey { return sortKey{number: r.facts().Expires.Unix()} }},
	{Column: widget.Column{Title: "LOCKS", MinWidth: 16, Rank: 12},
		cell: func(r *row, _ time.Time) text.Line { return text.New(text.Plain, report.Locks(r.facts())) }},
	{Column: widget.Column{Title: "NOTE", MinWidth: 17, Rank: 9}, cell: noteCell},
}

func ifRouted(r *row, value string) string {
	if r.server == nil {
		return ""
	}
	return value
}

func queryCell(r *row, _ time.Time) text.Line {
	if r.name == "" {
		return text.New(text.Muted, "(empty)")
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
	case r.category() == listrow.Warned:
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
	return sortKey{kind: sortsAsText, text: strings.ToLower(r.name)}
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
