package report

import (
	"fmt"
	"net/netip"
	"slices"
	"unicode/utf8"

	"whither/model"
	"whither/ui/internal/text"
)

// maxPrefixRows is how many entries are drawn below the query.
const maxPrefixRows = 8

type prefixRow struct {
	mark    text.Line
	role    text.Role
	label   string
	prefix  netip.Prefix
	remarks []string // alternative wordings, longest first
}

// column is one character of the drawing: a bit, a hex digit, or punctuation.
type column struct {
	first, size int    // the bits that it represents
	literal     string // if size is 0
}

// drawPrefixes draws the query's bits above those of each entry:
//
//	  192.0.2.1/25  11000000 00000000 00000010 0·······
//	✓ 192.0.2.0/24  11000000 00000000 00000010 ········  24 bits match
//	· 192.0.0.0/8   11000000 ········ ········ ········  shorter
func drawPrefixes(route *model.Route, width int) []text.Line {
	query := route.Query.Key.Prefix
	rows, hidden := entryRows(route)
	if len(rows) == 0 {
		return nil
	}
	label := query.String()
	if query.IsSingleIP() {
		label = query.Addr().String()
	}
	labelWidth, needed := 0, 1
	for _, row := range rows {
		labelWidth = max(labelWidth, len(row.label))
		needed = max(needed, min(row.prefix.Bits(), firstDifference(query, row.prefix)+1))
	}
	all := columnsFor(query, rows)
	essential := len(upTo(all, needed))
	if 2+len(label)+2+essential+len("  shorter") > width && len(label) > labelWidth {
		label = "query"
	}
	labelWidth = max(labelWidth, len(label))
	columns := fitColumns(all, needed, width-labelWidth-4, len("  128 bits match"))

	matchingBits := 0
	if route.Entry != nil {
		matchingBits = route.Entry.Prefix.Bits()
	}
	head := markNone.Add(text.Strong, label).Pad(labelWidth + 4).Join(digits(columns, query, func(c column) text.Role {
		if c.first < matchingBits {
			return text.Good
		}
		return text.Plain
	}))
	lines := []text.Line{withRemark(head, width, text.Muted, "your query")}
	for _, row := range rows {
		differs := firstDifference(query, row.prefix)
		line := row.mark.Add(row.role, row.label).Pad(labelWidth + 4).Join(digits(columns, row.prefix, func(c column) text.Role {
			if c.first <= differs && differs < c.first+c.size {
				return text.SearchMatch
			}
			return row.role
		}))
		role := text.Muted
		if row.role == text.Good {
			role = text.Plain
		}
		lines = append(lines, withRemark(line, width, role, row.remarks...))
	}
	if hidden > 0 {
		lines = append(lines, markNone.Add(text.Muted, fmt.Sprintf("and %d more", hidden)))
	}
	if slices.ContainsFunc(columns, func(c column) bool { return c.literal == "[" }) {
		lines = append(lines, withRemark(text.Spaces(labelWidth+2), width, text.Muted, "[ ] is one hex digit, written in bits", "[ ] is a digit in bits"))
	}
	return lines
}

func entryRows(route *model.Route) (rows []prefixRow, hidden int) {
	add := func(mark text.Line, role text.Role, entry *model.Entry, remarks ...string) {
		if entry != nil {
			rows = append(rows, prefixRow{mark, role, entry.Prefix.String(), entry.Prefix, remarks})
		}
	}
	others, verdict := route.Beaten, "shorter"
	switch {
	case route.Entry != nil:
		matches := Count(route.Entry.Prefix.Bits(), "bit matches", "bits match")
		add(winnerMark(route.Entry), text.Good, route.Entry, "the first "+matches+" → "+Servers(route.Entry), "the first "+matches, matches, "wins")
	case route.Miss.Kind == model.MissTooWide:
		others, verdict = route.Miss.Inside, "inside"
	case route.Miss.Kind == model.MissSpecial:
		space, _ := netip.ParsePrefix(route.Special.Space)
		rfc := fmt.Sprintf("RFC %d", route.Special.RFC)
		rows = append(rows, prefixRow{markMissed, text.Warn, route.Special.Space, space, []string{"reserved by " + rfc, rfc}})
	default:
		add(markMissed, text.Plain, route.Before, "nearest below", "below")
		add(markMissed, text.Plain, route.After, "nearest above", "above")
	}
	for _, entry := range others[:min(len(others), maxPrefixRows)] {
		add(markBeaten, text.Plain, entry, verdict+" → "+Servers(entry), verdict)
	}
	return rows, max(len(others)-maxPrefixRows, 0)
}

