package cli

import (
	"bytes"
	"slices"
	"sync"
	"time"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/report/journey"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
)

// registrarWait is how long get waits for the registrar's answer before it prints the registry's
// summary.
const registrarWait = time.Second

type getPrinter struct {
	*program
	options  getOptions
	input    *queries
	progress *progress
	columns  record.Columns
	table    *record.Table
	printed  bool
	notes    report.CommandNotes

	client      *fetch.Client
	cacheWarned bool

	mu           sync.Mutex
	earlyTimer   *time.Timer
	printedEarly int // answers already printed while waiting for the registrar
	finished     bool
}

// onProgress shows rate limit waits. For a single query, it prints the summary early if the registrar
// is slow.
func (g *getPrinter) onProgress(item querylist.Item, now fetch.Progress) {
	g.progress.track(item, now.URL)
	g.progress.waitFor(now)
	if now.Partial == nil || g.input.isMany() || g.options.json || g.options.printsRows() || g.options.alert.isSet || g.earlyTimer != nil {
		return
	}
	g.earlyTimer = time.AfterFunc(registrarWait, func() {
		g.mu.Lock()
		defer g.mu.Unlock()
		if g.finished {
			return
		}
		g.printedEarly = len(now.Partial.Answers)
		g.printSummary(nil, now.Partial)
		_ = g.progress.advance(0) // a write error is returned again by the last flush
		g.printMessage(text.Muted, "Waiting for the "+report.Referred(now.Partial)+", "+report.Host(now.URL)+"; Ctrl+C stops.")
		_ = g.progress.advance(0)
	})
}

func (g *getPrinter) onResult(item querylist.Item, route *model.Route, result *model.Result) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.finished = true
	g.progress.track(item, "")
	if err := g.client.CacheError(); err != nil && !g.cacheWarned {
		g.cacheWarned = true
		g.printMessage(text.Warn, report.CacheFailed(err))
	}
	switch {
	case !hasNoQuery(item):
		g.print(item, route, result)
	case g.options.csv:
		g.printRow(item, nil)
	case g.options.printsRows(): // an empty row keeps the output aligned with the input table
		g.stdout.append(func(dst []byte) []byte { return record.AppendFields(dst, make([]string, len(g.columns.Header()))) })
	}
	return g.progress.advance(1)
}

func (g *getPrinter) printSummary(route *model.Route, result *model.Result) {
	var query *model.Query
	if route != nil {
		query = &route.Query
	}
	g.stdout.print(report.Lines(summary.CommandRows(model.Read(query, result), route, time.Now()), g.stdout.width())...)
}

func (g *getPrinter) print(item querylist.Item, route *model.Route, result *model.Result) {
	g.raiseExitCode(exitFor(result.Status))
	if g.options.alert.isSet {
		g.printAlert(item, route, result)
	} else {
		g.printNotes(g.input.messagePrefix(item), route, result)
	}
	g.printHostingNotes(item, route, result.Hosting)
	if g.options.trace && result.Status != model.ResultInvalid {
		trace := append(report.Trace(route, result.Trace), report.HostingTrace(result.Hosting)...)
		g.stderr.print(append(report.Lines(trace, g.stderr.width()), text.Line{})...)
	}
	switch {
	case g.options.json:
		g.printJSON(g.record(item, route, result))
	case g.options.csv:
		g.printRow(item, g.cells(item, route, result))
	case g.options.printsRows():
		cells := g.cells(item, route, result)
		g.stdout.append(func(dst []byte) []byte { return record.AppendFields(dst, cells) })
	case len(result.Answers) == 0 || result.Answers[0].JSON == nil && result.Answers[0].Text == nil:
		g.printHosting(route, result.Hosting)
	case g.options.raw:
		g.printRaw(&result.Answers[0])
	case result.Answers[0].Text != nil && result.Status != model.ResultFound: // it has no facts to summarize
		g.printHosting(route, result.Hosting)
	case g.printedEarly == len(result.Answers):
		g.printHosting(route, result.Hosting)
	case g.printedEarly > 0:
		g.stdout.print(text.Line{}, text.New(text.Strong, "── with the "+report.Referred(result)+"'s answer ──"))
		g.printSummary(route, result)
	default:
		g.printSeparator(route)
		g.printSummary(route, result)
	}
}

// printSeparator starts the output of one query.
func (g *getPrinter) printSeparator(route *model.Route) {
	if g.printed || g.printedEarly > 0 {
		g.stdout.print(text.Line{})
	}
	g.printed = true
	if g.input.isMany() {
		g.stdout.print(text.New(text.Strong, "── "+report.QueryName(&route.Query)+" ──"))
	}
}

// cells returns the values of a row. If no column shows the warnings it prints them on stderr, since a
// value alone looks certain. With --alert-days, stderr is only for alerts and failures.
func (g *getPrinter) cells(item querylist.Item, route *model.Route, result *model.Result) []string {
	facts := &model.Read(&route.Query, result).Facts
	if !slices.Contains(g.columns.Header(), "warnings") && !g.options.alert.isSet {
		for _, warning := range report.OwnWarnings(facts) {
			g.printMessage(text.Warn, g.input.messagePrefix(item)+report.Warning(facts, warning))
		}
	}
	cells := g.columns.CellsOf(route.Query.Input, result.Status, facts, result.Hosting)
	if item.Found != nil {
		g.columns.SetCount(cells, item.Found.Count)
	}
	return cells
}

func (g *getPrinter) record(item querylist.Item, route *model.Route, result *model.Result) record.Record {
	newRecord := record.Result
	if g.options.hosting {
		newRecord = record.ResultWithHosting
	}
	if item.Found != nil {
		return record.WithCount(newRecord(route, result), item.Found.Count)
	}
	return newRecord(route, result)
}

func (g *getPrinter) printRow(item querylist.Item, cells []string) {
	g.options.beginTable(g.table, g.input)
	g.table.Add(item.Cells, cells)
	_ = g.table.Flush() // writing to g.stdout cannot fail
}

// printNotes prints warnings about a result on stderr, or the reason why there is no answer.
func (g *getPrinter) printNotes(prefix string, route *model.Route, result *model.Result) {
	var detour string
	// In a table or JSON output of a list, the server field already shows who answered.
	if !g.input.isMany() || !g.options.json && !g.options.printsRows() {
		hops := journey.New(route, result, nil)
		detour = hops.Detour()
	}
	notes, reply := g.notes.Result(route, result, detour, time.Now())
	for _, note := range notes {
		g.printMessage(note.Role, prefix+note.Text)
	}
	if reply != nil {
		g.stderr.print(report.Lines(reply, g.stderr.width())...)
	}
}

// printRaw writes the body unchanged to a pipe or file. On a terminal it escapes control characters.
func (g *getPrinter) printRaw(answer *model.Answer) {
	onTerminal := g.stdout.isTerminal()
	g.stdout.append(func(dst []byte) []byte {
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
