package report

import (
	"strings"

	"whither/model"
	"whither/ui/internal/text"
)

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
