// Package text provides styled lines for the panels and the commands. All text in a line passes
// through [Escape], so nothing from a server, a file or the query can reach the terminal as a control
// code.
package text

import "unicode/utf8"

const hex = "0123456789abcdef"

// Unsafe reports whether r could control a terminal, or reorder or hide text: C0, DEL, C1, the bidi
// controls, line separators and invisible spaces.
func Unsafe(r rune) bool {
	if r < 0x2000 {
		return r < ' ' || r >= 0x7f && r < 0xa0 || r == 0xad || r == 0x61c
	}
	return r == 0x200b || r == 0x200e || r == 0x200f || r >= 0x2028 && r <= 0x202e || r >= 0x2060 && r <= 0x206f || r == 0xfeff
}

// Escape writes unsafe characters as \uXXXX and bytes that are not UTF-8 as \xXX.
func Escape(s string) string {
	if isPrintableASCII(s) {
		return s
	}
	escaped := make([]byte, 0, len(s)+8)
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == utf8.RuneError && size == 1:
			escaped = append(escaped, '\\', 'x', hex[s[0]>>4], hex[s[0]&15])
		case Unsafe(r):
			escaped = appendEscape(escaped, r)
		default:
			escaped = append(escaped, s[:size]...)
		}
		s = s[size:]
	}
	return string(escaped)
}

func appendEscape(dst []byte, r rune) []byte {
	return append(dst, '\\', 'u', hex[r>>12&15], hex[r>>8&15], hex[r>>4&15], hex[r&15])
}

// AppendJSONString appends s as a JSON string that is safe for a terminal.
func AppendJSONString(dst []byte, s string) []byte {
	dst = append(dst, '"')
	start := 0
	for i := 0; i < len(s); {
		if c := s[i]; isPrintable(c) && c != '"' && c != '\\' {
			i++
			continue
		}
		dst = append(dst, s[start:i]...)
		r, size := utf8.DecodeRuneInString(s[i:])
		switch {
		case r == '"', r == '\\':
			dst = append(dst, '\\', s[i])
		case Unsafe(r), r == utf8.RuneError:
			dst = appendEscape(dst, r)
		default:
			dst = append(dst, s[i:i+size]...)
		}
		i += size
		start = i
	}
	return append(append(dst, s[start:]...), '"')
}

// AppendJSON appends valid JSON with its unsafe characters escaped, which does not change its meaning.
// Line breaks between values are preserved.
func AppendJSON(dst, json []byte) []byte {
	for len(json) > 0 {
		r, size := utf8.DecodeRune(json)
		if Unsafe(r) && r != '\n' {
			dst = appendEscape(dst, r)
		} else {
			dst = append(dst, json[:size]...)
		}
		json = json[size:]
	}
	return dst
}

// Shorten truncates s to limit characters, and adds an ellipsis if it was longer.
func Shorten(s string, limit int) string {
	count := 0
	for at := range s {
		count++
		if count > limit {
			return s[:at] + "…"
		}
	}
	return s
}

func isPrintable(c byte) bool { return ' ' <= c && c <= '~' }

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if !isPrintable(s[i]) {
			return false
		}
	}
	return true
}
