package ui

import (
	"time"

	"charm.land/bubbles/v2/spinner"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/jsonview"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

type tab uint8

const (
	jsonTab tab = iota
	summaryTab
	traceTab
	tabCount
)

var tabNames = []string{"JSON", "Summary", "Trace"}

// backgroundSummaryBytes is the size from which a summary is made off the UI's goroutine.
const backgroundSummaryBytes = 64 << 10

// responsePane shows the current visit in one of three tabs, or the request in flight.
type responsePane struct {
	tab     tab
	spinner spinner.Model
	visit   *visit
	request *request

	width, height int
	focused       bool
	banner        []text.Line // above the JSON
}

type summaryMsg struct {
	visit *visit
	rows  []report.Row
}

func newResponsePane() responsePane {
	return responsePane{spinner: spinner.New(spinner.WithSpinner(spinner.MiniDot))}
}

func (p *responsePane) spin(tick spinner.TickMsg) (cmd tea.Cmd) {
	p.spinner, cmd = p.spinner.Update(tick)
	return cmd
}

// viewer returns the JSON viewer if that is on show.
func (p *responsePane) viewer() *jsonview.Model {
	if p.visit == nil || p.request != nil || p.tab != jsonTab || len(p.visit.viewers) == 0 {
		return nil
	}
	return p.visit.viewers[p.visit.answer]
}

// rows returns the list of rows that is on show, if one is.
func (p *responsePane) rows() *rowsView {
	switch {
	case p.visit == nil || p.request != nil:
		return nil
	case p.tab == traceTab:
		return p.visit.trace
	case len(p.visit.viewers) == 0:
		return p.visit.received
	case p.tab == summaryTab:
		return p.visit.summary
	}
	return nil
}

// summarize makes the summary when its tab is first shown.
func (p *responsePane) summarize(now func() time.Time) tea.Cmd {
	v := p.visit
	if p.tab != summaryTab || v == nil || v.summarizing {
		return nil
	}
	v.summarizing = true
	if v.size() > backgroundSummaryBytes {
		return func() tea.Msg { return summaryMsg{v, report.Summary(model.Read(&v.route.Query, &v.result), now())} }
	}
	v.setSummary(report.Summary(model.Read(&v.route.Query, &v.result), now()))
	p.setSize(p.width, p.height)
	return nil
}

func (p *responsePane) setSize(width, height int) {
	p.width, p.height, p.banner = width, height, nil
	if viewer := p.viewer(); viewer != nil {
		p.banner = p.makeBanner()
		viewer.SetSize(width, height-len(p.banner))
	} else if rows := p.rows(); rows != nil {
		rows.setSize(width, height)
	}
}

// messageHeight returns the lines on show if no body arrived and they only say why, or else 0.
func (p *responsePane) messageHeight(width int) int {
	if p.visit == nil || p.request != nil || p.tab == traceTab || len(p.visit.result.Answers) > 0 {
		return 0
	}
	return len(report.Lines(report.NoteRows(p.visit.notes), width-1)) // less the cursor's bar
}

func (p *responsePane) scroll(by int) {
	if viewer := p.viewer(); viewer != nil {
		viewer.Scroll(by)
	} else if rows := p.rows(); rows != nil {
		rows.list.scroll(by)
	}
}

// click reports whether it hit the row that the cursor was on.
func (p *responsePane) click(x, y int) bool {
	if viewer := p.viewer(); viewer != nil {
		if y == len(p.banner)-1 && len(p.visit.viewers) > 1 {
			p.nextAnswer()
		}
		return y >= len(p.banner) && viewer.Click(x, y-len(p.banner))
	}
	rows := p.rows()
	return rows != nil && rows.list.click(y)
}

func (p *responsePane) toggle() {
	if viewer := p.viewer(); viewer != nil && viewer.Cursor().IsContainer() {
		viewer.Toggle()
	} else if rows := p.rows(); rows != nil {
		rows.toggle()
	}
}

func (p *responsePane) nextAnswer() {
	p.tab, p.visit.answer = jsonTab, (p.visit.answer+1)%len(p.visit.viewers)
}

// target returns where the thing under the cursor leads.
func (p *responsePane) target() *report.Target {
	if viewer := p.viewer(); viewer != nil {
		return targetOf(viewer.Cursor(), report.NewLinker(&p.visit.result.Answers[p.visit.answer]))
	}
	if rows := p.rows(); rows != nil {
		return rows.current().Target
	}
	return nil
}

func (p *responsePane) searchStatus() string {
	if viewer := p.viewer(); viewer != nil {
		return viewer.SearchStatus()
	}
	return ""
}
