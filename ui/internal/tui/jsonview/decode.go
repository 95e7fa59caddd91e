package jsonview

import (
	"fmt"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"whither/ui/internal/text"
)

const escapeBytes = len(`\u6771`)

// normalizeStrings rewrites JSON strings for display: \/ and \u6771 are decoded, and unsafe characters
// are escaped. The result is equivalent JSON, so drawing, searching and copying can share one text.
func normalizeStrings(json []byte) []byte {
	var out []byte
	copied := 0
	for at := 0; at < len(json); {
		if c := json[at]; c != '\\' && c <= '~' {
			at++
			continue
		}
		r, size, reencode := nextCharacter(json[at:])
		if reencode {
			if out == nil {
				out = make([]byte, 0, len(json))
			}
			out = append(out, json[copied:at]...)
			out = appendCharacter(out, r)
			copied = at + size
		}
		at += size
	}
	if out == nil {
		return json
	}
	return append(out, json[copied:]...)
}

// nextCharacter reads one character of a string, and reports whether it may need to be re-encoded.
func nextCharacter(s []byte) (r rune, size int, reencode bool) {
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
	return r, escapeBytes, false // an unpaired surrogate stays escaped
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
