package cli

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/ui"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
)

func (p *program) viewCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "view FILE|-",
		Short:   "Browse a saved answer, or print its summary when piped",
		Example: "  whither view answer.json\n  whither get --json wikipedia.org | whither view -",
		Args:    argCount(1, 1),
		RunE:    func(cmd *cobra.Command, args []string) error { return p.view(cmd.Context(), args[0], asJSON) },
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the record of get --json, with the facts")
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
	if first := &saved.Result.Answers[0]; first.Text != nil && saved.Result.Status != model.ResultFound {
		p.stdout.append(func(dst []byte) []byte { return appendText(dst, first) }) // it has no facts to summarize
		return nil
	}
	var route model.Route // a saved answer has no bootstrap entry, and a raw one has no query either
	if saved.Query != nil {
		route.Query = *saved.Query
	}
	p.stdout.print(report.Lines(report.Summary(model.Read(saved.Query, &saved.Result), &route, time.Now()), p.stdout.width())...)
	return nil
}
