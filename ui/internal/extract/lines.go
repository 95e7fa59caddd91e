package extract

import (
	"bufio"
	"bytes"
	"io"
)

// lineReader reads lines that end in LF, CRLF or CR. A line of more than [MaxLineBytes] comes in pieces,
// which are cut between words.
type lineReader struct {
	input   io.Reader
	scanner *bufio.Scanner

	text    []byte // valid until the next call of next
	number  int
	isPiece bool // the line continues
	err     error

	// cutsAnywhere cuts a long line anywhere, for a caller that joins the pieces.
	cutsAnywhere bool
	inLongWord   bool
	skippedWord  bool
	// noLF is how many of the unread bytes are known to have no LF. Without it, text with only CR
	// would be searched again for each line.
	noLF int
}

func (r *lineReader) next() bool {
	if r.scanner == nil {
		r.scanner = bufio.NewScanner(r.input)
		r.scanner.Buffer(make([]byte, 256<<10), MaxLineBytes+1)
		r.scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
			advance, text := r.split(data, atEOF)
			r.noLF = max(r.noLF-advance, 0)
			return advance, text, nil
		})
	}
	if !r.isPiece {
		r.number++
	}
	ok := r.scanner.Scan()
	r.text, r.err = r.scanner.Bytes(), r.scanner.Err()
	return ok
}

const wordBreaks = " \t\r\n\",<>"

func (r *lineReader) split(data []byte, atEOF bool) (advance int, text []byte) {
	if r.inLongWord && len(data) > 0 {
		end := bytes.IndexAny(data, wordBreaks)
		if r.inLongWord = end < 0; r.inLongWord {
			end = len(data)
		}
		return end, data[:0]
	}
	end := len(data)
	if at := bytes.IndexByte(data[r.noLF:], '\n'); at >= 0 {
		end = r.noLF + at
	}
	r.noLF = end
	if at := bytes.IndexByte(data[:end], '\r'); at >= 0 {
		end = at
	}
	r.isPiece = false
	switch {
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end]
	case end < len(data) && (data[end] == '\n' || end+1 < len(data) || atEOF):
		return end + 1, data[:end]
	case atEOF && len(data) > 0:
		return len(data), data
	case len(data) < MaxLineBytes:
		return 0, nil
	}
	r.isPiece = true
	if r.cutsAnywhere || end < len(data) {
		return end, data[:end]
	}
	if cut := bytes.LastIndexAny(data, wordBreaks); cut >= 0 {
		return cut + 1, data[:cut+1]
	}
	r.inLongWord, r.skippedWord = true, true
	return len(data), data[:0]
}
