package extract

import (
	"bytes"
	"html"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"whither/model"
)

// cleaner undoes escapes and defanging, and removes what is invisible. Most lines need none of that,
// and are not copied.
type cleaner struct {
	buffer   []byte
	refanged []int // the positions of the dots that were defanged, in order
}

// wasRefanged reports whether the author defanged the word at these positions of the last line.
func (c *cleaner) wasRefanged(start, end int) bool {
	at, _ := slices.BinarySearch(c.refanged, start)
	return at < len(c.refanged) && c.refanged[at] < end
}

// startsEscape marks the bytes that an escape, a defanged form or an invisible character can start with.
var startsEscape = func() (table [256]bool) {
	for c := range table {
		table[c] = c >= utf8.RuneSelf || bytes.IndexByte([]byte("\\[({#&\x1b"), byte(c)) >= 0
	}
	return table
}()

// clean returns the line to scan, which is valid until the next call.
func (c *cleaner) clean(raw []byte) line {
	if !utf8.Valid(raw) {
		raw, _ = model.DecodeText(raw)
	}
	l, out, copied := line(raw), c.buffer[:0], 0
	c.refanged = c.refanged[:0]
	isJSON := bytes.IndexByte(raw, '\\') >= 0 && bytes.Contains(raw, []byte(`":`))
	for at := 0; at < len(l); at++ {
		if !startsEscape[l[at]] {
			continue
		}
		plain, size := l.replacement(at, isJSON)
		if size == 0 {
			continue
		}
		out = append(out, l[copied:at]...)
		if isDefanged := is(l[at], classBreak); isDefanged { // as in "example [.] com"
			if l.hasAt(at+size, " ") && bytes.HasSuffix(out, []byte(" ")) {
				out, size = out[:len(out)-1], size+1
			}
			c.refanged = append(c.refanged, len(out))
		}
		out, copied = append(out, plain...), at+size
		at = copied - 1
	}
	if copied == 0 {
		return l
	}
	out = append(out, l[copied:]...)
	c.buffer = out
	return out
}

// replacement returns the plain form of what starts at l[at], and the size of that. The size is 0 if it
// is plain already.
func (l line) replacement(at int, isJSON bool) (plain string, size int) {
	switch l[at] {
	case '\\':
		return l.unescaped(at, isJSON)
	case '[', '(', '{':
		return l.refanged(at)
	case '#': // rsyslog writes a tab or a line break in octal
		if l.hasAt(at, "#011") || l.hasAt(at, "#012") || l.hasAt(at, "#015") {
			return " ", len("#012")
		}
	case '&':
		if end := l.skip(at+2, classLetter|classDigit); l.at(end) == ';' {
			return html.UnescapeString(string(l[at : end+1])), end + 1 - at
		}
	case '\x1b':
		end := at + len("\x1b[")
		for is(l.at(end), classDigit) || l.at(end) == ';' {
			end++
		}
		if l.at(at+1) == '[' && is(l.at(end), classLetter) {
			return "", end + 1 - at
		}
	default:
		if c, size := utf8.DecodeRune(l[at:]); unicode.Is(unicode.Cf, c) {
			return "", size
		} else if unicode.IsSpace(c) {
			return " ", size
		}
	}
	return "", 0
}

// unescaped reads a backslash. Outside JSON, "\n" is more often a part of a Windows path.
func (l line) unescaped(at int, isJSON bool) (plain string, size int) {
	switch next := l.at(at + 1); {
	case next == '/', next == '"', next == '.' && is(l.at(at-1), classLetter|classDigit), next == '\\' && isJSON:
		return string(rune(next)), 2
	case !isJSON:
	case next == 'n', next == 'r', next == 't':
		return " ", 2
	case next == 'u' && at+6 <= len(l):
		if code, err := strconv.ParseUint(string(l[at+2:at+6]), 16, 16); err == nil {
			return string(rune(code)), 6
		}
	}
	return "", 0
}

// refanged reads the forms that analysts use to make an indicator unclickable, such as [.] and (at).
func (l line) refanged(at int) (plain string, size int) {
	closing := "])}"[bytes.IndexByte([]byte("[({"), l[at])]
	length := bytes.IndexByte(l[at:min(at+len("[ dot ]"), len(l))], closing)
	if length < 0 {
		return "", 0
	}
	switch inner := string(bytes.ToLower(bytes.TrimSpace(l[at+1 : at+length]))); inner {
	case ".", ":", "://", "/", "//", "@":
		return inner, length + 1
	case "dot":
		return ".", length + 1
	case "at":
		return "@", length + 1
	}
	return "", 0
}
