package explore

import (
	"fmt"
	"slices"

	"charm.land/bubbles/v2/spinner"

	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/pane"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// The indexes of the tabs that can be shown side by side.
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
	if p.tab() == nil || p.selected != jsonTab || len(p.visit.content.Result.Answers) > 0 || p.visit.content.Result.Hosting != nil {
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
