package cli

import (
	"context"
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
		Short: "Browse a saved answer, or print its summary when piped",
		Long: `Open a saved answer in the explorer, or print its summary when piped. The flags
for routing, fetching and security apply to queries sent from the explorer.`,
		Example: "  whither view answer.json\n  whither get --json wikipedia.org | whither view -",
		// The explorer can follow links and send new queries.
		Annotations: flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.Routes, flagdoc.ComparesRoutes, flagdoc.SendsQueries, flagdoc.FetchesAnswers, flagdoc.OpensExplorer),
		Args:        argCount(1, 1),
		RunE:        func(cmd *cobra.Command, args []string) error { return p.view(cmd.Context(), args[0], asJSON) },
	}
	addFlags(cmd, jsonFlag(&asJSON, "print the answer and its facts in the format of get --json"))
	return cmd
}

// readSaved reads a saved answer. It also returns the file's name for use in messages.
func readSaved(path string) (saved *record.Saved, name string, err error) {
	input, name := os.Stdin, "standard input"
	if path != "-" {
		if input, err = os.Open(path); err != nil {
			return nil, "", fileError(path, err)
		}
		defer input.Close()
		name = path
	}
	if saved, err = record.ReadSaved(input); err != nil {
		return nil, "", fileError(name, err)
	}
	return saved, name, nil
}

func (p *program) view(ctx context.Context, path string, asJSON bool) error {
	saved, name, err := readSaved(path)
	if err != nil {
		return err
	}
	if asJSON {
		p.printJSON(saved.Record())
		return nil
	}
	if p.stdout.isTerminal() {
		return p.runExplorer(ctx, ui.Config{Saved: saved.Result.Answers, Record: saved, SavedName: filepath.Base(name)})
	}
	if answers := saved.Result.Answers; len(answers) > 0 && answers[0].Text != nil && saved.Result.Status != model.ResultFound {
		p.stdout.append(func(dst []byte) []byte { return appendText(dst, &answers[0]) }) // it has no facts to summarize
		p.stdout.print(report.Lines(summary.Hosting(saved.Result.Hosting), p.stdout.width())...)
		return nil
	}
	var route model.Route // a saved answer has no bootstrap entry, and a raw one has no query either
	if saved.Query != nil {
		route.Query = *saved.Query
	}
	p.stdout.print(report.Lines(summary.CommandRows(model.Read(saved.Query, &saved.Result), &route, time.Now()), p.stdout.width())...)
	return nil
}
