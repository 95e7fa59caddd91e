// Package savedlist turns records of get --json into the rows of a table, in bounded memory.
package savedlist

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"time"

	"whither/model"
	"whither/ui/internal/ask"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/report/listrow"
	"whither/ui/internal/text"
)

// maxBytesInMemory limits the records that are kept whole. Parsed, they take about twice their size.
const maxBytesInMemory = 16 << 20

// Builder collects rows. Once its memory is used up, a row keeps only its facts, and its record goes to
// a temporary file. The input cannot be read again instead: it may be a pipe, or be replaced meanwhile.
// The zero value is ready to use.
type Builder struct {
	Rows []ask.Fetched

	inMemory int
	file     *os.File // nil until it is needed
	fileSize int64
}

// Add appends a row for a record that [record.ReadAllSaved] has read.
func (b *Builder) Add(saved *record.Saved, now time.Time) error {
	row := fetched(saved)
	row.Outcome = listrow.SavedOutcome(&row.Route, &row.Result, now)
	if saved.Result.Status != model.ResultFound {
		row.Outcome.Notes = savedNotes(saved, row.Outcome.Notes)
	}
	if b.inMemory += len(saved.Text()); b.inMemory > maxBytesInMemory {
		var err error
		if row.Load, err = b.spill(saved.Text()); err != nil {
			return fmt.Errorf("its records need a temporary file: %w; set TMPDIR to a folder with room", err)
		}
		// Any string of the record may be a slice of its text, and would keep all of it in memory.
		query := &row.Route.Query
		*query = model.Query{Input: strings.Clone(query.Input), Text: strings.Clone(query.Text), Type: model.QueryType(strings.Clone(string(query.Type)))}
		row.Outcome.Detach()
		row.Result = model.Result{Status: row.Outcome.Status, Hosting: row.Result.Hosting}
	}
	b.Rows = append(b.Rows, row)
	return nil
}

func fetched(saved *record.Saved) ask.Fetched {
	row := ask.Fetched{Result: saved.Result}
	if saved.Query != nil {
		row.Route.Query = *saved.Query
	}
	row.Route.Query.Input = cmp.Or(saved.Input(), row.Route.Query.Input)
	return row
}

// savedNotes prefers the record's own messages, because it does not keep the details of a failure.
func savedNotes(saved *record.Saved, derived []report.Note) []report.Note {
	var notes []report.Note
	for _, message := range saved.Messages() {
		notes = append(notes, report.Note{Role: text.Warn, Text: message})
	}
	if notes == nil {
		return derived
	}
	return notes
}

// spill writes a record to the temporary file, and returns a function that reads it back.
func (b *Builder) spill(content []byte) (func() (ask.Fetched, error), error) {
	if b.file == nil {
		file, err := os.CreateTemp("", "whither-*.jsonl")
		if err != nil {
			return nil, err
		}
		b.file = file
		_ = os.Remove(file.Name()) // so that a crash leaves nothing; on Windows this fails, and Close does it
	}
	if _, err := b.file.Write(content); err != nil {
		return nil, err
	}
	file, offset, size := b.file, b.fileSize, len(content)
	b.fileSize += int64(size)
	return func() (ask.Fetched, error) {
		stored := make([]byte, size)
		if _, err := file.ReadAt(stored, offset); err != nil {
			return ask.Fetched{}, err
		}
		saved, err := record.ParseSaved(stored)
		if err != nil {
			return ask.Fetched{}, err
		}
		return fetched(saved), nil
	}, nil
}

// Close removes the temporary file. The rows cannot be opened after that.
func (b *Builder) Close() {
	if b.file != nil {
		_ = b.file.Close()
		_ = os.Remove(b.file.Name()) // it may be gone already
	}
}
