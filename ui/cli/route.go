package cli

import (
	"cmp"
	"context"
	"errors"
	"runtime/debug"
	"strconv"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/resolver"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/against"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

type routeOptions struct {
	listOptions
	csvOptions
	json bool
}

func (p *program) routeCommand() *cobra.Command {
	var options routeOptions
	cmd := &cobra.Command{
		Use:               "route QUERY...",
		Short:             "Explain which server a query goes to, without sending it",
		Example:           "  whither route example.com 8.8.8.8 AS15169\n  whither route --csv --file list.txt\n  whither route --csv --extract --file access.log\n  whither route --against last-month/ --file list.txt",
		Annotations:       flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.Routes, flagdoc.ComparesRoutes, flagdoc.TakesQueries),
		ValidArgsFunction: p.settings.completeQuery,
		RunE:              func(cmd *cobra.Command, args []string) error { return p.route(cmd.Context(), args, options) },
	}
	addFlags(cmd, options.flags()...)
	addFlags(cmd, jsonFlag(&options.json, "print each route as one line of JSON"), flagSpec{
		name: "csv", value: boolValue(&options.csv), group: flagdoc.InputOutput,
		usage: "print the routes as CSV with a header",
	}, options.excelFlag())
	return cmd
}

// prepare opens the input and the session for route, get and check.
func (p *program) prepare(ctx context.Context, args []string, list listOptions) (*queries, *session, error) {
	session, err := p.settings.openSession()
	if err != nil {
		return nil, nil, err
	}
	args, server := cutServer(args, list)
	session.Server = cmp.Or(server, session.Server)
	if err := session.checkServer(ctx, session.Server); err != nil {
		return nil, nil, err
	}
	p.warnOfMailDomain(args)
	session.Resolver = resolver.New(&refreshingSource{ctx: ctx, program: p, store: session.Store})
	input, err := openQueries(args, list, session.Service)
	if err == nil {
		p.warnIfDemo()
	}
	return input, session, err
}

func (p *program) warnIfDemo() {
	if p.settings.demo {
		p.printMessage(text.Warn, "this is the demo, and its data is made up.")
	}
}

func (p *program) route(ctx context.Context, args []string, options routeOptions) error {
	if options.applyExcel(); options.json && options.csv {
		return errors.New("choose --json or " + options.flagName() + ", not both")
	}
	if options.file != "" {
		var stop context.CancelFunc
		ctx, stop = interruptible(ctx)
		defer stop()
		// A list allocates a lot and retains almost nothing, so collect less often.
		defer debug.SetGCPercent(debug.SetGCPercent(400))
	}
	input, session, err := p.prepare(ctx, args, options.listOptions)
	if err != nil {
		return err
	}
	defer input.close()
	comparer, err := p.newRouteComparer(ctx, session)
	if err != nil {
		return err
	}
	header := append(record.RouteHeader(), comparer.header()...)
	if options.extract {
		header = append(header, record.CountColumn)
	}
	table := record.NewTable(p.stdout, header)
	write := p.routeWriter(options, table)
	progress := p.newProgress(input)
	defer progress.stop()

	var route model.Route
	err = input.each(ctx, func(batch querylist.Batch) error {
		for _, note := range batch.Notes {
			p.printMessage(text.Warn, note)
		}
		for _, item := range batch.Items {
			if p.stdout.isFull() { // the rows of a wide table can be far longer than its lines
				_ = table.Flush() // writing to p.stdout cannot fail
				if err := progress.advance(0); err != nil {
					return err
				}
			}
			options.beginTable(table, input)
			if hasNoQuery(item) {
				if options.csv {
					table.Add(item.Cells, nil)
				}
				continue
			}
			route = session.Route(lookup.Query{Text: item.Text, Type: item.ReadAs(p.settings.queryType)})
			p.reportRouteStatus(input, item, &route)
			write(item, &route, comparer.compare(&route))
		}
		_ = table.Flush() // writing to p.stdout cannot fail
		return progress.advance(len(batch.Items))
	})
	if err != nil {
		return err
	}
	options.beginTable(table, input) // a list without a query still gets its header
	if input.isMany() {
		comparer.printTotals(!options.json && !options.csv)
	}
	return table.Flush()
}

// reportRouteStatus sets the exit code for a route, and says why a query is invalid.
func (p *program) reportRouteStatus(input *queries, item querylist.Item, route *model.Route) {
	switch route.Status {
	case model.RouteInvalid:
		p.raiseExitCode(exitUsage)
		p.printMessage(text.Bad, input.messagePrefix(item)+report.Sentence(route))
	case model.RouteMissed:
		p.raiseExitCode(exitNoRoute)
	case model.RouteMatched:
	}
}

// routeWriter returns the function that prints one route in the chosen format. The comparison is nil
// without --against.
func (p *program) routeWriter(options routeOptions, table *record.Table) func(querylist.Item, *model.Route, *against.Comparison) {
	switch {
	case options.json:
		return func(item querylist.Item, route *model.Route, c *against.Comparison) {
			p.stdout.append(func(dst []byte) []byte {
				if dst = record.AppendRoute(dst, route); c != nil {
					dst = record.AppendAgainst(dst, c)
				}
				if item.Found != nil {
					dst = record.AppendCount(dst, item.Found.Count)
				}
				return append(dst, '\n')
			})
		}
	case options.csv:
		return func(item querylist.Item, route *model.Route, c *against.Comparison) {
			cells := record.RouteCells(route)
			if c != nil {
				cells = append(cells, record.AgainstCells(c)...)
			}
			if item.Found != nil {
				cells = append(cells, strconv.Itoa(item.Found.Count))
			}
			table.Add(item.Cells, cells)
		}
	}
	width, printed := p.stdout.width(), false
	return func(_ querylist.Item, route *model.Route, c *against.Comparison) {
		if route.Status == model.RouteInvalid {
			return
		}
		if printed {
			p.stdout.print(text.Line{})
		}
		printed = true
		p.stdout.print(report.Route(route, width)...)
		if c == nil || c.Verdict == against.NotRouted {
			return
		}
		p.stdout.print(text.Line{})
		for _, line := range report.Against(c, width-2) {
			p.stdout.print(text.Spaces(2).Join(line))
		}
	}
}
