package explore

import (
	"math"
	"slices"
	"time"

	"charm.land/bubbles/v2/spinner"

	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/widget"
)

// answerPanel frames a visit's tabs, or its request until something has arrived.
type answerPanel struct {
	chosen  int // the tab, which stays from visit to visit
	visit   *visit
	boxed   lookup.Query // the query in the box, which need not be the visit's
	area    widget.Rect
	spinner spinner.Model
	names   []string // of the tabs, for when there are none
}

func newAnswerPanel(firstTab string) answerPanel {
	return answerPanel{
		chosen: max(slices.Index(pane.Names(), firstTab), 0), names: pane.Titles(pane.NewTabs()),
		spinner: spinner.New(spinner.WithSpinner(spinner.MiniDot)),
	}
}

func (p *answerPanel) spin(tick spinner.TickMsg) ask.Ask {
	next, cmd := p.spinner.Update(tick)
	p.spinner = next
	return ask.Run(cmd)
}

// tab returns the one on show, or nil.
func (p *answerPanel) tab() pane.Tab {
	if p.visit == nil || p.visit.content == nil {
		return nil
	}
	return p.visit.tabs[p.chosen]
}

func (p *answerPanel) titles() []string {
	if p.tab() == nil {
		return p.names
	}
	return pane.Titles(p.visit.tabs)
}

func (p *answerPanel) isSearching() bool { return p.tab() != nil && p.tab().IsSearching() }

func (p *answerPanel) setSize(area widget.Rect) {
	p.area = area
	if p.tab() != nil && !area.IsEmpty() {
		p.tab().SetSize(area.InnerWidth(), area.InnerHeight())
	}
}

// messageHeight returns the lines on show if no body arrived and they only say why, or else 0.
func (p *answerPanel) messageHeight(width int) int {
	if p.tab() == nil || p.chosen != 0 || len(p.visit.content.Result.Answers) > 0 {
		return 0
	}
	return len(report.Lines(report.NoteRows(p.visit.content.Notes), width-1)) // less the cursor's bar
}

func (p *answerPanel) do(call action.Call) ask.Ask {
	place, pointsAtPlace := p.place()
	switch tab := p.tab(); {
	case call.ID == action.NextTab:
		p.chosen = (p.chosen + 1) % len(p.names)
	case call.ID == action.ShowTab:
		p.chosen = min(call.Nth, len(p.names)-1)
	case tab == nil:
		return ask.Plain("There is no answer yet.")
	case call.ID == action.CopyAbuse, call.ID == action.CopyHolder, call.ID == action.CopyExpiry:
		return p.visit.content.CopyFact(call.ID, p.visit.query != p.boxed)
	case call.ID == action.ShowWarning:
		p.showWarning()
	case call.ID == action.Follow && pointsAtPlace:
		p.goTo(place)
	case call.ID == action.CopyCurl:
		return p.visit.content.Curl(tab.Answer())
	case call.ID == action.Save:
		return p.visit.content.Save(tab.Answer())
	default:
		return tab.Do(call.ID)
	}
	return nil
}

func (p *answerPanel) showWarning() {
	for i, tab := range p.visit.tabs {
		if warnings, ok := tab.(pane.WarningTab); ok {
			p.chosen = i
			p.setSize(p.area)
			warnings.ShowWarning()
		}
	}
}

// place returns the one that the tab's cursor points at, if any.
func (p *answerPanel) place() (pane.Place, bool) {
	if pointing, ok := p.tab().(pane.PointingTab); ok {
		return pointing.Place()
	}
	return pane.Place{}, false
}

func (p *answerPanel) goTo(place pane.Place) {
	for i, tab := range p.visit.tabs {
		if places, ok := tab.(pane.PlaceTab); ok {
			p.chosen = i
			p.setSize(p.area)
			places.GoTo(place)
		}
	}
}

