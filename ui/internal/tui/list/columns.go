package list

import (
	"cmp"
	"net/netip"
	"strconv"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// listColumn is a column of the table. Its Widest is found from the rows.
type listColumn struct {
	widget.Column
	cell func(r *listRow, now time.Time) text.Line
	// value is what it sorts by. If nil, that is its text.
	value func(*listRow) listSortValue
	// beforeAsking marks a column that makes way for the facts.
	beforeAsking bool
	// isExpected marks one that has its room before the first answer, so that the others do not jump.
	isExpected bool
	// isForNames marks one that goes before the server in a list that is mostly of names.
	isForNames bool
}

// The columns that the screen knows by their place.
const (
	numberColumn = iota
	markColumn
)

var listColumns = []listColumn{
	{Column: widget.Column{Title: "#", MinWidth: 7, Rank: 7, AlignRight: true},
		cell:  func(r *listRow, _ time.Time) text.Line { return text.New(text.Muted, strconv.Itoa(r.number)) },
		value: func(r *listRow) listSortValue { return listSortValue{number: int64(r.number)} }},
	{Column: widget.Column{MinWidth: 1, Rank: 1},
		cell:  func(r *listRow, _ time.Time) text.Line { return r.standing().Mark() },
		value: func(r *listRow) listSortValue { return listSortValue{number: int64(r.standing())} }},
	{Column: widget.Column{Title: "QUERY", MinWidth: 16}, cell: queryCell, value: queryValue},
	{Column: widget.Column{Title: "READ AS", MinWidth: 12, Rank: 9}, beforeAsking: true,
		cell: func(r *listRow, _ time.Time) text.Line { return text.New(text.Muted, serverOnly(r, r.reading)) }},
	{Column: widget.Column{Title: "ENTRY", MinWidth: 18, Rank: 6}, value: entryValue,
		cell: func(r *listRow, _ time.Time) text.Line { return text.New(text.Plain, r.entry) }},
	{Column: widget.Column{Title: "SERVER", MinWidth: 10, Rank: 4}, cell: serverCell},
	{Column: widget.Column{Title: "REQUEST", MinWidth: 40, Rank: 13}, beforeAsking: true,
		cell: func(r *listRow, _ time.Time) text.Line { return text.New(text.Muted, r.request) }},
	{Column: widget.Column{Title: "HOLDER", MinWidth: 14, Rank: 2}, isExpected: true,
		cell: func(r *listRow, _ time.Time) text.Line { return listrow.HolderCell(r.facts()) }},
	{Column: widget.Column{Title: "ABUSE", MinWidth: 19, Rank: 3}, isExpected: true,
		cell: func(r *listRow, _ time.Time) text.Line { return listrow.AbuseCell(r.facts()) }},
	{Column: widget.Column{Title: "NETWORK", MinWidth: 18, Rank: 10}, value: networkValue,
		cell: func(r *listRow, _ time.Time) text.Line { return listrow.NetworkCell(r.facts()) }},
	{Column: widget.Column{Title: "CC", MinWidth: 3, Rank: 8},
		cell: func(r *listRow, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Country) }},
	{Column: widget.Column{Title: "REGISTRAR", MinWidth: 18, Rank: 11},
		cell: func(r *listRow, _ time.Time) text.Line { return text.New(text.Plain, r.facts().Registrar) }},
	{Column: widget.Column{Title: "REGISTERED", MinWidth: 11, Rank: 12},
		cell:  func(r *listRow, _ time.Time) text.Line { return listrow.DateCell(r.facts().Registered) },
		value: func(r *listRow) listSortValue { return listSortValue{number: r.facts().Registered.Unix()} }},
	{Column: widget.Column{Title: "EXPIRES", MinWidth: 12, Rank: 5}, isForNames: true,
		cell:  func(r *listRow, now time.Time) text.Line { return listrow.ExpiryCell(r.facts(), now) },
		value: func(r *listRow) listSortValue { return listSortValue{number: r.facts().Expires.Unix()} }},
	{Column: widget.Column{Title: "NOTE", MinWidth: 17, Rank: 9}, cell: noteCell},
}

func serverOnly(r *listRow, value string) string {
	if r.server == nil {
		return ""
	}
	return value
}

func queryCell(r *listRow, _ time.Time) text.Line {
	if r.name == "" {
		return text.New(text.Muted, "(empty)")
	}
	return text.New(text.Strong, r.name)
}

// serverCell names who answered, and marks it if the route led to another.
func serverCell(r *listRow, _ time.Time) text.Line {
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

func noteCell(r *listRow, _ time.Time) text.Line {
	switch {
	case r.standing() == listrow.Warned:
		return r.outcome.Brief
	case r.repeats > 0 && r.standing() == listrow.Found:
		return text.Newf(text.Muted, "repeats row %d", r.repeats)
	}
	return text.Line{}
}

// The kinds of query, in the order that they sort in.
const (
	sortsAsAddress uint8 = iota
	sortsAsNumber
	sortsAsText
)

func queryValue(r *listRow) listSortValue {
	switch {
	case r.key.Prefix.IsValid():
		return prefixValue(r.key.Prefix)
	case r.key.Registry == model.ASN:
		return listSortValue{kind: sortsAsNumber, number: int64(r.key.ASN)}
	}
	return listSortValue{kind: sortsAsText, text: strings.ToLower(r.name)}
}

func entryValue(r *listRow) listSortValue {
	if r.key.Prefix.IsValid() {
		if prefix, err := netip.ParsePrefix(r.entry); err == nil {
			return prefixValue(prefix)
		}
	}
	if r.key.Registry == model.ASN {
		first, _, _ := strings.Cut(r.entry, "-")
		number, _ := strconv.ParseInt(first, 10, 64) // what is no number sorts first
		return listSortValue{kind: sortsAsNumber, number: number}
	}
	return listSortValue{kind: sortsAsText, text: strings.ToLower(r.entry)}
}

func networkValue(r *listRow) listSortValue { return prefixValue(r.facts().CIDRs[0]) }

func prefixValue(prefix netip.Prefix) listSortValue {
	return listSortValue{kind: sortsAsAddress, address: prefix.Addr(), number: int64(prefix.Bits())}
}

// sortValue is only asked of a cell that holds something.
func (c *listColumn) sortValue(r *listRow, now time.Time) listSortValue {
	cell := c.cell(r, now)
	switch {
	case cell.IsEmpty():
		return listSortValue{isEmpty: true}
	case c.value != nil:
		return c.value(r)
	}
	return listSortValue{text: strings.ToLower(strings.TrimLeft(cell.String(), "~↪ "))}
}
