package explore

import (
	"cmp"
	"strings"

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

// OpenRow shows a row of the list. If the row has a result, it is shown without a new request.
func (e *Screen) OpenRow(row ask.Row) ask.Ask {
	if row.Search != nil {
		return e.openFromTable(row, bySearchResult)
	}
	e.visits.cancel()
	e.setQuery(row.Query)
	e.box.SelectAll()
	e.listRow, e.submitted, e.maximized = &row.Query, true, false
	if !row.Fetch {
		e.focusOn(queryPanel)
		return nil
	}
	e.focusOn(answerPanel)
	if row.Result == nil {
		return e.fetch()
	}
	if row.Route.Status != "" { // a saved result has no route
		e.setRoute(*row.Route)
	}
	_, v := e.begin(cmp.Or(report.QueryName(&row.Route.Query), row.Text), "Opening")
	if e.isOnWhois() {
		v.method = byWhois
	}
	fetched := pane.Fetch{Name: v.name, Address: row.Route.URL(), Route: *row.Route, Result: *row.Result, Now: e.config.Now()}
	return e.openResult(v, fetched, fetched.Result.Trace)
}

func (e *Screen) backToList() ask.Ask {
	e.listRow = nil
	return ask.Show(action.InList)
}

// listIn splits text into queries, and reports whether they need a table. A log or a mail always does,
// so that the user sees what was found, but a sentence with one query goes to the box.
func (e *Screen) listIn(pasted string, kind model.QueryType) (ask.List, bool) {
	batch := screen.SplitQueries(e.config, pasted, kind)
	return ask.List{Batch: batch, Type: kind}, len(batch.Items) > 1 || batch.IsExtracted && strings.ContainsAny(strings.TrimSpace(pasted), "\r\n")
}

// typedList is listIn for the text in the box.
func (e *Screen) typedList() (ask.List, bool) {
	if e.query.From != nil {
		return ask.List{}, false
	}
	batch := screen.SplitTyped(e.config, e.query)
	return ask.List{Batch: batch, Type: e.query.Type}, len(batch.Items) > 1
}

// pastedList is listIn for pasted text. If the user has begun a list in the box, that is included.
func (e *Screen) pastedList(pasted string) (ask.List, bool) {
	var kind model.QueryType
	if e.isEmpty() {
		kind = e.query.Type // the user chose it for the text that is pasted
	}
	list, isList := e.listIn(pasted, kind)
	typed := e.box.Value()
	if server := e.query.Server; isList && server != "" && e.focus == queryPanel && !e.box.IsIdle() {
		list.Batch = screen.SplitTyped(e.config, lookup.Query{Text: e.query.Text + "\n" + pasted, Type: kind, Server: server})
		return list, true
	}
	if endsInSeparator := strings.TrimRight(typed, " ,;") != typed; isList && endsInSeparator && e.focus == queryPanel && !e.box.IsIdle() {
		return e.listIn(typed+"\n"+pasted, kind)
	}
	return list, isList
}

// previewList shows the queries of a typed list, instead of an error about it as a single query.
func (e *Screen) previewList(width int) {
	list, isList := e.typedList()
	if e.hasList = isList; !isList {
		return
	}
	nameWidth := 0
	for _, item := range list.Items {
		nameWidth = max(nameWidth, min(text.Width(item.Text), width/2))
	}
	var rows []text.Line
	for _, item := range list.Items {
		route := e.config.Service.Route(lookup.Query{Text: item.Text, Type: list.Type, Server: item.Server})
		where := text.New(text.Muted, report.Title(&route))
		if len(route.BaseURLs) > 0 {
			where = text.New(text.Good, "› ").Add(text.Plain, report.OperatorOf(route.BaseURLs[0]))
		}
		rows = append(rows, text.New(text.Strong, item.Text).Truncate(nameWidth).Pad(nameWidth+2).Join(where).Truncate(width))
	}
	intro := text.Newf(text.Plain, "These are %d queries. Enter opens them as a table, and sends nothing yet.", len(rows))
	e.match.title, e.match.source, e.match.primer = widget.Title("Match: ").Add(text.Good, "a list"), text.Line{}, nil
	e.match.verdict, e.match.blocks = text.Line{}, [][]text.Line{intro.Wrap(width), rows}
	where := "Each query goes to its own server."
	if e.route.Named != nil {
		where = "Every query goes to " + e.route.Named.Name + "."
	}
	e.urls.rows, e.urls.detail = nil, text.New(text.Muted, where).Wrap(width)
}
