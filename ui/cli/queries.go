package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"strconv"

	"whither/ui/internal/querylist"
)

// queries is the input of route and get: the arguments, or a list.
type queries struct {
	args []string
	name string
	file *os.File // nil for arguments
}

func openQueries(args []string, path string) (*queries, error) {
	switch {
	case path != "" && len(args) > 0:
		return nil, errors.New("give queries or --file, not both")
	case path == "" && len(args) == 0:
		return nil, errors.New("give a query, or a list of them with --file")
	case path == "":
		return &queries{args: args}, nil
	case path == "-":
		return &queries{name: "standard input", file: os.Stdin}, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	return &queries{name: path, file: file}, nil
}

func (q *queries) close() {
	if q.file != nil && q.file != os.Stdin {
		_ = q.file.Close()
	}
}

func (q *queries) isMany() bool { return q.file != nil || len(q.args) > 1 }

// count returns the number of queries, or 0 where only reading them would tell.
func (q *queries) count() int {
	if q.file == nil {
		return len(q.args)
	}
	info, err := q.file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return 0
	}
	count := 0
	for reader := querylist.NewReader(io.NewSectionReader(q.file, 0, info.Size()), ""); ; {
		batch, err := reader.Next()
		if count += len(batch.Items); err != nil {
			return count
		}
	}
}

// each passes on the queries as they arrive. It returns as soon as ctx ends,
// even while a read is blocked.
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
		for reader, next := querylist.NewReader(q.file, ""), (read{}); next.err == nil; {
			next.batch, next.err = reader.Next()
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
			if err := visit(next.batch); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// place starts a remark about one query of several.
func (q *queries) place(item querylist.Item) string {
	if !q.isMany() {
		return ""
	}
	name := item.Text
	if len(name) > 80 {
		name = string([]rune(name[:80])) + "…"
	}
	if q.file == nil {
		return name + ": "
	}
	return "line " + strconv.Itoa(item.Line) + ": " + name + ": "
}
