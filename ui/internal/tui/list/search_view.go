package list

import (
	"fmt"
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// A search has a panel above its table:
//
//	╭ Children of 192.0.2.0/24 ────────────── 256 addresses ╮
//	│ ▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓▓█████████████░░░░░░░░░░░░░░ │
//	│            192.0.2.128/26 ╰───────────╯               │
//	╰ 192.0.2.1 › 192.0.2.0/24 › children ──────────────────╯

const (
	minHeightForSearchPanel = 10 // in lines
	maxWarningLines         = 2
)

// placeSearchPanel returns the panel's lines and area, and the area that remains below it.
func (l *Screen) placeSearchPanel(area widget.Rect) (lines []text.Line, panel, rest widget.Rect) {
	if l.search == nil || area.Height < minHeightForSearchPanel {
		return nil, widget.Rect{}, area
	}
	t, width := l.search, area.InnerWidth()
	if selected := -1; t.segments != nil {
		if r := l.selected(); r != nil {
			selected = r.number - 1
		}
		lines = t.segments.Draw(selected, width)
	} else {
		lines = []text.Line{text.New(text.Strong, t.Name).Truncate(width)}
	}
	warning := text.New(text.Warn, t.warning()).Truncate(maxWarningLines*width - width/4)
	if !warning.IsEmpty() {
		wrapped := warning.Hang(text.New(text.Warn, "! "), width)
		lines = append(lines, wrapped[:min(len(wrapped), maxWarningLines)]...)
	}
	panel, rest = area, area
	panel.Height = len(lines) + widget.FrameHeight
	rest.Y, rest.Height = area.Y+panel.Height, area.Height-panel.Height
	return lines, panel, rest
}

// warning says that results are missing. A server may mark each page that has a next one as truncated
// (RFC 8977 section 2.4.1), so an earlier page counts only if results were withheld from it.
func (t *searchTable) warning() string {
	for at, page := range slices.Backward(t.Pages) {
		if page.Truncation != "" && (at == len(t.Pages)-1 || page.IsWithheld) {
			return "Not all results are here: " + page.Truncation
		}
	}
	if _, hasNext := t.Next(); !hasNext && t.total() > len(t.rows.all) {
		return fmt.Sprintf("The server counts %d results, but offers no next page.", t.total())
	}
	return ""
}

func (t *searchTable) total() int {
	total := len(t.rows.all)
	for _, page := range t.Pages {
		total = max(total, page.Total)
	}
	return total
}

func (l *Screen) searchPanelView(theme *text.Theme) []string {
	t, area := l.search, l.layout.search
	if area.IsEmpty() {
		return nil
	}
	border := widget.Frame{TopLeft: widget.Title("Search"), BottomLeft: t.Path.Line(area.InnerWidth())}
	if address := t.Pages[0].Result.Answers[0].URL; address != "" {
		border.TopRight = text.New(text.Muted, report.Host(address))
	}
	if t.segments != nil {
		border.TopLeft = widget.Title(report.Capitalize(t.Name))
		border.TopRight = summary.SegmentsLegend()
		if full := border.TopLeft.Add(text.Muted, " · "+t.segments.Size()); full.Width()+border.TopRight.Width()+len("    ") <= area.InnerWidth() {
			border.TopLeft = full
		} else if border.TopLeft.Width()+border.TopRight.Width()+len("  ") > area.InnerWidth() {
			border.TopRight = text.Line{}
		}
	}
	return border.Draw(theme, area, theme.RenderAll(l.layout.searchLines))
}

func (t *searchTable) title() text.Line {
	if count, total := len(t.rows.all), t.total(); total > count {
		return widget.Title(fmt.Sprintf("%d of %d results", count, total))
	}
	return widget.Title(report.Count(len(t.rows.all), "result", "results"))
}

func (t *searchTable) paging() text.Line {
	if t.isLoading() {
		return text.Newf(text.Accent, "fetching page %d…", len(t.Pages)+1)
	}
	if _, hasNext := t.Next(); hasNext {
		return text.New(text.Accent, action.Key(action.NextPage)).Add(text.Muted, " fetches the next page")
	}
	return text.Line{}
}

// adaptColumns hides the columns that would be the same in every row, or would repeat the first one.
func (t *searchTable) adaptColumns(columns []widget.Column) {
	for at := range columns {
		switch column := &columns[at]; {
		case column.Title == "QUERY":
			column.Title, column.MinWidth = "RESULT", max(column.MinWidth, min(column.ContentWidth, len("255.255.255.255 - 255.255.255.255")))
		case slices.Contains([]string{"SERVER", "NETWORK"}, column.Title), t.rows.stats[at].width == 0:
			column.ContentWidth = 0
		}
	}
}

func (l *Screen) searchHints() []action.Hint {
	t := l.search
	escape := action.As(action.Cancel, "back")
	switch {
	case t.isLoading():
		escape.Label = "cancel"
	case l.rows.order.filter != "":
		escape.Label = "clear filter"
	case t.IsTyped:
		escape.Label = "query"
	}
	hints := []action.Hint{action.As(action.FetchList, "open"), escape}
	if _, hasNext := t.Next(); hasNext && !t.isLoading() {
		hints = append(hints, action.As(action.NextPage, "next page"))
	}
	return append(hints, action.As(action.ToggleResults, "JSON"))
}

// clickSearch follows the breadcrumb, selects the child under a click on the bar, or fetches the next
// page.
func (l *Screen) clickSearch(x, y int) (asked ask.Ask, handled bool) {
	t, panel := l.search, l.layout.search
	column, line := panel.Inside(x, y)
	switch rows := l.layout.rows; {
	case t == nil:
		return nil, false
	case y == rows.Y && x >= rows.Width-widget.FrameWidth-t.paging().Width() && !t.paging().IsEmpty():
		return l.fetchNextPage(), true
	case !panel.Contains(x, y):
		return nil, false
	case line == panel.InnerHeight():
		if crumb, ok := t.Path.At(column, panel.InnerWidth()); ok {
			return ask.Visit(crumb.ID), true
		}
	case line == 0 && t.segments != nil:
		if child := t.segments.At(column, panel.InnerWidth()); child >= 0 {
			l.selectRow(l.rows.all[child])
		}
	}
	return nil, true
}
