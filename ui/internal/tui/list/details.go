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

// details returns the selected row in full.
func (l *Screen) details(width int) []text.Line {
	r := l.selected()
	if r == nil {
		return nil
	}
	rows := l.inputRows(r, width)
	if r.outcome != nil {
		return report.Lines(append(rows, r.outcome.Details(l.config.Now())...), width)
	}
	route := l.config.Service.Route(l.rows.query(r))
	rows = append(rows, report.Row{Value: text.New(text.Plain, report.Sentence(&route))})
	if r.request != "" && !model.IsWhois(r.request) {
		rows = append(rows, report.Row{Value: text.New(text.Muted, "GET ").Add(text.Link, r.request)})
	}
	return report.Lines(rows, width)
}

// inputRows say what the user gave, where the title does not.
func (l *Screen) inputRows(r *listRow, width int) []report.Row {
	var rows []report.Row
	if r.Text != r.name || text.Width(r.name) > width/3 {
		rows = append(rows, report.Row{Label: "Input", Value: text.New(text.Plain, text.Shorten(r.Text, 400))})
	}
	if own := l.ownCells(r); own != "" {
		rows = append(rows, report.Row{Label: "Your row", Value: text.New(text.Muted, text.Shorten(own, 200))})
	}
	if r.repeats > 0 {
		rows = append(rows, report.Row{Value: text.Newf(text.Muted, "This repeats row %d.", r.repeats)})
	}
	return rows
}

func (l *Screen) ownCells(r *listRow) string {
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
		border.TopLeft = text.Newf(text.Muted, "Row %d: ", r.number).Add(text.Strong, r.name)
		border.TopRight = text.New(text.Muted, r.way())
		if summary := l.summary(r); summary != nil {
			lines = summary
		} else {
			lines = append(lines, l.matchDrawing(r, area.InnerWidth(), area.InnerHeight()-len(lines))...)
		}
	}
	if len(lines) > area.InnerHeight() {
		lines = wholeBlocks(lines, area.InnerHeight())
		border.BottomRight = text.New(text.Strong, action.Key(action.OpenRow)).Add(text.Muted, " opens the rest")
	}
	return border.Draw(theme, area, theme.RenderAll(lines))
}

// wholeBlocks cuts lines to a height, at a blank one if that is near, so that no picture is cut in half.
func wholeBlocks(lines []text.Line, height int) []text.Line {
	for at := height; at > height*2/3; at-- {
		if lines[at].IsEmpty() {
			return lines[:at]
		}
	}
	return lines[:height]
}

// summaryFrom is the height from which the selected row gets its whole summary.
const summaryFrom = 20

// summary returns the selected row's, if there is room for it and its answer was kept.
func (l *Screen) summary(r *listRow) []text.Line {
	area := l.layout.details
	if area.InnerHeight() < summaryFrom || r.kept == nil || r.outcome == nil || r.outcome.Status != model.ResultFound || !pane.IsSmall(&r.kept.result) {
		return nil
	}
	route, result := &r.kept.route, &r.kept.result
	rows := slices.Concat(l.inputRows(r, area.InnerWidth()), report.NoteRows(report.OutcomeInExplorer(route, result)))
	rows = append(rows, summary.Rows(model.Read(&route.Query, result), route, l.config.Now())...)
	return report.Lines(rows, area.InnerWidth())
}

// way names a row's entry, its server and, if that is another, who answered.
func (r *listRow) way() string {
	if r.server == nil {
		return ""
	}
	way := r.server.host
	if answered := r.facts().Server; answered != "" && answered != way {
		way += " ↪ " + answered
	}
	return strings.TrimPrefix(r.entry+" › "+way, " › ")
}

// matchDrawing fills spare lines with as much of the match as fits.
func (l *Screen) matchDrawing(r *listRow, width, room int) []text.Line {
	if room < 4 || r.standing() == listrow.Invalid {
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

func (l *Screen) inputNotes() text.Line {
	switch notes := l.rows.notes; len(notes) {
	case 0:
		return text.Line{}
	case 1:
		return text.New(text.Warn, notes[0])
	default:
		return text.Newf(text.Warn, "%d notes: %s", len(notes), strings.Join(notes[:min(len(notes), 5)], "; "))
	}
}
