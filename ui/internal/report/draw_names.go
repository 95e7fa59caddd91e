package report

import (
	"cmp"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

// maxUnlisted limits how many consecutive suffixes without an entry are drawn for a long name.
const maxUnlisted = 3

// drawLabels lines up the name's suffixes at their right end, longest first:
//
//	  a.b.example.com  no entry
//	    b.example.com  no entry
//	✓     example.com  longest match → rdap.example.net
//	·             com  also matches, but shorter
func drawLabels(route *model.Route, width int) []text.Line {
	name := route.Query.Key.Name
	column := len(name)
	if entryNamed(route, "") != nil {
		column = max(column, len(rootName))
	}
	column = min(column, max(width-20, width/2))
	var lines []text.Line
	unlisted := 0
	for suffix, more := name, true; more; {
		entry := entryNamed(route, suffix)
		if unlisted++; entry != nil {
			unlisted = 0
		}
		switch isTLD := !strings.Contains(suffix, "."); {
		case suffix == "" && entry == nil:
		case entry != nil, isTLD, unlisted < maxUnlisted, strings.Count(name, ".") <= maxUnlisted:
			lines = append(lines, labelRow(route, suffix, entry, column, width))
		case unlisted == maxUnlisted:
			lines = append(lines, markNone.Join(text.New(text.Muted, "⋮").PadLeft(column)))
		}
		more = suffix != ""
		_, suffix, _ = strings.Cut(suffix, ".")
	}
	return lines
}

// entryNamed returns the entry with that name: the winner, or else one that it beat or hides.
func entryNamed(route *model.Route, name string) *model.Entry {
	if route.Entry != nil && route.Entry.Name == name {
		return route.Entry
	}
	if i := slices.IndexFunc(route.Beaten, func(e *model.Entry) bool { return e.Name == name }); i >= 0 {
		return route.Beaten[i]
	}
	if route.Hidden != nil && route.Hidden.Entry.Name == name {
		return route.Hidden.Entry
	}
	return nil
}

func labelRow(route *model.Route, suffix string, entry *model.Entry, column, width int) text.Line {
	row := func(mark, label text.Line) text.Line { return mark.Join(label.Tail(column).PadLeft(column)) }
	shown := cmp.Or(suffix, rootName)
	switch {
	case entry == nil && route.Entry == nil && !strings.Contains(suffix, "."):
		return withRemark(row(markMissed, text.New(text.Warn, shown)), width, text.Muted, "no entry, and no shorter suffix", "no entry")
	case entry == nil:
		// Highlight the labels that the winner matches, so that the common suffix is easy to see.
		label := text.New(text.Plain, shown)
		if route.Entry != nil && route.Entry.Name != "" && len(suffix) > len(route.Entry.Name) {
			label = text.New(text.Plain, strings.TrimSuffix(shown, route.Entry.Name)).Add(text.Good, route.Entry.Name)
		}
		return withRemark(row(markNone, label), width, text.Muted, "no entry")
	case entry == route.Entry:
		target := "→ " + Servers(entry)
		return withRemark(row(winnerMark(entry), text.New(text.Good, shown)), width, text.Plain, "longest match "+target, target, "longest match", "wins")
	case route.Hidden != nil && entry == route.Hidden.Entry:
		return withRemark(row(markBeaten, text.New(text.Plain, shown)), width, text.Muted, "hidden by the override", "hidden")
	case route.Standard != nil && entry == route.Standard.Entry:
		return withRemark(row(markBeaten, text.New(text.Plain, shown)), width, text.Muted,
			"RFC 9224's match → "+Servers(entry), "RFC 9224's match", "shorter")
	}
	return withRemark(row(markBeaten, text.New(text.Plain, shown)), width, text.Muted,
		"also matches, but shorter → "+Servers(entry), "also matches, but shorter", "shorter")
}

const maxListedTags = 24

// drawTag marks the tag in the handle, and draws the entry under it:
//
//	  ZG39-ARIN
//	       ━━━━  the tag identifies the server
//	✓      ARIN  → rdap.arin.net
func drawTag(route *model.Route, width int) []text.Line {
	var lines []text.Line
	handle := route.Query.Text
	if at := strings.LastIndexByte(handle, '-') + 1; at > 0 && at < len(handle) && route.Query.Type != model.TypeHelp {
		role := text.Good
		if route.Entry == nil {
			role = text.Warn
		}
		stem, tag := text.New(text.Plain, handle[:at]).Tail(width/2), text.New(role, handle[at:])
		under := text.Spaces(stem.Width())
		lines = append(lines,
			markNone.Join(stem, tag),
			withRemark(markNone.Join(under, text.Repeat(role, "━", tag.Width())), width, text.Muted, "the tag identifies the server", "the tag"))
		if entry := route.Entry; entry != nil {
			target := "→ " + Servers(entry)
			return append(lines, withRemark(winnerMark(entry).Join(under).Add(role, entry.Text), width, text.Plain, "listed "+target, target, "listed"))
		}
	}
	if route.Miss == nil || len(route.Miss.Tags) == 0 {
		return lines
	}
	var tags []string
	for _, entry := range route.Miss.Tags[:min(len(route.Miss.Tags), maxListedTags)] {
		tags = append(tags, entry.Text)
	}
	if len(route.Miss.Tags) > maxListedTags {
		tags = append(tags, "…")
	}
	return append(lines, text.New(text.Plain, strings.Join(tags, " ")).Hang(markMissed.Add(text.Muted, "listed tags: "), width)...)
}
