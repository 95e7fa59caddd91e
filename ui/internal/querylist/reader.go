// Package querylist streams queries from a list, one a line, or from a column of
// a table, as editors, shells and spreadsheets save them.
package querylist

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"whither/model"
	"whither/ui/internal/extract"
	"whither/ui/internal/xlsx"
)

const (
	chunkBytes = 32 << 10
	// maxLineBytes is how much of a list's line is kept. It is enough for the resolver to reject the line
	// as too long.
	maxLineBytes = model.MaxQueryBytes + 64
)

// Item is one query and the number of its line.
type Item struct {
	Line int
	Text string // empty only for a table's row that has no query
	// Cells is the query's row in a table. It may be shorter than the heading, but not longer. It
	// is nil in a list.
	Cells []string
	// Server is the "@server" that the user typed with the list. A file never sets it.
	Server string
	// Found is set if the query was extracted from a log or a mail.
	Found *extract.Indicator

	isAmbiguous bool // Text is several cells, joined so that the query is invalid
}

// ReadAs returns the query type for the item, given the type of the list. An ambiguous row gets no
// type, because any text is a valid handle.
func (i Item) ReadAs(listType model.QueryType) model.QueryType {
	if i.isAmbiguous {
		return ""
	}
	return listType
}

// Batch is the result of one read of the input.
type Batch struct {
	// Heading names a table's columns. It comes once, no later than the first item.
	Heading []string
	Items   []Item
	Notes   []string // what was assumed about the file
	Dialect Dialect  // as far as the input was read
	// IsExtracted is set if the input was searched for indicators, and not read as a list.
	IsExtracted bool
}

// format converts lines to items. It is a list or a table.
type format interface {
	addLine(number int, line string) error
	end() error
}

// Reader reads a list or a table in constant memory. Only a workbook is read whole.
type Reader struct {
	input   io.Reader
	chunk   []byte
	started bool
	err     error // what ended the reading

	partial []byte // the incomplete line at the end of the last chunk
	afterCR bool
	line    int

	workbook      *workbook // nil for text
	format        format
	out           collector
	notedEncoding bool
}

// NewReader returns a reader of input. Column is "" for a list. For a table it
// is the heading of the column of queries, or its number from 1.
func NewReader(input io.Reader, column string) *Reader {
	r := &Reader{input: input, chunk: make([]byte, chunkBytes)}
	r.format = &listGuard{list: list{out: &r.out}}
	if column != "" {
		r.format = &table{out: &r.out, column: strings.TrimSpace(column)}
	}
	return r
}

// ReadAll reads all of the input as one batch. On an error, the batch contains the items before it.
func ReadAll(input io.Reader, column string) (Batch, error) {
	var all Batch
	for reader := NewReader(input, column); ; {
		batch, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return all, err
		}
		all.Heading = append(all.Heading, batch.Heading...)
		all.Items = append(all.Items, batch.Items...)
		all.Notes, all.Dialect = append(all.Notes, batch.Notes...), batch.Dialect
	}
}

// Next returns the queries that have arrived, which may be none. It blocks for at most one read, so
// lines from a slow producer are not delayed. After the last batch it returns io.EOF.
func (r *Reader) Next() (Batch, error) {
	if r.err != nil {
		return Batch{}, r.err
	}
	r.out.batch = Batch{}
	r.err = r.read()
	if guard, isList := r.format.(*listGuard); isList && r.err == nil {
		r.err = guard.check()
	}
	r.out.batch.Dialect = r.dialect()
	if errors.Is(r.err, io.EOF) || r.err == nil || len(r.out.batch.Items) > 0 {
		return r.out.batch, nil // return the rows before an error first
	}
	return Batch{}, r.err
}

// dialect returns the dialect of the input so far.
func (r *Reader) dialect() Dialect {
	if r.workbook != nil {
		return Dialect{BOM: true} // a workbook has no delimiter
	}
	return r.out.dialect
}

func (r *Reader) read() error {
	if !r.started {
		if err := r.start(); err != nil {
			return err
		}
	}
	if r.workbook != nil {
		return r.readWorkbook()
	}
	n, readErr := r.input.Read(r.chunk)
	r.out.batch.Items = make([]Item, 0, bytes.Count(r.chunk[:n], []byte("\n"))+1)
	if err := r.split(string(r.chunk[:n])); err != nil {
		return err
	}
	if !errors.Is(readErr, io.EOF) {
		return readErr
	}
	if len(r.partial) > 0 {
		if err := r.addLine(string(r.partial)); err != nil {
			return err
		}
	}
	return r.finish()
}

// finish ends the input. It returns io.EOF if all is well.
func (r *Reader) finish() error {
	if err := r.format.end(); err != nil {
		return err
	}
	if r.out.items == 0 {
		r.out.batch.Notes = append(r.out.batch.Notes, "the list contains no query")
	}
	return io.EOF
}

// start looks at the first bytes to choose the encoding.
func (r *Reader) start() error {
	r.started = true
	var head []byte
	for len(head) < 4 && !bytes.Contains(head, []byte("\n")) {
		n, err := r.input.Read(r.chunk)
		if head = append(head, r.chunk[:n]...); errors.Is(err, io.EOF) {
			r.input = bytes.NewReader(nil) // a terminal would wait for a second end of file
			break
		} else if err != nil {
			return err
		}
	}
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		return errors.New("it is compressed with gzip, not text; unpack it, or add --extract if it is a log")
	}
	r.input = io.MultiReader(bytes.NewReader(head), r.input)
	if xlsx.HasMagic(head) {
		return r.openWorkbook(r.input)
	}
	if wide := model.WideEncoding(head); wide != nil {
		r.input, r.out.dialect.BOM = wide.NewDecoder().Reader(r.input), true
	}
	return nil
}

// split splits a chunk into lines at LF, CRLF or CR.
func (r *Reader) split(chunk string) error {
	start := 0
	for i := range len(chunk) {
		c, afterCR := chunk[i], r.afterCR
		if r.afterCR = c == '\r'; c != '\n' && c != '\r' {
			continue
		}
		line := chunk[start:i]
		if start = i + 1; c == '\n' && afterCR {
			continue
		}
		if len(r.partial) > 0 {
			line, r.partial = string(r.partial)+line, r.partial[:0]
		}
		if err := r.addLine(line); err != nil {
			return err
		}
	}
	rest := chunk[start:]
	r.partial = append(r.partial, rest[:min(len(rest), maxRowBytes-len(r.partial))]...)
	return nil
}

func (r *Reader) addLine(line string) error {
	r.line++
	if len(line) >= maxRowBytes {
		return r.format.addLine(r.line, line[:maxRowBytes])
	}
	return r.format.addLine(r.line, r.decode(line))
}

func (r *Reader) decode(line string) string {
	if utf8.ValidString(line) && !strings.HasPrefix(line, "\ufeff") && !strings.HasSuffix(line, "\x1a") {
		return line
	}
	r.out.dialect.BOM = true
	decoded, encoding := model.DecodeText([]byte(line))
	if encoding == model.Windows1252 && !r.notedEncoding {
		r.notedEncoding = true
		r.out.note(r.line, "is not UTF-8, and was read as Windows-1252; if that is wrong, save the list as UTF-8")
	}
	return string(decoded)
}
