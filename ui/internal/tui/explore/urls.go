package explore

import (
	"maps"
	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// urlList is the Base URLs panel: the route's servers, with the last result of each.
type urlList struct {
	selected, top       int
	shown, requestLines int
	last                map[string]lastResult // by base URL

	rows   []text.Line // one for each base URL
	detail []text.Line // the request, or why there is none
}

type lastResult struct {
	exchange  *model.Exchange // the base URL's own response
	then      *model.Exchange // the last request that followed from it, if any
	query     string
	addresses addressCount // zero unless they were probed
}

type addressCount struct{ asked, working int }

func newURLList() urlList { return urlList{last: map[string]lastResult{}} }

// record stores each base URL's own response. A later answer, after a redirect or for another name, does
// not replace it.
func (u *urlList) record(query string, trace []model.Exchange) {
	results := map[string]lastResult{}
	for i := range trace {
		exchange := &trace[i]
		result := results[exchange.Base]
		switch {
		case exchange.Base == "", exchange.Cause == model.CauseControl, exchange.Cause == model.CauseContact:
			continue
		case result.exchange == nil, result.exchange.URL == exchange.URL: // the first try, or a retry
			result = lastResult{exchange: exchange, query: query}
		default:
			result.then = exchange
		}
		results[exchange.Base] = result
	}
	maps.Copy(u.last, results)
}

func (u *urlList) describe(route *model.Route, width int) {
	u.rows, u.detail = nil, nil
	choices := screen.ServerChoices(route)
	for i, base := range choices {
		line, role := widget.Pointer(i == u.selected)
		status := u.status(base, route.Query.Text, min(width-2-len(base)-2, width/2)).Truncate(width / 2)
		room := width - status.Width()
		u.rows = append(u.rows, line.Add(role, base).Truncate(room-1).Pad(room).Join(status))
	}
	u.requestLines = 0
	switch {
	case len(choices) == 0:
		u.detail = report.NoBaseURLs(route).Wrap(width)
	case u.selected >= len(route.BaseURLs):
		u.detail = text.New(text.Muted, report.WhoisOffer(route.Whois)).Wrap(width)
	default:
		u.detail = report.RequestLine(&route.Query, choices[u.selected], width)
		u.requestLines = len(u.detail)
	}
	if s := route.Suggestion; s != nil {
		offer := text.New(text.Strong, s.Text).Add(text.Muted, "  "+report.SuggestionPurpose(s))
		u.detail = append(u.detail, offer.Hang(text.New(text.Accent, action.Key(action.Suggestion)+" "), width)...)
	}
}

// status returns the last result of a base URL. It is dimmed if it belongs to another query.
func (u *urlList) status(base, query string, room int) text.Line {
	last := u.last[base]
	return report.BaseURLStatus{
		Base: base, Last: last.exchange, Then: last.then, IsStale: last.query != query, Probed: last.addresses.asked, Working: last.addresses.working,
	}.Line(room)
}

// click selects a URL. It returns true for a click on the selected URL or on the request line.
func (u *urlList) click(row int) (fetches bool) {
	if row >= u.shown {
		return len(u.rows) > 0 && row < u.shown+u.requestLines
	}
	fetches = u.selected == u.top+row
	u.selected = u.top + row
	return fetches
}

func (u *urlList) height() int { return len(u.rows) + len(u.detail) }

func (u *urlList) view(theme *text.Theme, area widget.Rect, focused bool) []string {
	// The request line has priority over the list, but the selected URL is always shown.
	shown := min(len(u.rows), max(area.InnerHeight()-len(u.detail), 1))
	u.shown = shown
	u.top = widget.Clamp(widget.Clamp(u.top, u.selected-shown+1, u.selected), 0, len(u.rows)-shown)
	border := widget.Frame{TopLeft: widget.Title("Base URLs"), Focused: focused}
	if shown < len(u.rows) {
		border.TopRight = text.Newf(text.Muted, "%d/%d", u.selected+1, len(u.rows))
	}
	if area.InnerHeight() > 1 {
		border.BottomRight = widget.MoreMark(0, area.InnerHeight(), shown+len(u.detail))
	}
	return border.Draw(theme, area, append(theme.RenderAll(u.rows[u.top:u.top+shown]), theme.RenderAll(text.Cut(u.detail, area.InnerWidth(), area.InnerHeight()-shown))...))
}
