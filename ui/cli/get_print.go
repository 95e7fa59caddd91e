package cli

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// registrarPatience is how long the registry's summary waits for the registrar's answer.
const registrarPatience = time.Second

type getPrinter struct {
	*program
	options  getOptions
	input    *queries
	progress *progress
	columns  record.Columns
	table    *record.Table
	printed  bool
	// unencrypted holds the base URLs that were warned of, since once is enough for a list.
	unencrypted map[string]bool

	mu        sync.Mutex
	meanwhile *time.Timer
	early     int // how many answers were printed while the registrar was awaited
	finished  bool
}

// watch shows waits, and prints a lone query's summary early if its registrar is slow.
func (g *getPrinter) watch(_ querylist.Item, now fetch.Progress) {
	g.progress.waitFor(now.URL, now.Until)
	if now.Partial == nil || g.input.isMany() || g.options.json || g.options.printsRows() || g.meanwhile != nil {
		return
	}
	g.meanwhile = time.AfterFunc(registrarPatience, func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		if g.finished {
			return
		}
		g.early = len(now.Partial.Answers)
		g.printSummary(nil, now.Partial)
		_ = g.progress.advance(0) // a write error comes up again at the end
		g.complain(text.Muted, "Waiting for the registrar, "+report.Host(now.URL)+"; Ctrl+C stops.")
		_ = g.progress.advance(0)
	})
}

func (g *getPrinter) deliver(item querylist.Item, route *model.Route, result *model.Result) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.finished = true
	switch {
	case !hasNoQuery(item):
		g.print(item, route, result)
	case g.options.csv:
		g.printRow(item, nil)
	case g.options.printsRows(): // so that the lines can be pasted beside the table
		g.out.append(func(dst []byte) []byte { return record.AppendFields(dst, make([]string, len(g.columns.Header()))) })
	}
	return g.progress.advance(1)
}

func (g *getPrinter) printSummary(route *model.Route, result *model.Result) {
	var query *model.Query
	if route != nil {
		query = &route.Query
	}
	g.out.print(report.Lines(report.Summary(model.Read(query, result), route, time.Now()), g.out.width())...)
}

func (g *getPrinter) print(item querylist.Item, route *model.Route, result *model.Result) {
	g.raise(exitFor(result.Status))
	g.remark(g.input.place(item), route, result)
	if g.options.trace && result.Status != model.ResultInvalid {
		g.log.print(append(report.Lines(report.Trace(route, result.Trace), g.log.width()), text.Line{})...)
	}
	switch {
	case g.options.json:
		g.printJSON(record.Result(route, result))
	case g.options.csv:
		g.printRow(item, g.cells(item, route, result))
	case g.options.printsRows():
		cells := g.cells(item, route, result)
		g.out.append(func(dst []byte) []byte { return record.AppendFields(dst, cells) })
	case len(result.Answers) == 0 || result.Answers[0].JSON == nil && result.Answers[0].Text == nil:
	case g.options.raw:
		g.printRaw(&result.Answers[0])
	case result.Answers[0].Text != nil && result.Status != model.ResultFound: // it has no facts to sum up
	case g.early == len(result.Answers):
	case g.early > 0:
		g.out.print(text.Line{}, text.New(text.Strong, "── with the registrar's answer ──"))
		g.printSummary(route, result)
	default:
		if g.printed {
			g.out.print(text.Line{})
		}
		g.printed = true
		if g.input.isMany() {
			g.out.print(text.New(text.Strong, "── "+report.QueryName(&route.Query)+" ──"))
		}
		g.printSummary(route, result)
	}
}

// cells says the facts' warnings on stderr if no column has them, since a bare value looks sure.
func (g *getPrinter) cells(item querylist.Item, route *model.Route, result *model.Result) []string {
	facts := &model.Read(&route.Query, result).Facts
	if !slices.Contains(g.columns.Header(), "warnings") {
		for _, warning := range report.OwnWarnings(facts) {
			g.complain(text.Warn, g.input.place(item)+report.Warning(facts, warning))
		}
	}
	return g.columns.CellsOf(route.Query.Input, result.Status, facts)
}

func (g *getPrinter) printRow(item querylist.Item, cells []string) {
	g.table.Begin(g.input.heading)
	g.table.Add(item.Cells, cells)
	_ = g.table.Flush() // g.out takes every write
}

// remark says on stderr what a reader of the answer should know, or why there is none.
func (g *getPrinter) remark(place string, route *model.Route, result *model.Result) {
	g.warnOfWhois(place, result)
	outcome := report.Outcome(route, result)
	for _, note := range outcome {
		g.complain(note.Role, place+note.Text)
	}
	if kept := report.CacheAge(result, time.Now()); kept != "" && !g.input.isMany() {
		g.complain(text.Muted, kept)
	}
	// In a table or a stream of records, the server's column says as much.
	if !g.input.isMany() || !g.options.json && !g.options.printsRows() {
		journey := report.NewJourney(route, result, nil)
		if detour := journey.Detour(); detour != "" {
			g.complain(text.Muted, place+detour)
		}
	}
	byWhois := wentByWhois(result)
	wantsAdvice := result.Status != model.ResultFound && !byWhois
	isRedirected := route.Rule == model.RuleRedirector && !byWhois
	for _, note := range report.Notes(route) {
		if slices.Contains(outcome, note) || byWhois && (note.Code == report.NoteWhois || note.Code == report.NoteNotEncrypted) {
			continue
		}
		if note.Code == report.NoteNotEncrypted {
			if g.unencrypted[route.BaseURLs[0]] {
				continue
			}
			g.unencrypted[route.BaseURLs[0]] = true
		}
		if note.Role == text.Warn || wantsAdvice || isRedirected {
			g.complain(note.Role, place+note.Text)
		}
	}
	if isRedirected {
		g.complain(text.Muted, place+report.Sentence(route))
	}
	if s := route.Suggestion; s != nil && s.Kind != model.SuggestFix && wantsAdvice {
		g.complain(text.Muted, place+"See also "+s.Text+" ("+report.SuggestionPurpose(s)+").")
	}
	switch {
	case len(result.Answers) == 0 || result.Status != model.ResultFailed:
	case result.Answers[0].Text != nil:
		g.showFailedText(place, result)
	case result.Answers[0].JSON == nil:
		body := result.Answers[0].Body
		start := strings.Join(strings.Fields(string(body[:min(len(body), 200)])), " ")
		g.complain(text.Muted, place+report.Size(len(body))+" arrived, starting: "+start)
	}
}

// printRaw is verbatim only into a pipe or file. A terminal gets controls escaped.
func (g *getPrinter) printRaw(answer *model.Answer) {
	onTerminal := g.out.isTerminal()
	g.out.append(func(dst []byte) []byte {
		switch {
		case onTerminal && answer.Text != nil:
			dst = appendText(dst, answer)
		case onTerminal:
			dst = text.AppendJSON(dst, bytes.ReplaceAll(bytes.ReplaceAll(answer.JSON, []byte("\t"), []byte("  ")), []byte("\r"), nil))
		default:
			dst = append(dst, answer.Body...)
		}
		if (onTerminal || g.input.isMany()) && !bytes.HasSuffix(dst, []byte("\n")) {
			dst = append(dst, '\n')
		}
		return dst
	})
}