// firstDifference returns the first bit in which two prefixes differ, or 128.
func firstDifference(a, b netip.Prefix) int {
	x, y := a.Addr().AsSlice(), b.Addr().AsSlice()
	for i := range min(a.Bits(), b.Bits()) {
		if bitsAt(x, i, 1) != bitsAt(y, i, 1) {
			return i
		}
	}
	return 128
}

func bitsAt(addr []byte, first, size int) byte { return addr[first/8] << (first % 8) >> (8 - size) }

// columnsFor lays out IPv4 in bits and IPv6 in hex digits. A hex digit in which a prefix ends is
// expanded to bits.
func columnsFor(query netip.Prefix, rows []prefixRow) []column {
	var columns []column
	is4 := query.Addr().Is4()
	for first := 0; first < query.Addr().BitLen(); first += 4 {
		if is4 && first > 0 && first%8 == 0 {
			columns = append(columns, column{first: first, literal: " "})
		} else if !is4 && first > 0 && first%16 == 0 {
			columns = append(columns, column{first: first, literal: ":"})
		}
		endsHere := func(p netip.Prefix) bool { return p.Bits() > first && p.Bits() < first+4 }
		bits := []column{{first, 1, ""}, {first + 1, 1, ""}, {first + 2, 1, ""}, {first + 3, 1, ""}}
		switch {
		case is4:
			columns = append(columns, bits...)
		case endsHere(query) || slices.ContainsFunc(rows, func(row prefixRow) bool { return endsHere(row.prefix) }):
			columns = slices.Concat(columns, []column{{first: first, literal: "["}}, bits, []column{{first: first + 3, literal: "]"}})
		default:
			columns = append(columns, column{first, 4, ""})
		}
	}
	return columns
}

func upTo(columns []column, bits int) []column {
	if end := slices.IndexFunc(columns, func(c column) bool { return c.first >= bits }); end >= 0 {
		return columns[:end]
	}
	return columns
}

// fitColumns drops whole groups from the right to leave spare room for a remark. It keeps every
// group that decides the match.
func fitColumns(columns []column, needed, room, spare int) []column {
	for end := len(columns) - 1; end > 0 && len(columns)+spare > room; end-- {
		if c := columns[end]; (c.literal == " " || c.literal == ":") && c.first >= needed {
			columns = append(columns[:end:end], column{first: c.first, literal: "…"})
		}
	}
	return columns
}

func digits(columns []column, prefix netip.Prefix, roleOf func(column) text.Role) text.Line {
	const hexDigits = "0123456789abcdef"
	addr := prefix.Addr().AsSlice()
	var line text.Builder
	for _, c := range columns {
		literal, _ := utf8.DecodeRuneInString(c.literal)
		switch {
		case c.size == 0 && c.first >= prefix.Bits() && literal != '[' && literal != ']':
			line.Add(text.Faint, literal)
		case c.size == 0:
			line.Add(text.Muted, literal)
		case c.first >= prefix.Bits():
			line.Add(text.Faint, '·')
		default:
			line.Add(roleOf(c), rune(hexDigits[bitsAt(addr, c.first, c.size)]))
		}
	}
	return line.Line()
}
