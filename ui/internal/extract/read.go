package extract

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"whither/model"
)

// The limits of the input.
const (
	// MaxLineBytes is how much of a line is held at once. A longer line is read in pieces.
	MaxLineBytes = 1 << 20
	// MaxNesting is how deep the parts of a mail and its attached mails are read.
	MaxNesting = 16

	maxMessageBytes  = 64 << 20
	maxUnpackedBytes = 4 << 30
	// headBytes is how much of the input decides its format.
	headBytes = 64 << 10
)

var (
	errLargeMessage  = errors.New("it has a mail or HTML page of more than 64 MiB, which is the limit")
	errLargeUnpacked = errors.New("it unpacks to more than 4 GiB, which is the limit; unpack it first, or pipe it from zcat")
)

// Read searches all of input: plain text, HTML, a mail or an mbox file, which may be compressed with gzip.
func (e *Extractor) Read(input io.Reader) error {
	text, err := openText(input, maxUnpackedBytes)
	if err != nil {
		return err
	}
	head, err := peek(text)
	if err != nil {
		return err
	}
	lines := &lineReader{input: text}
	defer func() {
		if lines.skippedWord {
			e.result.Problems |= LongWord
		}
	}()
	plainHead := bytes.TrimPrefix(withLF(head), []byte("\ufeff"))
	if start := findMail(plainHead); start.line >= 0 && start.line < maxLinesAboveMail {
		return e.readMbox(lines, start.line)
	}
	if start := findMail(plainHead, "received"); start.line >= 0 && start.line < maxLinesAboveSource {
		return e.readMbox(lines, start.line)
	}
	if isHTML(head) {
		return e.readPage(text)
	}
	e.place = 0
	for lines.next() {
		e.line = lines.number
		isHeading := lines.number <= maxLinesAboveMail && e.columns.hidden == nil || bytes.HasPrefix(lines.text, []byte("#fields\t"))
		if !isHeading || !e.columns.readHeading(lines.text) {
			e.columns.hide(lines.text)
		}
		e.scanLine(lines.text)
	}
	return lines.err
}

func peek(input *bufio.Reader) ([]byte, error) {
	head, err := input.Peek(headBytes)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// openText unpacks input, and converts it from UTF-16 or UTF-32.
func openText(input io.Reader, unpackedLimit int64) (*bufio.Reader, error) {
	text := bufio.NewReaderSize(&stickyReader{input: input}, headBytes)
	head, err := peek(text)
	if bytes.HasPrefix(head, []byte("\x1f\x8b")) {
		var unpacked *gzip.Reader
		if unpacked, err = gzip.NewReader(text); err != nil {
			return nil, damaged(err)
		}
		text = bufio.NewReaderSize(&unpackedReader{unpacked, unpackedLimit}, headBytes)
		head, err = peek(text)
	}
	if err != nil {
		return nil, err
	}
	if kind := describeBinary(head); kind != "" {
		return nil, errors.New("it is " + kind)
	}
	if wide := model.WideEncoding(head); wide != nil {
		text = bufio.NewReaderSize(wide.NewDecoder().Reader(text), headBytes)
	}
	return text, nil
}

// describeBinary describes a file that is not text, and what to do with it. Searching its bytes would
// give names by chance.
func describeBinary(head []byte) string {
	for _, format := range [][2]string{
		{"PK\x03\x04", "a workbook or ZIP archive; choose a workbook's column with --column, or unpack the archive"},
		{"\xd0\xcf\x11\xe0", "an Outlook .msg file or an old Office file; save it as .eml or as text"},
		{"%PDF-", "a PDF file; copy its text, or convert it with pdftotext"},
		{"ElfFile\x00", "a Windows event log; export it as text, CSV or XML"},
	} {
		if bytes.HasPrefix(head, []byte(format[0])) {
			return format[1]
		}
	}
	controls := 0
	for _, c := range head {
		if c > 0 && c < '\t' || c > '\r' && c < '\x1a' {
			controls++
		}
	}
	if controls > 4 && controls*50 > len(head) && model.WideEncoding(head) == nil {
		return "not text; only gzip is unpacked, so unpack or convert it first"
	}
	return ""
}

// stickyReader repeats the error that ended its input. A terminal would wait for a second end of file.
type stickyReader struct {
	input io.Reader
	err   error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.input.Read(p)
	}
	return n, r.err
}

// unpackedReader limits the size of unpacked data, and gives its errors clear messages.
type unpackedReader struct {
	input io.Reader
	left  int64
}

func (r *unpackedReader) Read(p []byte) (int, error) {
	n, err := r.input.Read(p)
	if r.left -= int64(n); r.left < 0 {
		return 0, errLargeUnpacked
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("its gzip data is damaged or incomplete: %w", err) }

// withLF returns text with every line ending as LF.
func withLF(text []byte) []byte {
	return bytes.ReplaceAll(bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n")), []byte("\r"), []byte("\n"))
}
