package explore

import (
	"math"
	"slices"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/widget"
)

func (p *answerView) view(theme *text.Theme, focused bool) []string {
	if p.area.IsEmpty() {
		return nil
	}
	main, beside := p.frames()
	isOnSummary := !beside.IsEmpty() && p.selected == summaryTab
	border := widget.Frame{TopLeft: p.tabBar().Line(), Focused: focused && !isOnSummary}
	switch {
	case p.visit == nil:
		return border.Draw(theme, main, theme.RenderAll(p.introduction(main.InnerWidth(), main.InnerHeight())))
	case p.tab() == nil:
		return border.Draw(theme, main, theme.RenderAll(text.Cut(p.waiting(), main.InnerWidth(), main.InnerHeight())))
	}
	drawn := p.mainTab().View(theme, border.Focused)
	room := max(main.InnerWidth()-border.TopLeft.Width()-len("  "), minLabelWidth)
	border.TopRight, border.BottomLeft, border.BottomRight = p.label(room).Truncate(room), drawn.Left, drawn.Right
	lines := border.Draw(theme, main, drawn.Lines)
	if beside.IsEmpty() {
		return lines
	}
	return p.addSummary(lines, theme, beside, focused && isOnSummary)
}

// introduction describes as many of the tabs as fit whole.
func (p *answerView) introduction(width, height int) []text.Line {
	const minTwoColumnWidth = 40
	lines := text.New(text.Muted, "The answer will be shown here. No query is sent before you press enter.").Wrap(width)
	for i, tab := range p.emptyTabs {
		row := report.Row{Label: tab.Title(), Value: text.New(text.Muted, tab.Description())}
		if width < minTwoColumnWidth {
			row = report.Row{Value: text.New(text.Plain, row.Label+": ").Join(row.Value)}
		}
		described := row.Lines(width)
		if i == 0 || width < minTwoColumnWidth {
			described = slices.Insert(described, 0, text.Line{})
		}
		if len(lines)+len(described) > height {
			break
		}
		lines = append(lines, described...)
	}
	return text.Cut(lines, width, height)
}

// minLabelWidth is the width that is reserved for the label beside the tabs.
const minLabelWidth = len("old answer")

// label names the server that answered or, if the box contains another query, the query that was
// answered.
func (p *answerView) label(room int) text.Line {
	v := p.visit
	switch result := &v.content.Result; {
	case v.content.Route.Status == "":
		return text.New(text.Plain, v.name)
	case v.query != p.boxQuery && room < 2*minLabelWidth:
		return text.New(text.Warn, "old answer")
	case v.query != p.boxQuery:
		return text.New(text.Warn, "answer to "+v.nameWithServer())
	case v.isFindingHost():
		return text.New(text.Accent, p.spinner.View()+" ").Add(text.Muted, "hosting")
	case v.isBusy():
		return text.New(text.Accent, p.spinner.View()+" ").Add(text.Muted, report.Host(v.progress.URL))
	case result.Status == model.ResultNotFound:
		return text.New(text.Warn, "not found")
	case result.Status == model.ResultNoRoute:
		return text.New(text.Warn, "no server")
	case result.Status != model.ResultFound:
		return text.New(text.Bad, "failed")
	default:
		return text.New(text.Muted, v.content.Host(p.mainTab().Answer()))
	}
}

// waiting shows what the request is doing, above the trace so far.
func (p *answerView) waiting() []text.Line {
	progress, width := &p.visit.progress, p.area.InnerWidth()
	status := text.New(text.Plain, p.visit.status+"…")
	if wait := time.Until(progress.Until); wait > 0 {
		status = text.Newf(text.Warn, "%s limits the rate; trying again in %.0f s", report.Host(progress.URL), math.Ceil(wait.Seconds()))
	} else if progress.URL != "" {
		status = text.New(text.Plain, "Asking "+report.Host(progress.URL)+"… ").Add(text.Muted, report.Cause(progress.Cause))
	}
	lines := status.Hang(text.New(text.Accent, p.spinner.View()+" "), width)
	if len(progress.Trace) > 0 {
		lines = append(append(lines, text.Line{}), report.Lines(report.Trace(&p.visit.route, progress.Trace), width)...)
	}
	return lines
}
