package whois

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// textLine is a line of a reply, taken apart.
type textLine struct {
	text   string // without the space around it and a comment's mark; "" for a blank line
	indent int
	// key is in lower case, with one space between its words. It is "" if the line has none.
	key, value string
	isComment  bool
	isRule     bool // nothing but dashes or the like
}

const (
	longestKey  = 48
	longestLine = 4096 // the rest of a line is shown, but not read
)

func splitLines(content string) []textLine {
	content = strings.ReplaceAll(strings.ReplaceAll(content, "\r\r\n", "\n"), "\r\n", "\n")
	content = strings.ReplaceAll(content, "\r", "\n")
	var lines []textLine
	wasBlank := true
	for raw := range strings.SplitSeq(content, "\n") {
		line := parseLine(raw)
		isBlank := line.text == "" && !line.isRule
		if !isBlank || !wasBlank {
			lines = append(lines, line)
		}
		wasBlank = isBlank
	}
	return lines
}

func parseLine(raw string) textLine {
	isCut := len(raw) > longestLine
	if isCut {
		raw = strings.ToValidUTF8(raw[:longestLine], "")
	}
	text := strings.TrimSpace(raw)
	if text == "" {
		return textLine{}
	}
	line := textLine{indent: indentOf(raw), isComment: strings.ContainsRune("%#;>", rune(text[0]))}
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

// cutKey reads "Key: value", "Key.....: value", "Key:.....value" and "[Key] value".
func cutKey(text string) (key, value string) {
	text = withoutItemMark(text)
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
	// A host with its address, or a date with its time, has a colon too.
	if len(key) > longestKey || strings.ContainsAny(key, ".@") || isInsideTime(key, value) {
		return "", ""
	}
	if strings.HasPrefix(value, "..") {
		value = strings.TrimLeft(value, ".")
	}
	return plainWords(key), strings.TrimSpace(strings.TrimLeft(value, ":"))
}

// withoutItemMark reads "a. [Key] value" and "1a. Key: value". A bare "1." is more often a term of use.
func withoutItemMark(text string) string {
	mark, rest, _ := strings.Cut(text, ". ")
	rest = strings.TrimSpace(rest)
	letter := strings.TrimLeft(mark, "0123456789")
	if len(letter) == 1 && rest != "" && (letter != mark || rest[0] == '[') {
		return rest
	}
	return text
}

// cutAtLeader reads "Key.....value" and "Key. . . . value".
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
	isApart := false
	for _, r := range text {
		if !isWordRune(r) {
			isApart = plain.Len() > 0
			continue
		}
		if isApart {
			plain.WriteByte(' ')
		}
		plain.WriteRune(unicode.ToLower(r))
		isApart = false
	}
	return plain.String()
}

// phrases is a list of plain words or runs of them, with "|" around each.
// As a constant it costs nothing at start-up.
type phrases string

// has reports whether the plain words are one of the phrases.
func (p phrases) has(words string) bool {
	return words != "" && strings.Contains(string(p), "|"+words+"|")
}

// within returns the first of the phrases that is among the plain words, or "".
func (p phrases) within(words string) string {
	padded := " " + words + " "
	for phrase := range strings.SplitSeq(string(p), "|") {
		if phrase != "" && strings.Contains(words, phrase) && strings.Contains(padded, " "+phrase+" ") {
			return phrase
		}
	}
	return ""
}

// cutFrom returns the plain words after the first phrase that they start with.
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
