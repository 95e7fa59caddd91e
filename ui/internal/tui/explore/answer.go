package explore

import (
	"fmt"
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
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// The indexes of the tabs that can stand side by side.
var jsonTab, summaryTab = slices.Index(pane.Names(), "json"), slices.Index(pane.Names(), "summary")

// answerView shows the tabs of a visit, or the progress of its request until an answer arrives.
type answerView struct {
	selected  int // the selected tab; it stays selected across visits
	visit     *visit
	boxQuery  lookup.Query // the query in the box, which may differ from the visit's
	area      widget.Rect
	isWide    bool // there is room for the Summary beside the JSON
	spinner   spinner.Model
	hidesHelp bool       // the JSON's help line; like selected, it lasts across visits
	emptyTabs []pane.Tab // for their titles, before there is an answer
}

func newAnswerView(firstTab string) answerView {
	return answerView{
		selected: max(slices.Index(pane.Names(), firstTab), 0), emptyTabs: pane.NewTabs(),
		spinner: spinner.New(spinner.WithSpinner(spinner.MiniDot)),
	}
}

func (p *answerView) spin(tick spinner.TickMsg) ask.Ask {
	next, cmd := p.spinner.Update(tick)
	p.spinner = next
	return ask.Run(cmd)
}

// tab returns the selected tab, or nil if there is no answer.
func (p *answerView) tab() pane.Tab {
	if p.visit == nil || p.visit.content == nil {
		return nil
	}
	return p.visit.tabs[p.selected]
}

func (p *answerView) titles() []string {
	if p.tab() == nil {
		return pane.Titles(p.emptyTabs)
	}
	return pane.Titles(p.visit.tabs)
}

// tabBar leaves space for the label, which must not be cut: it warns of an old answer.
func (p *answerView) tabBar() widget.Tabs {
	main, beside := p.frames()
	active, width := p.selected, main.InnerWidth()
	if !beside.IsEmpty() && active == summaryTab {
		active = -1 // its own frame shows that it is selected
	}
	if p.visit != nil {
		width -= minLabelWidth + len("  ")
	}
	return widget.Tabs{Names: p.titles(), Active: active, Width: width}
}

func (p *answerView) isSearching() bool { return p.tab() != nil && p.tab().IsSearching() }

func (p *answerView) setSize(area widget.Rect) {
	p.area = area
	if tab, hasHelp := p.mainTab().(pane.HelpTab); hasHelp {
		tab.HideHelp(p.hidesHelp)
	}
	if p.tab() == nil || area.IsEmpty() {
		return
	}
	main, beside := p.frames()
	p.mainTab().SetSize(main.InnerWidth(), main.InnerHeight())
	if !beside.IsEmpty() {
		p.visit.tabs[summaryTab].SetSize(beside.InnerWidth(), beside.InnerHeight())
	}
}

// messageHeight returns the height of the error message if that is all there is to show, or else 0.
func (p *answerView) messageHeight(width int) int {
	if p.tab() == nil || p.selected != 0 || len(p.visit.content.Result.Answers) > 0 || p.visit.content.Result.Hosting != nil {
		return 0
	}
	return len(report.Lines(report.NoteRows(p.visit.content.Notes), width-1)) // one column is for the cursor
}

func (p *answerView) do(call action.Call) ask.Ask {
	place, pointsAtPlace := p.place()
	switch tab := p.tab(); {
	case call.ID == action.NextTab:
		p.selected = (p.selected + 1) % len(p.emptyTabs)
	case call.ID == action.ShowTab && call.Nth >= len(p.emptyTabs):
		return ask.Plain(fmt.Sprintf("There are only %d tabs.", len(p.emptyTabs)))
	case call.ID == action.ShowTab:
		p.selected = call.Nth
	case call.ID == action.HelpLine:
		if p.hidesHelp = !p.hidesHelp; p.hidesHelp {
			return ask.Plain("The JSON's help line is hidden.")
		}
		return ask.Plain("The JSON's help line is shown.")
	case tab == nil:
		return ask.Plain("There is no answer yet.")
	case call.ID == action.CopyAbuse, call.ID == action.CopyHolder, call.ID == action.CopyExpiry, call.ID == action.CopySummary:
		return p.visit.content.CopyFact(call.ID, p.visit.query != p.boxQuery)
	case call.ID == action.CopyHostAbuse:
		return screen.CopyHostAbuse(p.visit.content.Result.Hosting)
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

func (p *answerView) showWarning() {
	for i, tab := range p.visit.tabs {
		if warnings, ok := tab.(pane.WarningTab); ok {
			p.selected = i
			p.setSize(p.area)
			warnings.ShowWarning()
		}
	}
}

// place returns the JSON value that the tab's cursor refers to, if any.
func (p *answerView) place() (pane.Place, bool) {
	if pointing, ok := p.tab().(pane.PointingTab); ok {
		return pointing.Place()
	}
	return pane.Place{}, false
}

func (p *answerView) goTo(place pane.Place) {
	for i, tab := range p.visit.tabs {
		if places, ok := tab.(pane.PlaceTab); ok {
			p.selected = i
			p.setSize(p.area)
			places.GoTo(place)
		}
	}
}

// scroll scrolls the tab at a column of the window.
func (p *answerView) scroll(x, by int) {
	if under, _ := p.tabAt(x); p.tab() != nil {
		p.visit.tabs[under].Scroll(by)
	}
}

// click handles a click at a cell of the window.
func (p *answerView) click(x, y int, hadFocus bool) ask.Ask {
	under, frame := p.tabAt(x)
	hadFocus = hadFocus && under == p.selected
	column, row := frame.Inside(x, y)
	if i := p.tabBar().At(column); row < 0 && i >= 0 && frame.X == p.area.X {
		under = i
	}
	p.selected = under
	if row < 0 || row >= frame.InnerHeight() || p.tab() == nil {
		return nil
	}
	return p.tab().Click(column, row, hadFocus)
}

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