func (p *answerPanel) scroll(by int) {
	if p.tab() != nil {
		p.tab().Scroll(by)
	}
}

// click takes a cell within the frame. Row -1 is the tab bar.
func (p *answerPanel) click(x, y int, hadFocus bool) ask.Ask {
	if i := widget.TabAt(p.titles(), x); y < 0 && i >= 0 {
		p.chosen = i
	}
	if y < 0 || p.tab() == nil {
		return nil
	}
	return p.tab().Click(x, y, hadFocus)
}

func (p *answerPanel) view(theme *text.Theme, focused bool) []string {
	if p.area.IsEmpty() {
		return nil
	}
	border := widget.Frame{TopLeft: widget.TabBar(p.titles(), p.chosen), Focused: focused}
	switch {
	case p.visit == nil:
		return border.Draw(theme, p.area, theme.RenderAll(introduction(p.area.InnerWidth())))
	case p.tab() == nil:
		return border.Draw(theme, p.area, theme.RenderAll(p.waiting()))
	}
	drawn := p.tab().View(theme, focused)
	room := max(p.area.InnerWidth()-border.TopLeft.Width()-len("  "), leastLabel)
	border.TopRight, border.BottomLeft, border.BottomRight = p.label(room).Truncate(room), drawn.Left, drawn.Right
	return border.Draw(theme, p.area, drawn.Lines)
}

func introduction(width int) []text.Line {
	return report.Lines([]report.Row{
		{Value: text.New(text.Muted, "The answer will be shown here. No query is sent before you press enter.")},
		{},
		{Label: "JSON", Value: text.New(text.Muted, "as the server sent it, to fold, search and copy")},
		{Label: "Summary", Value: text.New(text.Muted, "holder, abuse contact and dates, with links to follow")},
		{Label: "Trace", Value: text.New(text.Muted, "every request, redirect and referral, with its timing")},
		{Label: "Checks", Value: text.New(text.Muted, "where the answer breaks the standard")},
	}, width)
}

// leastLabel is the room that the label keeps beside the tabs.
const leastLabel = len("old answer")

// label says whose answer this is or, if the box holds another query, to what.
func (p *answerPanel) label(room int) text.Line {
	v := p.visit
	switch result := &v.content.Result; {
	case v.content.Route.Status == "":
		return text.New(text.Plain, v.name)
	case v.query != p.boxed && room < 2*leastLabel:
		return text.New(text.Warn, "old answer")
	case v.query != p.boxed:
		return text.New(text.Warn, "answer to "+v.name)
	case v.isBusy():
		return text.New(text.Accent, p.spinner.View()+" ").Add(text.Muted, report.Host(v.progress.URL))
	case result.Status == model.ResultNotFound:
		return text.New(text.Warn, "not found")
	case result.Status == model.ResultNoRoute:
		return text.New(text.Warn, "no server")
	case result.Status != model.ResultFound:
		return text.New(text.Bad, "failed")
	default:
		return text.New(text.Muted, v.content.Host(p.tab().Answer()))
	}
}

// waiting shows what the request is doing, above the trace so far.
func (p *answerPanel) waiting() []text.Line {
	progress, width := &p.visit.progress, p.area.InnerWidth()
	status := text.New(text.Plain, p.visit.doing+"…")
	if wait := time.Until(progress.Until); wait > 0 {
		status = text.Newf(text.Warn, "%s is throttling; trying again in %.0f s", report.Host(progress.URL), math.Ceil(wait.Seconds()))
	} else if progress.URL != "" {
		status = text.New(text.Plain, "Asking "+report.Host(progress.URL)+"… ").Add(text.Muted, report.Cause(progress.Cause))
	}
	lines := status.Hang(text.New(text.Accent, p.spinner.View()+" "), width)
	if len(progress.Trace) > 0 {
		lines = append(append(lines, text.Line{}), report.Lines(report.Trace(&p.visit.route, progress.Trace), width)...)
	}
	return lines
}
