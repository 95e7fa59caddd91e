// Package record writes machine-readable output: JSON, CSV and plain fields. The names and order of
// its fields are a contract, so new ones go at the end.
package record

import (
	"bytes"
	"encoding/json"

	"whither/ui/internal/text"
)

// Record is one object of JSON output.
type Record interface{ isRecord() }

// Line returns a record as a line of JSON that is safe for a terminal.
func Line(r Record) ([]byte, error) {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(r); err != nil {
		return nil, err
	}
	return text.AppendJSON(make([]byte, 0, line.Len()), line.Bytes()), nil
}

// orEmpty makes a nil list encode as [] instead of null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// each converts a list, and never returns nil.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
