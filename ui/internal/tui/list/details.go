package list

import (
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/widget"
)

// details returns the lines that describe the selected row in full.
func (l *Screen) details(width int) []text.Line {
	r := l.selected()
	if r == nil {
		return nil
	}
	rows := append(r.abuseRows(), l.inputRows(r, width)...)
	if r.hasGivenResult() && r.given.open.Result == nil {
		note := report.Row{Value: text.New(text.Muted, "The search gave little more than the name. Enter looks it up.")}
		return report.Lines(append(r.outcome.Details(l.config.Now()), note), width)
	}
	if r.outcome != nil {
		return report.Lines(append(rows, r.outcome.Details(l.config.Now())...), width)
	}
	rows = append(l.noteRows(r, width), rows...)
	route := l.config.Service.Route(l.rows.query(r))
	rows = append(rows, report.Row{Value: text.New(text.Plain, report.Sentence(&route))})
	if r.request != "" && !model.IsWhois(r.request) {
		rows = append(rows, report.Row{Value: text.New(text.Muted, "GET ").Add(text.Link, r.request)})
	}
	return report.Lines(rows, width)
}

// noteRows returns the notes about the input for the first row, if the border cannot show them whole.
func (l *Screen) noteRows(r *row, width int) (rows []report.Row) {
	if r.number != 1 || l.inputNotes().Width() <= width {
		return nil
	}
	for _, note := range l.rows.notes[:min(len(l.rows.notes), maxNotes)] {
		rows = append(rows, report.Row{Label: "Note", Value: text.New(text.Warn, note)})
	}
	return rows
}

// inputRows returns the user's input for a row, where the title does not show all of it.
func (l *Screen) inputRows(r *row, width int) []report.Row {
	var rows []report.Row
	if l.search != nil {
		return nil
	}
	if r.Text != r.name || text.Width(r.name) > width/3 {
		rows = append(rows, report.Row{Label: "Input", Value: text.New(text.Plain, text.Shorten(r.Text, 400))})
	}
	if input := l.inputCells(r); input != "" {
		rows = append(rows, report.Row{Label: "Input row", Value: text.New(text.Muted, text.Shorten(input, 200))})
	}
	rows = append(rows, listrow.FoundRows(r.Found)...)
	if r.duplicateOf > 0 {
		rows = append(rows, report.Row{Value: text.Newf(text.Muted, "This repeats row %d.", r.duplicateOf)})
	}
	return rows
}

func (l *Screen) inputCells(r *row) string {
	var cells []string
	for at, cell := range r.Cells {
		if cell = strings.TrimSpace(cell); cell != "" && cell != r.Text {
			cells = append(cells, l.rows.heading[at]+": "+cell)
		}
	}
	return strings.Join(cells, " · ")
}

func (l *Screen) detailsView(theme *text.Theme) []string {
	area, lines := l.layout.details, l.layout.detailLines
	border := widget.Frame{BottomLeft: l.inputNotes()}
	if r := l.selected(); r != nil && !area.IsEmpty() {
		border.TopLeft = text.Newf(text.Muted, "Row %d: ", r.number).Join(queryCell(r, area.InnerWidth()))
		border.TopRight = text.New(text.Muted, r.routeLabel())
		if summary := l.summary(r); summary != nil {
			lines = summary
		} else {
			lines = append(lines, l.matchDiagram(r, area.InnerWidth(), area.InnerHeight()-len(lines))...)
		}
	}
	if len(lines) > area.InnerHeight() {
		lines = truncateAtBlankLine(lines, area.InnerWidth(), area.InnerHeight())
		border.BottomRight = text.New(text.Strong, action.Key(action.OpenRow)).Add(text.Muted, " shows more")
	}
	return border.Draw(theme, area, theme.RenderAll(lines))
}

// truncateAtBlankLine cuts lines to height. It prefers a nearby blank line, so that a diagram is not
// cut in half.
func truncateAtBlankLine(lines []text.Line, width, height int) []text.Line {
	for at := height; at > height*2/3; at-- {
		if lines[at].IsEmpty() {
			return lines[:at]
		}
	}
	return text.Cut(lines, width, height)
}

// minSummaryHeight is the height that the details panel needs to show a row's full summary.
const minSummaryHeight = 20

// summary returns a row's summary, or nil if there is no room or its result is not cached.
func (l *Screen) summary(r *row) []text.Line {
	area := l.layout.details
	if area.InnerHeight() < minSummaryHeight || r.cached == nil || r.outcome == nil || r.outcome.Status != model.ResultFound || !pane.IsSmall(&r.cached.result) {
		return nil
	}
	route, result := &r.cached.route, r.withHosting(&r.cached.result)
	rows := slices.Concat(l.inputRows(r, area.InnerWidth()), report.NoteRows(report.OutcomeInExplorer(route, result)))
	rows = append(rows, summary.Rows(model.ReadAt(&route.Query, result, l.config.Now()), route, l.config.Now())...)
	return report.Lines(rows, area.InnerWidth())
}

// routeLabel names a row's entry and server, and the server that answered if that differs.
func (r *row) routeLabel() string {
	if r.server == nil {
		return ""
	}
	routeLabel := r.server.host
	if answered := r.facts().Server; answered != "" && answered != routeLabel {
		routeLabel += " ↪ " + answered
	}
	return strings.TrimPrefix(r.entry+" › "+routeLabel, " › ")
}

// matchDiagram returns as many blocks of the match explanation as fit in height.
func (l *Screen) matchDiagram(r *row, width, height int) []text.Line {
	if height < 4 || r.hasGivenResult() || r.category() == listrow.Invalid {
		return nil
	}
	route := l.config.Service.Route(l.rows.query(r))
	explanation := report.Explain(&route, width)
	blocks := explanation.Blocks()
	if !r.wasSent() {
		blocks = blocks[1:] // the details already show the first block
	}
	var lines []text.Line
	for _, block := range blocks {
		if len(lines)+1+len(block) <= height {
			lines = append(append(lines, text.Line{}), block...)
		}
	}
	return lines
}

// maxNotes is how many notes about the input are shown.
const maxNotes = 5

func (l *Screen) inputNotes() text.Line {
	switch notes := l.rows.notes; len(notes) {
	case 0:
		return text.Line{}
	case 1:
		return text.New(text.Warn, notes[0])
	default:
		line := text.Newf(text.Warn, "%d notes: %s", len(notes), strings.Join(notes[:min(len(notes), maxNotes)], "; "))
		if len(notes) > maxNotes {
			line = line.Add(text.Muted, "; …")
		}
		return line
	}
}
