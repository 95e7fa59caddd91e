package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/tidwall/gjson"
)

// MaxJSONDepth is the maximum nesting depth of JSON.
const MaxJSONDepth = 100

// ErrTooDeep reports JSON that is nested deeper than [MaxJSONDepth].
var ErrTooDeep = errors.New("JSON is nested more than 100 levels deep")

// SyntaxError reports text that is not JSON. Line and Column count from 1.
type SyntaxError struct {
	Line, Column int
	Reason       string
	Markup       bool // the text is HTML or XML
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// DecodeJSON is [DecodeText] followed by [CheckJSON]. The text is nil if there is an error.
func DecodeJSON(data []byte) ([]byte, Encoding, error) {
	text, encoding := DecodeText(data)
	err := CheckJSON(text)
	if err != nil && encoding == Windows1252 {
		if text, _ = DecodeText(withoutTrailBackslashes(data)); CheckJSON(text) == nil {
			err = nil
		}
	}
	if err != nil {
		return nil, encoding, err
	}
	return text, encoding, nil
}

// withoutTrailBackslashes replaces trail bytes that equal a backslash. They occur in Shift JIS, GBK
// and Big5, and would break the JSON syntax.
func withoutTrailBackslashes(data []byte) []byte {
	data = bytes.Clone(data)
	for i := 0; i+1 < len(data); i++ {
		if data[i] >= utf8.RuneSelf {
			if i++; data[i] == '\\' {
				data[i] = '?'
			}
		}
	}
	return data
}

// CheckJSON returns nil if text is one JSON value within the depth limit,
// and otherwise [ErrTooDeep] or a [*SyntaxError].
func CheckJSON(text []byte) error {
	// Check the depth first, because the validator is recursive.
	if tooDeep(text) {
		return ErrTooDeep
	}
	if gjson.ValidBytes(text) {
		return nil
	}
	return locateSyntaxError(text)
}

func tooDeep(text []byte) bool {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '{', '[':
			if depth++; depth > MaxJSONDepth {
				return true
			}
		case '}', ']':
			depth--
		}
	}
	return false
}

func locateSyntaxError(text []byte) *SyntaxError {
	offset, reason := 0, "not valid JSON"
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(text, new(struct{}))); ok {
		offset, reason = max(int(syntax.Offset)-1, 0), syntax.Error()
	}
	trimmed := bytes.TrimSpace(text)
	isMarkup := startsWithAny(trimmed, "<")
	switch {
	case len(trimmed) == 0:
		reason = "it is empty"
	case isMarkup:
		reason = "it is HTML or XML, not JSON"
	case endsEarly(text):
		offset, reason = len(text), "it ends in the middle of the JSON"
	case bytes.HasPrefix(trimmed, []byte("```")):
		reason = "it starts with a Markdown fence; remove the ``` lines"
	case !endsInString(text[:offset]) && startsWithAny(text[offset:], "]", "}") && bytes.HasSuffix(bytes.TrimSpace(text[:offset]), []byte(",")):
		offset, reason = bytes.LastIndexByte(text[:offset], ','), "JSON allows no comma before a closing bracket"
	case !endsInString(text[:offset]) && startsWithAny(text[offset:], "//", "/*", "#"):
		reason = "JSON allows no comments"
	case offset < len(text) && text[offset] >= utf8.RuneSelf:
		r, _ := utf8.DecodeRune(text[offset:])
		reason = fmt.Sprintf("invalid character %q", r)
	}
	before := text[:offset]
	lineEnd := byte('\n')
	if bytes.IndexByte(text, '\n') < 0 {
		lineEnd = '\r'
	}
	return &SyntaxError{
		Line:   bytes.Count(before, []byte{lineEnd}) + 1,
		Column: utf8.RuneCount(before[bytes.LastIndexByte(before, lineEnd)+1:]) + 1,
		Reason: reason,
		Markup: isMarkup,
	}
}

func endsEarly(text []byte) bool {
	return errors.Is(json.NewDecoder(bytes.NewReader(text)).Decode(new(struct{})), io.ErrUnexpectedEOF)
}

func endsInString(text []byte) bool {
	inside := false
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '"':
			inside = !inside
		case '\\':
			i++
		}
	}
	return inside
}

func startsWithAny(text []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) })
}
