package report

import (
	"fmt"

	"whither/model"
	"whither/ui/internal/text"
)

// drawRange shows the number's place on a line, between the neighbouring ranges:
//
//	                               AS15169
//	├───────────┤├━━━━━━━━━━━━━━━━━━━●━━┤├───────────┤
//	 12288-13311      ✓ 13312-15359       15360-16383
func drawRange(route *model.Route, width int) []text.Line {
	n := route.Query.Key.ASN
	width = min(width, 84)
	side := min(max(width*27/100, 14), width/3)
	middle := width - 2*side
	if middle < 6 {
		return nil
	}
	first, last := uint32(0), uint32(1<<32-1)
	if route.Before != nil {
		first = route.Before.Last + 1
	}
	if route.After != nil {
		last = route.After.First - 1
	}
	var gapBelow, gapAbove text.Line
	role, edges, stroke := text.Warn, [2]string{"╌", "╌"}, "╌"
	name, server := markMissed.Add(text.Warn, "no entry"), text.Newf(text.Muted, "%d-%d", first, last)
	if entry := route.Entry; entry != nil {
		gapBelow, gapAbove = gapMark(first < entry.First), gapMark(last > entry.Last)
		first, last = entry.First, entry.Last
		role, edges, stroke = text.Good, [2]string{"┣", "┫"}, "━"
		name, server = winnerMark(entry).Add(text.Good, entry.Text), text.New(text.Plain, Servers(entry))
	}
	place := (middle - 3) / 2
	if last > first {
		place = int(uint64(n-first) * uint64(middle-3) / uint64(last-first))
	}
	number := text.Newf(text.Strong, "AS%d", n)
	before, after := neighbour(route.Before, side, text.Line{}, gapBelow), neighbour(route.After, side, gapAbove, text.Line{})
	line := text.New(role, edges[0]).Join(text.Repeat(role, stroke, place), text.New(text.Strong, "●"), text.Repeat(role, stroke, middle-3-place)).Add(role, edges[1])
	lines := []text.Line{
		text.Spaces(side + 1 + place - number.Width()/2).Join(number),
		before[0].Join(line, after[0]),
		before[1].Join(centre(name, middle), after[1]),
		before[2].Join(centre(server, middle), after[2]),
	}
	for i := range lines {
		lines[i] = lines[i].TrimRight()
	}
	for _, entry := range route.Beaten[:min(len(route.Beaten), maxPrefixRows)] {
		lines = append(lines, withRemark(markBeaten.Add(text.Plain, entry.Text), width, text.Muted,
			fmt.Sprintf("also contains it, but wider → %s", Servers(entry)), "also contains it, but wider"))
	}
	return lines
}

// gapMark shows that there are numbers without an entry between two ranges.
func gapMark(isGap bool) text.Line {
	if !isGap {
		return text.Line{}
	}
	return text.New(text.Faint, "╌╌")
}

// neighbour draws a range in three rows: its segment of the line, its name and its server.
func neighbour(entry *model.Entry, width int, left, right text.Line) [3]text.Line {
	if entry == nil {
		blank := text.Spaces(width)
		return [3]text.Line{blank, blank, blank}
	}
	segment := text.Repeat(text.Muted, "─", width-2-left.Width()-right.Width())
	return [3]text.Line{
		left.Add(text.Muted, "├").Join(segment).Add(text.Muted, "┤").Join(right),
		centre(text.New(text.Muted, entry.Text), width),
		centre(text.New(text.Muted, Servers(entry)), width),
	}
}

func centre(line text.Line, width int) text.Line {
	line = line.Truncate(width - 1)
	return text.Spaces((width - line.Width()) / 2).Join(line).Pad(width)
}
