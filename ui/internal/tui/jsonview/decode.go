package jsonview

import (
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"whither/ui/internal/text"
)

const escapeBytes = len(`\u6771`)

// readable respells the strings of JSON as they are to be shown: \/ and \u6771
// become their characters, and unsafe characters become escapes. The result is
// JSON with the same meaning, so drawing, searching and copying share one text.
func readable(json []byte) []byte {
	var respelt []byte
	copied := 0
	for at := 0; at < len(json); {
		if c := json[at]; c != '\\' && c <= '~' {
			at++
			continue
		}
		r, size, respell := nextCharacter(json[at:])
		if respell {
			if respelt == nil {
				respelt = make([]byte, 0, len(json))
			}
			respelt = append(respelt, json[copied:at]...)
			respelt = appendCharacter(respelt, r)
			copied = at + size
		}
		at += size
	}
	if respelt == nil {
		return json
	}
	return append(respelt, json[copied:]...)
}

// nextCharacter reads one character of a string, and says whether its spelling may have to change.
func nextCharacter(s []byte) (r rune, size int, respell bool) {
	if s[0] != '\\' {
		r, size = utf8.DecodeRune(s)
		return r, size, text.Unsafe(r) || r == utf8.RuneError
	}
	if s[1] != 'u' {
		return rune(s[1]), 2, s[1] == '/'
	}
	r = codeUnit(s)
	if !utf16.IsSurrogate(r) {
		return r, escapeBytes, true
	}
	if pair := utf16.DecodeRune(r, codeUnit(s[escapeBytes:])); pair != utf8.RuneError {
		return pair, 2 * escapeBytes, true
	}
	return r, escapeBytes, false // half a pair is no character
}

// codeUnit returns the number in the \uXXXX that s starts with, or 0.
func codeUnit(s []byte) rune {
	if len(s) < escapeBytes || s[0] != '\\' || s[1] != 'u' {
		return 0
	}
	unit, _ := strconv.ParseUint(string(s[2:escapeBytes]), 16, 16)
	return rune(unit)
}

func appendCharacter(dst []byte, r rune) []byte {
	switch {
	case r == '"', r == '\\':
		return append(dst, '\\', byte(r))
	case text.Unsafe(r):
		return fmt.Appendf(dst, `\u%04x`, r)
	}
	return utf8.AppendRune(dst, r)
}
