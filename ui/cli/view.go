package cli

import (
	"context"
	"io"
	"iter"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/ui"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
)

func (p *program) viewCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "view FILE|-",
		Short: "Browse saved answers, or print their summaries when piped",
		Long: `Open a saved answer in the explorer, or many records of get --json as a table.
Nothing is sent for them. When piped, print each summary. The flags for routing,
fetching and security apply to new queries sent from the explorer.`,
		Example: "  whither view answer.json\n  whither view last-week.jsonl\n  whither get --json wikipedia.org | whither view -",
		// The explorer can follow links and send new queries.
		Annotations: flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.Routes, flagdoc.ComparesRoutes, flagdoc.SendsQueries, flagdoc.FetchesAnswers, flagdoc.OpensExplorer),
		Args:        argCount(1, 1),
		RunE:        func(cmd *cobra.Command, args []string) error { return p.view(cmd.Context(), args[0], asJSON) },
	}
	addFlags(cmd, jsonFlag(&asJSON, "print the answer and its facts in the format of get --json"))
	return cmd
}

// openSaved opens a file, or stdin for "-". It also returns the file's name for use in messages.
func openSaved(path string) (input io.ReadCloser, name string, err error) {
	if path == "-" {
		return io.NopCloser(os.Stdin), "standard input", nil
	}
	if input, err = os.Open(path); err != nil {
		return nil, "", fileError(path, err)
	}
	return input, path, nil
}

// readSaved reads one saved answer. It also returns the file's name for use in messages.
func readSaved(path string) (*record.Saved, string, error) {
	input, name, err := openSaved(path)
	if err != nil {
		return nil, "", err
	}
	defer input.Close()
	saved, err := record.ReadSaved(input)
	if err != nil {
		return nil, "", fileError(name, err)
	}
	return saved, name, nil
}

func (p *program) view(ctx context.Context, path string, asJSON bool) error {
	input, name, err := openSaved(path)
	if err != nil {
		return err
	}
	defer input.Close()
	next, stop := iter.Pull2(record.ReadAllSaved(input))
	defer stop()
	first, err, _ := next()
	if err != nil {
		return fileError(name, err)
	}
	second, secondErr, hasMore := next()
	if !hasMore {
		return p.viewOne(ctx, name, first, asJSON)
	}
	all := func(yield func(*record.Saved, error) bool) {
		for more := yield(first, nil); more && yield(second, secondErr); {
			second, secondErr, more = next()
		}
	}
	if asJSON || !p.stdout.isTerminal() {
		return p.printRecords(name, all, asJSON)
	}
	return p.viewRecords(ctx, name, all)
}

func (p *program) viewOne(ctx context.Context, name string, saved *record.Saved, asJSON bool) error {
	switch {
	case saved.IsEmpty():
		return fileError(name, record.ErrNoAnswer)
	case asJSON:
		p.printJSON(saved.Record())
	case p.stdout.isTerminal():
		return p.runExplorer(ctx, ui.Config{Saved: saved.Result.Answers, Record: saved, SavedName: filepath.Base(name)})
	default:
		p.printSaved(saved)
	}
	return nil
}

// printSaved prints the summary of a saved answer.
func (p *program) printSaved(saved *record.Saved) {
	if answers := saved.Result.Answers; len(answers) > 0 && answers[0].Text != nil && saved.Result.Status != model.ResultFound {
		p.stdout.append(func(dst []byte) []byte { return appendText(dst, &answers[0]) }) // it has no facts to summarize
		p.stdout.print(report.Lines(summary.Hosting(saved.Result.Hosting), p.stdout.width())...)
		return
	}
	var route model.Route // a saved answer has no bootstrap entry, and a raw one has no query either
	if saved.Query != nil {
		route.Query = *saved.Query
	}
	p.stdout.print(report.Lines(summary.CommandRows(model.Read(saved.Query, &saved.Result), &route, time.Now()), p.stdout.width())...)
}
