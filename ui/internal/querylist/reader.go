// Package querylist streams a list of queries, one a line, as editors, shells
// and spreadsheets save it.
package querylist

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"whither/model"
)

const (
	chunkBytes = 32 << 10
	// keptBytes of a line are enough for the resolver to refuse it as too long.
	keptBytes = model.MaxQueryBytes + 64
)

// Item is one query and the number of its line.
type Item struct {
	Line int
	Text string
}

// Batch is what one read of the input gave.
type Batch struct {
	Items []Item
	Notes []string // what was assumed about the file
}

// Reader reads a list in constant memory.
type Reader struct {
	input   io.Reader
	chunk   []byte
	started bool
	done    bool

	partial []byte // a line that the last chunk ended in
	afterCR bool
	line    int

	batch       Batch
	rows        int // lines that were neither blank nor comments
	items       int
	wideRow     *Item // a first row of several cells, held until the second shows what it is
	wideColumns int
	notedLegacy bool
}

// NewReader returns a reader of input.
func NewReader(input io.Reader) *Reader {
	return &Reader{input: input, chunk: make([]byte, chunkBytes)}
}

// Next returns the queries that have arrived, which may be none. It blocks for
// one read at most, so a slow producer's lines are not held back. After the
// last batch it returns io.EOF.
func (r *Reader) Next() (Batch, error) {
	if r.done {
		return Batch{}, io.EOF
	}
	if !r.started {
		if err := r.start(); err != nil {
			return Batch{}, err
		}
	}
	n, err := r.input.Read(r.chunk)
	if r.done = errors.Is(err, io.EOF); err != nil && !r.done {
		return Batch{}, err
	}
	r.batch = Batch{Items: make([]Item, 0, bytes.Count(r.chunk[:n], []byte("\n"))+1)}
	if err := r.split(string(r.chunk[:n])); err != nil {
		return Batch{}, err
	}
	if r.done && len(r.partial) > 0 {
		if err := r.take(string(r.partial)); err != nil {
			return Batch{}, err
		}
	}
	if r.done && r.wideRow != nil {
		return Batch{}, r.tableError()
	}
	if r.done && r.items == 0 {
		r.batch.Notes = append(r.batch.Notes, "the list holds no query")
	}
	return r.batch, nil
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
	for magic, kind := range map[string]string{"PK\x03\x04": "a workbook or ZIP archive", "\xd0\xcf\x11\xe0": "a workbook", "\x1f\x8b": "compressed with gzip"} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return fmt.Errorf("it is %s, not text; save it as plain text or CSV, one query a line", kind)
		}
	}
	r.input = io.MultiReader(bytes.NewReader(head), r.input)
	if wide := model.WideEncoding(head); wide != nil {
		r.input = wide.NewDecoder().Reader(r.input)
	}
	return nil
}

// split takes LF, CRLF and CR alike as the end of a line.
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
		if err := r.take(line); err != nil {
			return err
		}
	}
	rest := chunk[start:]
	r.partial = append(r.partial, rest[:min(len(rest), keptBytes-len(r.partial))]...)
	return nil
}

func (r *Reader) decode(line string) string {
	if utf8.ValidString(line) && !strings.HasPrefix(line, "\ufeff") && !strings.HasSuffix(line, "\x1a") {
		return line
	}
	decoded, encoding := model.DecodeText([]byte(line))
	if encoding == model.Windows1252 && !r.notedLegacy {
		r.notedLegacy = true
		r.note("is not UTF-8, and was read as Windows-1252; if that is wrong, save the list as UTF-8")
	}
	return string(decoded)
}

func (r *Reader) note(what string) {
	r.batch.Notes = append(r.batch.Notes, fmt.Sprintf("line %d %s", r.line, what))
}
