package ui

import (
	"fmt"
	"strings"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

// details returns the selected row in full.
func (l *listScreen) details(width int) []text.Line {
	r := l.selected()
	if r == nil {
		return nil
	}
	var rows []report.Row
	add := func(label string, value text.Line) { rows = append(rows, report.Row{Label: label, Value: value}) }
	if r.Text != r.name || text.Width(r.name) > width/2 {
		add("Input", text.New(text.Plain, text.Shorten(r.Text, 400)))
	}
	if r.repeats > 0 {
		add("", text.Newf(text.Muted, "This repeats row %d, and the two are asked as one.", r.repeats))
	}
	if r.outcome != nil {
		rows = append(rows, r.outcome.Details(l.config.Now())...)
	} else {
		route := l.config.Service.Route(l.rows.query(r))
		add("", text.New(text.Plain, report.Sentence(&route)))
		if r.request != "" {
			add("", text.New(text.Muted, "GET ").Add(text.Link, r.request))
		}
		if _, doing := r.state(); r.server != nil && !doing.IsEmpty() {
			add("", doing)
		}
	}
	if own := l.ownCells(r); own != "" {
		add("Your row", text.New(text.Muted, text.Shorten(own, 400)))
	}
	return report.Lines(rows, width)
}

func (l *listScreen) ownCells(r *listRow) string {
	var cells []string
	for at, cell := range r.Cells {
		if cell = strings.TrimSpace(cell); cell != "" && cell != r.Text {
			cells = append(cells, l.rows.heading[at]+": "+cell)
		}
	}
	return strings.Join(cells, " · ")
}

func (l *listScreen) detailsView(theme *text.Theme) []string {
	area, lines := l.layout.details, l.layout.detailLines
	border := widget.Frame{BottomLeft: l.inputNotes(), BottomRight: widget.MoreMark(0, area.InnerHeight(), len(lines))}
	if r := l.selected(); r != nil && !area.IsEmpty() {
		border.TopLeft = text.Newf(text.Muted, "Row %d: ", r.number).Add(text.Strong, r.name)
		border.TopRight = text.New(text.Muted, r.way())
		lines = append(lines, l.matchDrawing(r, area.InnerWidth(), area.InnerHeight()-len(lines))...)
	}
	return border.Draw(theme, area, theme.RenderAll(lines))
}

// way names a row's entry, its server and, if that is another, who answered.
func (r *listRow) way() string {
	if r.server == nil {
		return ""
	}
	way := r.server.host
	if answered := r.facts().Server; answered != "" && answered != way {
		way = "↪ " + answered
	}
	return strings.TrimPrefix(r.entry+" › "+way, " › ")
}

// matchDrawing fills spare lines with as much of the match as fits.
func (l *listScreen) matchDrawing(r *listRow, width, room int) []text.Line {
	if room < 4 || r.standing() == report.StandsInvalid {
		return nil
	}
	route := l.config.Service.Route(l.rows.query(r))
	explanation := report.Explain(&route, width)
	blocks := explanation.Blocks()
	if !r.wasSent() {
		blocks = blocks[1:] // the details have its sentence
	}
	var lines []text.Line
	for _, block := range blocks {
		if len(lines)+1+len(block) <= room {
			lines = append(append(lines, text.Line{}), block...)
		}
	}
	return lines
}

func (l *listScreen) inputNotes() text.Line {
	switch notes := l.rows.notes; len(notes) {
	case 0:
		return text.Line{}
	case 1:
		return text.New(text.Warn, notes[0])
	default:
		return text.Newf(text.Warn, "%d notes: %s", len(notes), strings.Join(notes[:min(len(notes), 5)], "; "))
	}
}

// serversView draws a bar for each server, as long as its share of the rows.
func (l *listScreen) serversView(theme *text.Theme) []string {
	area, all := l.layout.servers, l.rows.servers
	shown := all[:min(len(all), area.InnerHeight())]
	nameWidth, countWidth := 0, 0
	for _, server := range shown {
		nameWidth = max(nameWidth, min(text.Width(server.name), area.InnerWidth()*2/5))
		countWidth = max(countWidth, len(l.serverCount(server)))
	}
	var lines []text.Line
	for _, server := range shown {
		if server.rows == 0 {
			break
		}
		line := text.New(text.Plain, server.name).Truncate(nameWidth).Pad(nameWidth + 2)
		line = line.Join(text.New(text.Muted, l.serverCount(server)).PadLeft(countWidth), text.Spaces(2))
		room := area.InnerWidth() - line.Width()
		var pause text.Line
		if l.run != nil && l.run.wait(server.host) > 0 {
			pause = text.Spaces(1).Join(report.Throttled(l.run.wait(server.host)))
		}
		length := widget.Clamp(server.rows*room/all[0].rows, 1, room-pause.Width())
		lines = append(lines, line.Join(widget.Bar(server.done, server.rows, length), pause).Truncate(area.InnerWidth()))
	}
	border := widget.Frame{TopLeft: widget.Title("Servers"), BottomRight: widget.MoreMark(0, len(shown), len(all))}
	return border.Draw(theme, area, theme.RenderAll(lines))
}

func (l *listScreen) serverCount(server *listServer) string {
	if !l.rows.hasAsked {
		return fmt.Sprint(server.rows)
	}
	return fmt.Sprintf("%d/%d", server.done, server.rows)
}
