package cli

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"path/filepath"
	"time"

	"whither/model"
	"whither/ui"
	"whither/ui/internal/ask"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/savedlist"
	"whither/ui/internal/text"
)

// savedRecords is the records of a file. It ends after an error.
type savedRecords = iter.Seq2[*record.Saved, error]

// viewRecords opens records in the table. If the file is cut off, it opens those before that.
func (p *program) viewRecords(ctx context.Context, name string, records savedRecords) error {
	var rows savedlist.Builder
	defer rows.Close()
	list, now := &ask.List{Name: filepath.Base(name)}, time.Now()
	for saved, err := range records {
		if err == nil {
			err = cmp.Or(ctx.Err(), rows.Add(saved, now))
		}
		if err != nil {
			list.Notes = []string{"the rest of the file was not read: " + err.Error()}
			p.printMessage(text.Bad, fileError(name, err).Error())
			p.raiseExitCode(exitUsage)
			break
		}
	}
	list.Fetched = rows.Rows
	return p.runExplorer(ctx, ui.Config{List: list})
}

// printRecords prints each record as it is read. Like get, it prints to stderr why one has no answer.
func (p *program) printRecords(name string, records savedRecords, asJSON bool) error {
	var separator []text.Line
	for saved, err := range records {
		if err != nil {
			return fileError(name, err)
		}
		query := text.Shorten(saved.Input(), 80)
		if saved.Query != nil {
			query = report.QueryName(saved.Query)
		}
		switch {
		case asJSON:
			p.printJSON(saved.Record())
		case !saved.IsEmpty():
			p.stdout.print(append(separator, text.New(text.Strong, "── "+query+" ──"))...)
			p.printSaved(saved)
			separator = []text.Line{{}}
		}
		if !asJSON && saved.Result.Status != model.ResultFound {
			for _, message := range saved.Messages() {
				p.printMessage(text.Warn, fmt.Sprintf("line %d: %s: %s", saved.Line, query, message))
			}
		}
		if err := p.flush(); err != nil {
			return err
		}
	}
	return nil
}
