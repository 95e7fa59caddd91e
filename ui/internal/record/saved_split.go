package record

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"whither/model"
)

// jsonValue is the text of a value, which is not yet validated, and the line on which it starts.
type jsonValue struct {
	text []byte
	line int
}

// valueReader splits a stream into JSON objects. Unlike a json.Decoder, it counts lines, and leaves
// legacy encodings to [model.DecodeJSON].
type valueReader struct {
	input   *bufio.Reader
	line    int
	count   int    // of the values so far
	head    []byte // all that was read, until the second value
	inArray bool
}

func newValueReader(input io.Reader) *valueReader {
	const bufferSize = 64 << 10
	buffered := bufio.NewReaderSize(input, bufferSize)
	head, _ := buffered.Peek(256) // an error is returned again by the next read
	if wide := model.WideEncoding(head); wide != nil {
		buffered = bufio.NewReaderSize(wide.NewDecoder().Reader(buffered), bufferSize)
	}
	return &valueReader{input: buffered, line: 1}
}

// rewind returns the whole input. It works only until the second value is read.
func (r *valueReader) rewind() io.Reader { return io.MultiReader(bytes.NewReader(r.head), r.input) }

// consume skips bytes that were peeked.
func (r *valueReader) consume(data []byte) {
	r.line += bytes.Count(data, []byte("\n"))
	if r.count == 0 {
		r.head = append(r.head, data...)
	}
	_, _ = r.input.Discard(len(data)) // they are in the buffer
}

// next returns the next object, or [io.EOF]. An object that is cut off is returned as far as it goes.
func (r *valueReader) next() (jsonValue, error) {
	if r.count > 0 {
		r.head = nil
	}
	if err := r.skipToObject(); err != nil {
		return jsonValue{}, err
	}
	value := jsonValue{line: r.line}
	var scan objectScanner
	for isDone := false; !isDone; {
		if _, err := r.input.Peek(1); errors.Is(err, io.EOF) {
			value.text = bytes.TrimRight(value.text, "\r\n")
			break
		} else if err != nil {
			return value, err
		}
		data, _ := r.input.Peek(r.input.Buffered())
		var length int
		if length = recordLine(data); length > 0 && value.text == nil && !r.inArray {
			isDone = true
		} else {
			length, isDone = scan.advance(data)
		}
		value.text = append(value.text, data[:length]...)
		r.consume(data[:length])
		if len(value.text) > model.MaxAnswerBytes {
			return value, fmt.Errorf("line %d: %w", value.line, errTooLarge)
		}
	}
	r.count++
	return value, nil
}

// recordLine returns the length of data's first line if that is one record of get --json, and otherwise 0.
// It is much faster than an [objectScanner].
func recordLine(data []byte) int {
	line, _, isWhole := bytes.Cut(data, []byte("\n"))
	line = bytes.TrimSuffix(line, []byte("\r"))
	if !isWhole || !startsLikeRecord(line) || !bytes.HasSuffix(line, []byte("}")) || bytes.Contains(line[1:], recordStart) {
		return 0
	}
	return len(line)
}

// skipToObject skips white space, byte order marks, and the punctuation of an array of records.
func (r *valueReader) skipToObject() error {
	const bom, endOfFileMark = "\ufeff", 0x1a
	for len(r.head) <= model.MaxAnswerBytes {
		data, err := r.input.Peek(len(bom))
		switch {
		case len(data) == 0 && errors.Is(err, io.EOF) && r.inArray:
			return fmt.Errorf("line %d: it ends in the middle of the JSON", r.line)
		case len(data) == 0:
			return err
		case data[0] == '{':
			return nil
		case string(data) == bom:
			r.consume(data)
			continue
		case data[0] == '[' && !r.inArray, data[0] == ']' && r.inArray:
			r.inArray = !r.inArray
		case data[0] == '\r' && !bytes.HasPrefix(data, []byte("\r\n")):
			r.line++
		case data[0] == ',' && r.inArray, slices.Contains([]byte{' ', '\t', '\r', '\n', endOfFileMark}, data[0]):
		default:
			return fmt.Errorf("line %d: %w", r.line, errNotRecord)
		}
		r.consume(data[:1])
	}
	return errTooLarge
}

// objectScanner finds the end of an object that arrives in pieces.
type objectScanner struct {
	length, depth       int
	inString, isEscaped bool
	isIndented          bool // white space follows the first brace
}

// advance returns how much of data belongs to the object, and whether the object ends there. An object
// that is not indented ends with its line, even if it is cut off.
func (s *objectScanner) advance(data []byte) (length int, isDone bool) {
	for i, c := range data {
		if s.length+i == 1 {
			s.isIndented = c != '"'
		}
		switch {
		case c == '\n' || c == '\r':
			if s.inString || !s.isIndented {
				return i, true
			}
		case s.isEscaped:
			s.isEscaped = false
		case c == '"':
			s.inString = !s.inString
		case s.inString:
			s.isEscaped = c == '\\'
		case c == '{' || c == '[':
			s.depth++
		case c == '}' || c == ']':
			if s.depth--; s.depth == 0 {
				return i + 1, true
			}
		}
	}
	s.length += len(data)
	return len(data), false
}
