package record

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/tidwall/gjson"

	"whither/model"
)

// ReadAllSaved yields the records of get --json in a file, one at a time, so the file may have any size. A
// record need not have an answer. The records may also be indented, or be the items of an array, as jq
// writes them. For any other file it yields the one result of [ReadSaved].
//
// The sequence ends after an error, which names the line.
func ReadAllSaved(input io.Reader) iter.Seq2[*Saved, error] {
	return func(yield func(*Saved, error) bool) {
		values := newValueReader(input)
		for count := 0; ; count++ {
			value, err := values.next()
			if errors.Is(err, io.EOF) && count > 0 {
				return
			}
			var saved *Saved
			if err == nil {
				saved, err = parseRecord(value)
			}
			// The rest of a WHOIS reply, or of a bare answer, is still in the reader.
			if err != nil && count == 0 && !startsLikeRecord(value.text) {
				yield(readOnlyValue(values, err))
				return
			}
			if !yield(saved, err) || err != nil {
				return
			}
		}
	}
}

// Text returns the JSON of a record, or nil for a bare answer.
func (s *Saved) Text() []byte { return s.record }

// ParseSaved parses the [Saved.Text] of a record. Unlike [ReadSaved], it accepts one without an answer.
func ParseSaved(text []byte) (*Saved, error) { return parseRecord(jsonValue{text: text, line: 1}) }

// Messages returns the errors and notes that a record was saved with. If it has none, they are the
// reason of a route that did not match, or else a status other than found.
func (s *Saved) Messages() []string {
	messages := each(gjson.GetBytes(s.record, "messages").Array(), gjson.Result.String)
	switch status := s.Result.Status; {
	case len(messages) > 0, status == model.ResultFound:
		return messages
	case status == model.ResultInvalid, status == model.ResultNoRoute:
		return []string{cmp.Or(s.route.Get("reason").Str, string(status))}
	default:
		return []string{string(status)}
	}
}

var errNotRecord = errors.New("not a record of get --json")

var resultStatuses = []model.ResultStatus{model.ResultFound, model.ResultNotFound, model.ResultNoRoute, model.ResultInvalid, model.ResultFailed}

func parseRecord(value jsonValue) (*Saved, error) {
	text, encoding, err := model.DecodeJSON(value.text)
	if syntax, ok := errors.AsType[*model.SyntaxError](err); ok {
		syntax.Line += value.line - 1
		return nil, fmt.Errorf("not JSON: %w", syntax)
	}
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", value.line, err)
	}
	saved := readRecord(text, encoding)
	if !saved.route.Get("status").Exists() || !slices.Contains(resultStatuses, saved.Result.Status) {
		return nil, fmt.Errorf("line %d: %w", value.line, errNotRecord)
	}
	saved.Line = value.line
	return saved, nil
}

// recordStart is how get --json starts each line.
var recordStart = []byte(`{"route":`)

func startsLikeRecord(text []byte) bool { return bytes.HasPrefix(text, recordStart) }

// readOnlyValue reads a file whose first value is not a record. firstErr says why it is not.
func readOnlyValue(values *valueReader, firstErr error) (*Saved, error) {
	whole, err := io.ReadAll(io.LimitReader(values.rewind(), model.MaxAnswerBytes+1))
	if err != nil {
		return nil, err
	}
	saved, err := ReadSaved(bytes.NewReader(whole))
	// ReadSaved does not expect several records, so its error would name the wrong cause.
	if hasRecords := bytes.Contains(whole, recordStart); err != nil && (hasRecords || hasSeveralRecords(whole)) || err == nil && saved.record != nil {
		return nil, firstErr
	}
	return saved, err
}
