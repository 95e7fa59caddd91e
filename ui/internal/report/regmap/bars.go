package regmap

import (
	"math"
	"slices"
	"strings"

	"whither/ui/internal/coverage"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// barColumns has the widths of the parts of a bar's line. A part with zero width is omitted.
type barColumns struct{ letter, name, count, percent, bar, samples int }

func (v View) barColumns(width int) barColumns {
	const longestName, shortestBar, longestBar, roomForSamples = 28, 7, 40, 36
	c := barColumns{letter: 1, name: len("server"), count: 2 + len(withCommas(v.Map.Entries))}
	if v.Grid != nil {
		c.letter = len(" A  ")
	}
	for _, share := range v.Map.Shares[:min(len(v.Map.Shares), 40)] {
		c.name = max(c.name, min(text.Width(ShareName(share)), longestName))
	}
	room := width - 1 - c.letter - c.count - 1
	c.name = max(min(c.name, room-min(shortestBar, room/3)), 1)
	if room -= c.name; room >= shortestBar+len(" 100%") {
		c.percent = len(" 100%")
	}
	room -= c.percent
	c.bar = max(min(room, longestBar), 0)
	if !v.Map.HasGrid() && room >= roomForSamples {
		c.bar = min(room/2, longestBar)
		c.samples = room - c.bar
	}
	return c
}

// drawBars draws a bar for each server. With a cursor, the bars scroll. Without one, those that do
// not fit are counted in a last line.
func (v View) drawBars(width, height int) Picture {
	if len(v.Map.Shares) == 0 {
		return Picture{Lines: []text.Line{text.New(text.Muted, " No entries.")}}
	}
	var p Picture
	columns, styles := v.barColumns(width), newShareStyles(v.Map)
	if height > 2 {
		p.Lines = append(p.Lines, v.barsHeading(columns))
	}
	shown, rest := v.sharesInView(height - len(p.Lines))
	for _, share := range shown {
		p.areas = append(p.areas, spotArea{Spot{Row: share.Rank, OnBar: true}, 0, len(p.Lines), width, 1})
		p.Lines = append(p.Lines, v.barLine(share, styles.of(share), columns, width))
	}
	if !rest.IsEmpty() {
		p.Lines = append(p.Lines, rest)
	}
	return p
}

func (v View) barsHeading(c barColumns) text.Line {
	counts, room := 1+c.letter+c.name+c.count, c.percent+1+c.bar
	ofBars := ", share of space"
	switch {
	case !v.Map.HasGrid() || c.bar == 0:
		ofBars = ""
	case room < len(ofBars):
		ofBars = ", space"
	}
	return text.New(text.Muted, "entries"+ofBars).PadLeft(counts + min(len(ofBars), room))
}

func (v View) sharesInView(room int) (shown []*coverage.Share, rest text.Line) {
	shares := v.Map.Shares
	if len(shares) <= room {
		return shares, rest
	}
	count := max(room-1, 1)
	shown, others := slices.Clone(shares[:count]), shares[count:]
	if v.Cursor != nil && v.Cursor.OnBar {
		from := windowAround(v.Cursor.Row, len(shares), count)
		shown, others = shares[from:from+count], shares[from+count:]
	} else if v.MatchShare != nil && v.MatchShare.Rank >= count {
		shown[count-1] = v.MatchShare
		others = slices.DeleteFunc(slices.Clone(shares[count-1:]), func(s *coverage.Share) bool { return s == v.MatchShare })
	}
	entries := 0
	for _, share := range others {
		entries += len(share.Entries)
	}
	if len(others) > 0 {
		rest = text.Newf(text.Muted, "  and %s with %s", report.Count(len(others), "more server", "more servers"), report.Count(entries, "entry", "entries"))
	}
	return shown, rest
}

func (v View) barLine(share *coverage.Share, style shareStyle, c barColumns, width int) text.Line {
	line, role := text.Spaces(1), text.Plain
	switch {
	case v.Cursor != nil && *v.Cursor == Spot{Row: share.Rank, OnBar: true}:
		line, role = text.New(text.Accent, "▸"), text.Accent
	case share == v.MatchShare:
		line, role = text.New(text.Good, "✓"), text.Strong
	}
	if v.Grid != nil {
		line = line.Add(text.MapFill(style.colour), " "+style.letter+" ")
	}
	line = line.Join(text.Spaces(1), text.New(role, ShareName(share)).Truncate(c.name).Pad(c.name))
	line = line.Join(text.New(role, withCommas(len(share.Entries))).PadLeft(c.count))
	if c.percent > 0 {
		line = line.Join(text.New(text.Muted, percent(share.Fraction)).PadLeft(c.percent))
	}
	line = line.Add(text.Plain, " ").Add(text.MapBar(style.colour), bar(share.Fraction/v.Map.Shares[0].Fraction, c.bar))
	if c.samples > 0 {
		line = line.Pad(width - c.samples).Join(samples(share, c.samples))
	}
	return line
}

// samples fills the space after a bar with the share's shortest entries, which are the best known.
func samples(share *coverage.Share, room int) text.Line {
	names := ""
	byLength := func(a, b coverage.Listed) int { return len(a.Text) - len(b.Text) }
	for _, listed := range slices.SortedStableFunc(slices.Values(share.Entries), byLength) {
		next := names + " " + report.EntryName(listed.Entry)
		if text.Width(next)+len(" .") > room {
			if names != "" {
				names += " …"
			}
			break
		}
		names = next
	}
	return text.New(text.Muted, names)
}

// bar draws a fraction of width cells, rounded to eighths of a cell. It draws at least one eighth.
func bar(fraction float64, width int) string {
	if width < 1 {
		return ""
	}
	eighths := max(int(math.Round(fraction*float64(8*width))), 1)
	return strings.Repeat("█", eighths/8) + [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}[eighths%8]
}

// drawLegend draws the bars, and below them the symbols that do not stand for a server.
func (v View) drawLegend(width, height int) Picture {
	symbols := v.symbols(width)
	if height < v.legendHeight(symbols) {
		return v.drawBars(width, height)
	}
	p := v.drawBars(width, height-len(symbols)-1)
	p.Lines = slices.Concat(p.Lines, []text.Line{{}}, symbols)
	return p
}

// legendHeight counts a heading, the largest servers, a blank line and the symbols.
func (v View) legendHeight(symbols []text.Line) int {
	return 1 + min(len(v.Map.Shares), minLegendServers) + 1 + len(symbols)
}

func (v View) symbols(width int) []text.Line {
	gap := func(glyphs, name string, amount *coverage.Amount) text.Line {
		line := text.New(text.Faint, " "+glyphs).Add(text.Plain, " "+name).Pad(13).Join(text.New(text.Plain, percent(amount.Fraction)).PadLeft(5))
		if whole := line.Add(text.Muted, " of "+spaceName(v.Map.Origin.Registry)); whole.Width() <= width {
			return whole
		}
		return line
	}
	symbols := []text.Line{
		gap(strings.Repeat(specialGlyph, 3), "special", &v.Map.Special),
		gap(" "+unlistedGlyph+" ", "unlisted", &v.Map.Unlisted),
	}
	for _, row := range v.Grid.Rows {
		if x := slices.IndexFunc(row.Cells, func(c coverage.Cell) bool { return c.IsMixed() }); x >= 0 {
			role, letter := newShareStyles(v.Map).of(row.Cells[x].Owner).in(&row.Cells[x])
			return append(symbols, text.Spaces(1).Add(role, " "+letter+" ").Add(text.Plain, " shared, partial"))
		}
	}
	return symbols
}
