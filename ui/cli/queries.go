package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/extract"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/text"
)

// queries is the input of a command: its arguments, or a list from a file.
type queries struct {
	args   []string
	name   string
	file   *os.File // nil for arguments
	column string
	// extraction is set if the file is searched for indicators.
	extraction *extract.Options
	// heading is the header row of the input table. It is set before the first item is visited.
	heading   []string
	delimiter rune // of the input table; it is set with heading
}

// listOptions holds the flags that select a list of queries.
type listOptions struct {
	file, column string
	extract      bool
}

func (o *listOptions) flags() []flagSpec {
	return []flagSpec{
		{
			name: "file", arg: "FILE", value: stringValue(&o.file), group: flagdoc.InputOutput, common: true,
			usage: "read queries from FILE, one a line; - for stdin",
		},
		{
			name: "column", arg: "NAME|N", value: stringValue(&o.column), group: flagdoc.InputOutput, complete: cobra.NoFileCompletions,
			usage: "read FILE as a table, with queries in this column",
		},
		{
			name: "extract", value: boolValue(&o.extract), group: flagdoc.InputOutput, common: true,
			usage: "find the queries in FILE, which is a log or a mail",
		},
	}
}

func openQueries(args []string, options listOptions, service *lookup.Service) (*queries, error) {
	path := options.file
	switch {
	case path == "" && options.column != "":
		return nil, errors.New("--column picks a column of a table; name the table with --file, or --file - for standard input")
	case path == "" && options.extract:
		return nil, errors.New("--extract searches a log or a mail; name it with --file, or --file - for standard input")
	case path != "" && len(args) > 0:
		return nil, errors.New("give queries or --file, not both")
	case path == "" && len(args) == 0:
		return nil, errors.New("give a query, or a list of them with --file")
	case path == "":
		return &queries{args: args}, nil
	}
	input := &queries{name: "standard input", file: os.Stdin, column: options.column}
	if options.extract {
		input.extraction = new(service.ExtractOptions())
	}
	if path == "-" {
		return input, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	input.name, input.file = path, file
	return input, nil
}

func (q *queries) close() {
	if q.file != nil && q.file != os.Stdin {
		_ = q.file.Close()
	}
}

func (q *queries) isMany() bool { return q.file != nil || len(q.args) > 1 }

// count returns the number of queries, or 0 if the input cannot be read twice, as with a pipe. Extraction
// takes too long to do twice.
func (q *queries) count() int {
	if q.file == nil {
		return len(q.args)
	}
	info, err := q.file.Stat()
	if err != nil || !info.Mode().IsRegular() || q.extraction != nil {
		return 0
	}
	count := 0
	for reader := querylist.NewReader(io.NewSectionReader(q.file, 0, info.Size()), q.column); ; {
		batch, err := reader.Next()
		if count += len(batch.Items); err != nil {
			return count
		}
	}
}

// each calls visit with the queries as they are read. It returns as soon as ctx is done, even while a
// read is blocked.
func (q *queries) each(ctx context.Context, visit func(querylist.Batch) error) error {
	if q.file == nil {
		var batch querylist.Batch
		for _, arg := range q.args {
			batch.Items = append(batch.Items, querylist.Item{Text: arg})
		}
		return visit(batch)
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	type read struct {
		batch querylist.Batch
		err   error
	}
	reads := make(chan read, 1)
	go func() {
		for readBatch, next := q.batches(), (read{}); next.err == nil; {
			next.batch, next.err = readBatch()
			select {
			case reads <- next:
			case <-ctx.Done():
				return
			}
		}
	}()
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case next := <-reads:
			if errors.Is(next.err, io.EOF) {
				return nil
			} else if next.err != nil {
				return fileError(q.name, next.err)
			}
			if next.batch.Heading != nil || next.batch.IsExtracted {
				q.heading, q.delimiter = next.batch.Heading, next.batch.Dialect.Delimiter
			}
			if err := visit(next.batch); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// batches returns a function that reads the next batch of the file, until it returns an error or io.EOF.
func (q *queries) batches() func() (querylist.Batch, error) {
	if q.extraction == nil {
		return querylist.NewReader(q.file, q.column).Next
	}
	isRead := false
	return func() (querylist.Batch, error) {
		if isRead {
			return querylist.Batch{}, io.EOF
		}
		isRead = true
		return querylist.Extract(q.file, q.column, *q.extraction)
	}
}

// hasNoQuery reports whether item is a table row whose query cell is empty. Only CSV and --fields
// print such a row.
func hasNoQuery(item querylist.Item) bool { return item.Cells != nil && item.Text == "" }

// messagePrefix returns the text that identifies a query in a message, or "" if there is only one
// query.
func (q *queries) messagePrefix(item querylist.Item) string {
	if !q.isMany() {
		return ""
	}
	name := text.Shorten(item.Text, 80)
	if item.Line == 0 {
		return name + ": "
	}
	return "line " + strconv.Itoa(item.Line) + ": " + name + ": "
}
