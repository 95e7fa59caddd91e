package ui

import (
	"math"
	"time"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

func (p *responsePane) view(theme *text.Theme, area rect, boxed lookup.Query) []string {
	if area.isEmpty() {
		return nil
	}
	border := frame{topLeft: tabBar(tabNames, int(p.tab)), focused: p.focused}
	if p.visit != nil && p.request == nil {
		border.topRight = p.label(boxed)
	}
	var body []string
	switch viewer, rows := p.viewer(), p.rows(); {
	case p.request != nil:
		body = theme.RenderAll(p.waiting())
	case viewer != nil:
		body = append(theme.RenderAll(p.banner), viewer.View(theme, p.focused)...)
		row, count := viewer.Position()
		border.bottomRight = text.Newf(text.Muted, "%d/%d", row, count)
		if status := viewer.SearchStatus(); status != "" {
			border.bottomRight = text.New(text.Warn, "search "+status+"  ").Join(border.bottomRight)
		}
		if path := viewer.Cursor().Path(); path != "." {
			border.bottomLeft = text.New(text.Muted, path[max(len(path)-1000, 0):]).Tail(p.width - border.bottomRight.Width() - 3)
		}
	case rows != nil:
		body = theme.RenderAll(rows.view(p.focused))
		border.bottomRight = moreMark(rows.list.top, p.height, rows.list.count)
	case p.visit != nil:
		body = theme.RenderAll(text.New(text.Muted, "Reading the answer…").Wrap(p.width))
	default:
		body = theme.RenderAll(p.introduction())
	}
	return border.draw(theme, area, body)
}

func (p *responsePane) introduction() []text.Line {
	rows := []report.Row{
		{Value: text.New(text.Muted, "The answer will be shown here. No query is sent before you press enter.")},
		{},
		{Label: "JSON", Value: text.New(text.Muted, "as the server sent it, to fold, search and copy")},
		{Label: "Summary", Value: text.New(text.Muted, "holder, abuse contact and dates, with links to follow")},
		{Label: "Trace", Value: text.New(text.Muted, "every request, redirect and referral, with its timing")},
	}
	return report.Lines(rows, p.width)
}

// label says whose answer this is or, if the box holds another query, to what.
func (p *responsePane) label(boxed lookup.Query) text.Line {
	v := p.visit
	switch {
	case v.route.Status == "":
		return text.New(text.Plain, v.name)
	case v.query != boxed:
		return text.New(text.Warn, "answer to "+v.name)
	case v.result.Status == model.ResultNotFound:
		return text.New(text.Warn, "not found")
	case v.result.Status != model.ResultFound:
		return text.New(text.Bad, "failed")
	case p.tab == jsonTab:
		return text.New(text.Muted, report.Host(v.result.Answers[v.answer].URL))
	}
	return text.New(text.Muted, report.Host(v.result.Answers[0].URL))
}

// makeBanner puts the notes above the JSON in a third of the height at most.
// The Summary has them in full.
func (p *responsePane) makeBanner() []text.Line {
	var wrapped, clipped []text.Line
	for _, note := range p.visit.notes {
		line := text.New(note.Role, note.Text)
		wrapped, clipped = append(wrapped, line.Wrap(p.width)...), append(clipped, line.Truncate(p.width))
	}
	banner, room := wrapped, p.height/3
	if len(wrapped) > room {
		banner = clipped[max(len(clipped)-room, 0):]
	}
	if count := len(p.visit.viewers); count > 1 && p.height > 2 {
		names := []string{"registry", "registrar", "reseller"}[:min(count, 3)]
		bar := tabBar(names, p.visit.answer)
		if p.focused { // in the query box, the key would be typed
			bar = bar.Add(text.Muted, "  ").Add(text.Strong, "a").Add(text.Muted, " switches")
		}
		banner = append(banner, bar.Truncate(p.width))
	}
	return banner
}

// waiting shows what the request is doing, above the trace so far.
func (p *responsePane) waiting() []text.Line {
	progress := &p.request.progress
	status := text.New(text.Plain, p.request.doing+"…")
	if wait := time.Until(progress.Until); wait > 0 {
		status = text.Newf(text.Warn, "%s asked for a pause (429); trying again in %.0f s", report.Host(progress.URL), math.Ceil(wait.Seconds()))
	} else if progress.URL != "" {
		status = text.New(text.Plain, "Asking "+report.Host(progress.URL)+"… ").Add(text.Muted, report.Cause(progress.Cause))
	}
	lines := status.Hang(text.New(text.Accent, p.spinner.View()+" "), p.width)
	if len(progress.Trace) > 0 {
		lines = append(append(lines, text.Line{}), report.Lines(report.Trace(&p.request.route, progress.Trace), p.width)...)
	}
	return lines
}
