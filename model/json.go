package model

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/tidwall/gjson"
)

// MaxJSONDepth is the nesting past which JSON is refused.
const MaxJSONDepth = 100

// ErrTooDeep reports JSON that is nested past [MaxJSONDepth].
var ErrTooDeep = errors.New("JSON is nested more than 100 levels deep")

// SyntaxError reports text that is not JSON. Line and Column count from 1.
type SyntaxError struct {
	Line, Column int
	Reason       string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
}

// CheckJSON returns nil if text is one JSON value within the depth limit,
// and otherwise [ErrTooDeep] or a [*SyntaxError].
func CheckJSON(text []byte) error {
	// Depth comes first: the validator recurses.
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
	switch trimmed := bytes.TrimSpace(text); {
	case len(trimmed) == 0:
		reason = "it is empty"
	case trimmed[0] == '<':
		reason = "it is HTML or XML, not JSON"
	case reason == "unexpected end of JSON input":
		offset, reason = len(text), "it ends in the middle of the JSON"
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
	}
}
