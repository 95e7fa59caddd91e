package list

import (
	"slices"
	"strings"

	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
)

// legendEntry explains a mark in the cells of a column.
type legendEntry struct {
	mark, meaning string
	role          text.Role
	// isIn reports whether a cell has the mark. If it is nil, a cell has it if it starts with it.
	isIn func(r *row, cell string) bool
	// onlyIfNarrow is set for a mark that appears only in a column that is too narrow for its cells.
	onlyIfNarrow bool
}

func (e *legendEntry) explains(r *row, cell string) bool {
	if e != nil && e.isIn != nil {
		return e.isIn(r, cell)
	}
	return e != nil && strings.HasPrefix(cell, e.mark)
}

var (
	inferredLegend   = &legendEntry{mark: "~", meaning: "inferred", role: text.Warn}
	misleadingLegend = &legendEntry{mark: "! link", meaning: "misleading or shortened", role: text.Warn}
	answererLegend   = &legendEntry{mark: "↪", meaning: "another server answered", role: text.Accent}
	unicodeLegend    = &legendEntry{mark: "xn--", meaning: "Unicode name", role: text.Warn,
		isIn: func(r *row, _ string) bool { return r.unicodeName != "" }}
	expiryLegend = &legendEntry{mark: "date !", meaning: "expiry near, past or disputed", role: text.Warn,
		isIn: func(_ *row, cell string) bool { return cell[len(cell)-1] == '!' }}
	savedStateLegend = &legendEntry{mark: "STATE", meaning: "when saved", role: text.Plain,
		isIn: func(r *row, _ string) bool { return r.isFromFile() }}
	locksLegend = &legendEntry{mark: "+N", meaning: "more", role: text.Plain, onlyIfNarrow: true,
		isIn: func(r *row, _ string) bool { return len(r.facts().Locks) > 1 }}
	hostsLegend = &legendEntry{mark: "1/N", meaning: "first of N hosts", role: text.Accent,
		isIn: func(r *row, _ string) bool { return len(r.hosting.Hosts()) > 1 }}
	prefixesLegend = &legendEntry{mark: "+N", meaning: "more", role: text.Plain,
		isIn: func(r *row, _ string) bool { return len(r.facts().CIDRs) > 1 }}
)

// legend explains the marks of the visible columns, and those of the rows if the bottom border has no
// room for their words. It depends on the whole list, so that its height does not change on scrolling.
func (l *Screen) legend(layout *panelLayout) []text.Line {
	const maxLines, gap = 2, 2
	var entries []text.Line
	if !listrow.TallyHasWords(l.rows.categories, l.tallyWidth()) {
		entries = listrow.Legend(l.rows.categories)
	}
	var marks []string
	for at := range allColumns {
		entry, stats, width := allColumns[at].legend, l.rows.stats[at], layout.table.Width(at)
		if stats.hasMark && width > 0 && (!entry.onlyIfNarrow || width < stats.width) && !slices.Contains(marks, entry.mark) {
			marks, entries = append(marks, entry.mark), append(entries, text.New(entry.role, entry.mark).Add(text.Muted, " "+entry.meaning))
		}
	}
	var lines []text.Line
	for _, entry := range entries {
		if last := len(lines) - 1; last >= 0 && lines[last].Width()+gap+entry.Width() <= layout.rows.InnerWidth() {
			lines[last] = lines[last].Join(text.Spaces(gap), entry)
		} else {
			lines = append(lines, text.Spaces(pointerWidth).Join(entry))
		}
	}
	return lines[:min(len(lines), maxLines)]
}
