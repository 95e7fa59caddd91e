package list

import (
	"slices"
	"strconv"
	"strings"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

// The list screen. The overview is beside the selected row only in a wide window.
//
//	┏ 9 queries ━━━━━━━━━━━━━━ 7/9 ▰▰▰▰▰▰▱▱ ┓
//	┃     QUERY   SERVER   HOLDER   ABUSE   ┃
//	┃ ▸ ✓ …                                 ┃
//	┗ ✓ 6 found  ✗ 1 failed ━━━━━━━━━━━ 1/9 ┛
//	╭ Row 1 ───────────────╮╭ Overview ─────╮
//	╰──────────────────────╯╰───────────────╯

const (
	pointerWidth        = 2
	minDetailsHeight    = 5 + widget.FrameHeight
	maxDetailsHeight    = 10 + widget.FrameHeight
	minWidthForOverview = 120 // in columns
	minHeightForDetails = 14  // in lines
	minRowsWithLegend   = 4
)

type panelLayout struct {
	rows, details, overview widget.Rect
	table                   widget.Table
	detailLines, legend     []text.Line
	search                  widget.Rect
	searchLines             []text.Line
}

// SetSize divides the height between the table and the details panel. The details get enough to show
// the selected row in full, up to two thirds of the height.
func (l *Screen) SetSize(area widget.Rect) {
	l.area = area
	searchLines, search, area := l.placeSearchPanel(area)
	layout := panelLayout{search: search, searchLines: searchLines, rows: area, table: widget.NewTable(l.columns(), area.InnerWidth()-pointerWidth)}
	if area.Height >= minHeightForDetails && !l.IsEmpty() {
		layout.legend = l.legend(&layout)
		beside := 0
		if area.Width >= minWidthForOverview && (l.search == nil || len(l.rows.holders.counts) > 0) {
			beside = min(area.Width*2/5, 72)
		}
		layout.details.Width = area.Width - beside
		layout.detailLines = l.details(layout.details.InnerWidth())
		preferred := widget.Clamp(area.Height/4, minDetailsHeight, maxDetailsHeight)
		needed := widget.Clamp(len(layout.detailLines)+widget.FrameHeight, preferred, area.Height*2/3)
		layout.rows.Height = min(area.Height-needed, len(l.rows.all)+1+len(layout.legend)+widget.FrameHeight)
		if layout.tableHeight() < min(len(l.rows.all), minRowsWithLegend) {
			layout.legend = nil
		}
		layout.details.Y, layout.details.Height = area.Y+layout.rows.Height, area.Height-layout.rows.Height
		layout.overview = widget.Rect{X: layout.details.Width, Y: layout.details.Y, Width: beside, Height: layout.details.Height}
	}
	l.layout = layout
	l.cursor.Window(layout.tableHeight())
	if l.sortMenu != nil {
		l.sortMenu.place(l.area, layout.details)
	}
}

// tableHeight returns the number of rows that fit between the heading and the legend.
func (p *panelLayout) tableHeight() int { return p.rows.InnerHeight() - 1 - len(p.legend) }

// tallyWidth returns the room for the tally beside the longest position of the cursor.
func (l *Screen) tallyWidth() int {
	return l.area.InnerWidth() - 2*len(strconv.Itoa(len(l.rows.all))) - len("/   ")
}

// View implements [screen.Screen].
func (l *Screen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	area := l.layout.rows
	border := widget.Frame{TopLeft: l.title(), TopRight: l.progress(), BottomRight: l.cursor.Position(), Focused: l.sortMenu == nil}
	border.BottomLeft = listrow.Tally(l.rows.categories, l.tallyWidth())
	lines := border.Draw(theme, area, theme.RenderAll(l.tableLines()))
	below := l.detailsView(theme)
	if !l.layout.overview.IsEmpty() {
		for i, line := range l.overviewView(theme) {
			below[i] += line
		}
	}
	lines = slices.Concat(l.searchPanelView(theme), lines, below)
	if l.sortMenu != nil {
		menu := l.sortMenu.view(theme, l.rows.order.wanted)
		copy(lines[max(len(lines)-len(menu), 0):], menu)
	}
	return lines, nil
}

func (l *Screen) title() text.Line {
	rows := l.rows
	title := widget.Title(report.Count(len(rows.all), "query", "queries"))
	switch {
	case rows.order.filter != "":
		title = text.Newf(text.Strong, "%d of %d", len(rows.order.shown), len(rows.all)).Add(text.Muted, " matching ").Add(text.SearchMatch, rows.order.filter)
	case l.search != nil:
		title = l.search.title()
	case rows.duplicates > 0:
		title = title.Add(text.Muted, " · "+report.Count(rows.duplicates, "repeat", "repeats"))
	}
	if rows.name != "" && l.search == nil {
		title = title.Add(text.Muted, " · "+rows.name)
	}
	return title
}

func (l *Screen) progress() text.Line {
	rows := l.rows
	total := len(rows.all)
	switch {
	case l.search != nil:
		return l.search.paging()
	case rows.pending == 0 && !rows.fetchStarted:
		return text.Line{}
	case rows.pending == 0 && l.run == nil && total > 0 && rows.all[total-1].isFromFile():
		return text.New(text.Muted, "saved records")
	case !rows.fetchStarted:
		return text.New(text.Muted, "nothing sent yet: ").Add(text.Accent, "enter").Add(text.Muted, " fetches")
	}
	var state text.Line
	if l.enterFetches() && rows.wasStopped {
		state = text.New(text.Warn, "stopped ")
	}
	done := total - rows.pending
	count := state.Join(text.Newf(text.Plain, "%d/%d", done, total))
	bar := text.Spaces(1).Join(widget.Bar(done, total, widget.Clamp(l.area.Width/6, 4, 30)))
	if !l.isRunning() {
		return count.Join(bar)
	}
	var waiting, timeLeft text.Line
	if host := l.run.longestPaused(); host != "" {
		waiting = text.New(text.Warn, "waiting for "+host+"  ")
	}
	if l.run.timeLeft > 0 {
		timeLeft = text.New(text.Muted, " · "+report.TimeLeft(l.run.timeLeft))
	}
	// In a narrow window the bar goes first, and then the end of the host's name.
	const titleWidth = 20
	room := l.area.InnerWidth() - titleWidth - count.Width() - timeLeft.Width()
	if waiting.Width()+bar.Width() > room {
		bar = text.Line{}
	}
	return waiting.Truncate(max(room, 0)).Join(count, bar, timeLeft)
}

func (l *Screen) tableLines() []text.Line {
	order, width := &l.rows.order, l.layout.rows.InnerWidth()
	if l.IsEmpty() {
		return text.New(text.Muted, "The list is empty. Paste queries, one per line or separated by commas or spaces.").Wrap(width)
	}
	sortedBy := order.column
	if sortedBy == numberColumn && !order.descending {
		sortedBy = -1
	}
	lines := []text.Line{text.Spaces(pointerWidth).Join(l.layout.table.Heading(sortedBy, order.descending))}
	if len(order.shown) == 0 {
		return append(lines, text.Spaces(pointerWidth).Add(text.Muted, "No matches."))
	}
	from, to := l.cursor.Window(l.layout.tableHeight())
	for at := from; at < to; at++ {
		pointer, _ := widget.Pointer(at == l.cursor.Cursor)
		line := pointer.Join(l.rowLine(order.shown[at]))
		if at == l.cursor.Cursor {
			line = line.Pad(width).As(text.Selected)
		}
		for word := range strings.FieldsSeq(order.filter) {
			line = line.Mark(word, text.SearchMatch)
		}
		lines = append(lines, line)
	}
	return slices.Concat(lines, make([]text.Line, max(l.layout.tableHeight()-(to-from), 0)), l.layout.legend)
}

func (l *Screen) rowLine(r *row) text.Line {
	now := l.config.Now()
	mark, remark := r.state()
	return l.layout.table.Row(func(at int) text.Line {
		if at == markColumn {
			return mark
		}
		column, width := &allColumns[at], l.layout.table.Width(at)
		cell := column.cell(r, now)
		if column.narrowCell != nil && cell.Width() > width {
			return column.narrowCell(r, width)
		}
		return cell
	}, remark)
}

// state returns a row's status mark, and the remark that is shown instead of facts.
func (r *row) state() (mark, remark text.Line) {
	mark = r.category().Mark()
	switch {
	case r.outcome != nil && r.outcome.Status == model.ResultFound:
		return mark, text.Line{}
	case r.outcome != nil:
		return mark, r.outcome.Brief
	case r.run == nil || r.run.isStopped || r.server == nil && r.activeHost == "":
		return mark, r.noServer
	}
	host := r.activeHost
	if host == "" {
		host = r.server.host
	}
	switch waiting, frames := r.run.waiting(host), spinner.MiniDot.Frames; {
	case waiting.Width() > 0:
		return text.New(text.Warn, "…"), waiting
	case r.activeHost != "":
		return text.New(text.Accent, frames[r.run.ticks%len(frames)]), text.New(text.Muted, "asking "+report.Operator(host)+"…")
	}
	return mark, text.New(text.Faint, "queued")
}
