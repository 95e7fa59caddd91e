package whois

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// textLine is a parsed line of a reply.
type textLine struct {
	text   string // without surrounding space and comment marker; "" for a blank line
	indent int
	offset int  // where the line starts in the content
	marker byte // its first character, such as the comment marker
	// key is in lower case, with one space between its words. It is "" if the line has none.
	key, value string
	isComment  bool
	isRule     bool // a horizontal rule: only dashes or similar characters
}

const (
	maxKeyBytes  = 48
	maxLineBytes = 4096 // the rest of a line is shown, but not parsed
)

func splitLines(content string) []textLine {
	var lines []textLine
	wasBlank := true
	for rest, hasMore := content, true; hasMore; {
		offset := len(content) - len(rest)
		var raw string
		raw, rest, hasMore = cutLine(rest)
		line := parseLine(raw)
		line.offset = offset
		isBlank := line.text == "" && !line.isRule
		if !isBlank || !wasBlank {
			lines = append(lines, line)
		}
		wasBlank = isBlank
	}
	return lines
}

// cutLine cuts text at the first line ending: LF, CR, CRLF, or the CRCRLF that some servers send.
func cutLine(text string) (line, rest string, found bool) {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return text, "", false
	}
	for _, ending := range [...]string{"\r\r\n", "\r\n"} {
		if rest, ok := strings.CutPrefix(text[end:], ending); ok {
			return text[:end], rest, true
		}
	}
	return text[:end], text[end+1:], true
}

func parseLine(raw string) textLine {
	isCut := len(raw) > maxLineBytes
	if isCut {
		raw = strings.ToValidUTF8(raw[:maxLineBytes], "")
	}
	text := strings.TrimSpace(raw)
	if text == "" {
		return textLine{}
	}
	line := textLine{indent: indentOf(raw), marker: text[0], isComment: strings.ContainsRune("%#;>", rune(text[0]))}
	line.text = strings.TrimLeft(text, "%#;>* \t")
	if strings.Trim(line.text, "-=_*~+ ") == "" {
		return textLine{isRule: len(text) > 2}
	}
	if !isCut {
		line.key, line.value = cutKey(line.text)
	}
	return line
}

func indentOf(raw string) int {
	const tabWidth = 8
	space := raw[:len(raw)-len(strings.TrimLeft(raw, " \t"))]
	return len(space) + strings.Count(space, "\t")*(tabWidth-1)
}

// cutKey splits "Key: value", "Key.....: value", "Key:.....value" and "[Key] value".
func cutKey(text string) (key, value string) {
	text = withoutListMarker(text)
	separator := ":"
	if text[0] == '[' {
		separator = "]"
	}
	key, value, ok := strings.Cut(text, separator)
	if !ok {
		key, value, ok = cutAtLeader(text)
	}
	if !ok || strings.HasPrefix(value, "//") {
		return "", ""
	}
	key = strings.Replace(key, "(es)", "es", 1)
	key, _, _ = strings.Cut(key, "(")
	key = strings.TrimRight(key, ". \t")
	// An IPv6 address after a host name, or a time after a date, also contains a colon.
	if len(key) > maxKeyBytes || strings.ContainsAny(key, ".@") || isInsideTime(key, value) {
		return "", ""
	}
	if strings.HasPrefix(value, "..") {
		value = strings.TrimLeft(value, ".")
	}
	return plainWords(key), strings.TrimSpace(strings.TrimLeft(value, ":"))
}

// withoutListMarker removes the list marker from "a. [Key] value" and "1a. Key: value". A plain "1." is
// kept, because it usually numbers the terms of use.
func withoutListMarker(text string) string {
	mark, rest, _ := strings.Cut(text, ". ")
	rest = strings.TrimSpace(rest)
	letter := strings.TrimLeft(mark, "0123456789")
	if len(letter) == 1 && rest != "" && (letter != mark || rest[0] == '[') {
		return rest
	}
	return text
}

// cutAtLeader splits "Key.....value" and "Key. . . . value".
func cutAtLeader(text string) (key, value string, ok bool) {
	key, value, ok = strings.Cut(text, "....")
	if !ok {
		key, value, ok = strings.Cut(text, ". . . .")
	}
	return key, strings.TrimLeft(value, ". "), ok
}

func isInsideTime(before, after string) bool {
	return len(before) > 1 && after != "" && isDigits(before[len(before)-2:]) && isDigits(after[:1])
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// plainWords returns the words of a text in lower case, with one space between them.
func plainWords(text string) string {
	var plain strings.Builder
	plain.Grow(len(text))
	needsSpace := false
	for _, r := range text {
		if !isWordRune(r) {
			needsSpace = plain.Len() > 0
			continue
		}
		if needsSpace {
			plain.WriteByte(' ')
		}
		plain.WriteRune(unicode.ToLower(r))
		needsSpace = false
	}
	return plain.String()
}

// phrases is a list of phrases in the form of plainWords, with "|" around each. It is a string so that
// the lists are constants, which cost nothing at start-up.
type phrases string

// has reports whether words equals one of the phrases.
func (p phrases) has(words string) bool {
	return words != "" && strings.Contains(string(p), "|"+words+"|")
}

// within returns the first phrase that occurs in words, or "".
func (p phrases) within(words string) string {
	padded := " " + words + " "
	for phrase := range strings.SplitSeq(string(p), "|") {
		if phrase != "" && strings.Contains(words, phrase) && strings.Contains(padded, " "+phrase+" ") {
			return phrase
		}
	}
	return ""
}

// cutFrom removes the first phrase that is a prefix of words, and returns the rest.
func (p phrases) cutFrom(words string) (rest string, ok bool) {
	if words == "" || !strings.Contains(string(p), "|"+firstWord(words)) {
		return words, false
	}
	for phrase := range strings.SplitSeq(string(p), "|") {
		if rest, ok := strings.CutPrefix(words, phrase); ok && phrase != "" && (rest == "" || rest[0] == ' ') {
			return strings.TrimPrefix(rest, " "), true
		}
	}
	return words, false
}

func startsLower(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLower(first)
}

func firstWord(text string) string {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end]
	}
	return text
}
