package cli

import (
	"context"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

func (p *program) getCommand() *cobra.Command {
	var options getOptions
	cmd := &cobra.Command{
		Use:   "get QUERY...",
		Short: "Fetch answers and print their summaries",
		Long: `Fetch the answer to each query, and print its summary. --fields prints values
separated by tabs or, with --csv, selects the columns.`,
		Example: `  whither get wikipedia.org
  whither get --raw 8.8.8.8 > answer.json
  whither get --json --file list.txt
  whither get --fields abuse_email 8.8.8.8
  whither get --hosting https://www.example.com/login
  whither get --csv --column domain --file domains.csv
  whither get --csv --extract --file access.log
  whither get --alert-days 30 --file domains.txt > /dev/null`,
		Annotations:       flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.Routes, flagdoc.TakesQueries, flagdoc.SendsQueries, flagdoc.FetchesAnswers),
		ValidArgsFunction: p.settings.completeQuery,
		RunE:              func(cmd *cobra.Command, args []string) error { return p.get(cmd.Context(), args, options) },
	}
	addFlags(cmd, options.flags()...)
	return cmd
}

func (p *program) get(ctx context.Context, args []string, options getOptions) error {
	options.applyExcel()
	columns, err := options.columns()
	if err != nil {
		return err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	input, session, err := p.prepare(ctx, args, options.listOptions)
	if err != nil {
		return err
	}
	defer input.close()
	// --raw prints only the first answer, so the registrar's is needed only for an alert.
	session.fetchOptions.NoReferral = session.fetchOptions.NoReferral || options.raw && !options.alert.isSet
	session.fetchOptions.Contacts = options.contacts && !options.raw
	if err := session.connect(&p.settings); err != nil {
		return err
	}
	defer session.close()
	progress := p.newProgress(input)
	defer progress.stop()

	printer := &getPrinter{program: p, options: options, input: input, client: session.Client, progress: progress}
	printer.notes = report.CommandNotes{Many: input.isMany(), PrintsBody: options.raw || options.json}
	printer.columns, printer.table = columns, record.NewTable(p.stdout, columns.Header())
	list := lookup.List[querylist.Item]{Feed: p.feed(input), Progress: printer.onProgress, Deliver: printer.onResult, Hosting: options.hosting}
	if input.isMany() {
		list.RateLimit = p.settings.rateLimits()
	}
	if err := list.Fetch(ctx, session.Service); err != nil {
		return err
	}
	options.beginTable(printer.table, input) // a list without a query still gets its header
	return printer.table.Flush()
}

// feed returns a function that passes each line of the input to add.
func (p *program) feed(input *queries) func(context.Context, func(querylist.Item, lookup.Query) error) error {
	return func(ctx context.Context, add func(querylist.Item, lookup.Query) error) error {
		return input.each(ctx, func(batch querylist.Batch) error {
			for _, note := range batch.Notes {
				p.printMessage(text.Warn, note)
			}
			for _, item := range batch.Items {
				if err := add(item, lookup.Query{Text: item.Text, Type: item.ReadAs(p.settings.queryType)}); err != nil {
					return err
				}
			}
			return nil
		})
	}
}

func exitFor(status model.ResultStatus) exitCode {
	switch status {
	case model.ResultFound:
		return exitDone
	case model.ResultNotFound:
		return exitNotFound
	case model.ResultInvalid:
		return exitUsage
	case model.ResultNoRoute:
		return exitNoRoute
	default:
		return exitFailed
	}
}
