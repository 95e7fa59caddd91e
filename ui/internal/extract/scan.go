package extract

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// The classes of a byte. A word is a run of bytes that a host name can have.
const (
	classDigit uint8 = 1 << iota
	classLetter
	classDot
	classDash // or underscore
	classHigh // a part of a character outside ASCII
	classHex
	classBreak // ends a path

	classWord = classDigit | classLetter | classDot | classDash | classHigh
)

var classes = func() (table [256]uint8) {
	for class, members := range [...]string{
		"0123456789", "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", ".", "-_", "",
		"0123456789abcdefABCDEF", " \t\r\n\"'`<>()[]{},;|:",
	} {
		for _, c := range []byte(members) {
			table[c] |= 1 << class
		}
	}
	for c := utf8.RuneSelf; c < len(table); c++ {
		table[c] = classHigh
	}
	return table
}()

func is(c, class uint8) bool { return classes[c]&class != 0 }

// line is one cleaned line of text.
type line []byte

// at returns the byte at i, or a space outside the line.
func (l line) at(i int) byte {
	if i < 0 || i >= len(l) {
		return ' '
	}
	return l[i]
}

func (l line) hasAt(i int, text string) bool {
	return i >= 0 && i+len(text) <= len(l) && string(l[i:i+len(text)]) == text
}

// skip returns the index of the first byte from i on that is not in the class.
func (l line) skip(i int, class uint8) int {
	for i < len(l) && is(l[i], class) {
		i++
	}
	return i
}

// wordBefore returns the word, or the name of the field, that precedes i: "host" in `"host": "a.com"`.
func (l line) wordBefore(i int) []byte {
	const maxGap, maxLength = 24, 40
	end := i
	for end > 0 && i-end < maxGap && bytes.IndexByte([]byte(" \t\"'=:>[(<"), l[end-1]) >= 0 {
		end--
	}
	start := end
	for start > 0 && end-start < maxLength && is(l[start-1], classWord) {
		start--
	}
	return l[start:end]
}

// scanText searches text that is in memory, and says where it came from.
func (e *Extractor) scanText(text []byte, place Places) {
	e.place, e.afterSoftBreak = place, false
	for raw := range bytes.Lines(text) {
		e.scanLine(bytes.TrimRight(raw, "\r\n"))
	}
}

// scanLine finds the indicators of one line, in a single pass.
func (e *Extractor) scanLine(raw []byte) {
	l := e.cleaner.clean(raw)
	inPath := false // after a slash, words are names of files and products
	for i := 0; i < len(l); {
		class := classes[l[i]]
		if class&classWord == 0 {
			if l[i] == ':' && l.at(i+1) == ':' && !is(l.at(i-1), classWord) {
				i = max(e.scanIPv6(l, i), i+1) - 1
			}
			inPath = l[i] == '/' || inPath && class&classBreak == 0
			i++
			continue
		}
		start := i
		for i++; i < len(l) && classes[l[i]]&classWord != 0; i++ {
			class |= classes[l[i]]
		}
		next := l.at(i)
		switch {
		case next == ':' && l.hasAt(i, "://"):
			scheme := l.schemeStart(start, i)
			if class&classHigh != 0 && !inPath { // Chinese and Japanese have no space before a URL
				e.scanDotted(l, start, scheme)
			}
			i = e.scanURL(l, scheme, i)
		case inPath:
			if class&classLetter == 0 && class&classDot != 0 {
				e.scanAfterSlash(l, start, i)
			}
		case l.at(start-1) == '"' && class&classLetter != 0 && l.startsUserAgent(start, i, class):
			i = e.scanUserAgent(l, start)
		case class&classDot != 0:
			e.scanDotted(l, start, i)
		case l[start]|0x20 == 'a' && l.at(start+1)|0x20 == 's':
			e.scanASN(l, start, i)
		case next == ':':
			i = max(e.scanIPv6(l, start), i)
		}
	}
	e.afterSoftBreak = l.at(len(l)-1) == '=' && is(l.at(len(l)-2), classWord)
}

// startsUserAgent reports whether the quoted text that starts with this word is a list of products,
// as in "curl/8.5.0", or stands where a web server logs the user agent.
func (l line) startsUserAgent(start, end int, class uint8) bool {
	if class&classDot != 0 || l.at(end) == ':' {
		return false
	}
	return l.at(end) == '/' && is(l.at(end+1), classDigit) ||
		l.hasAt(start-3, `" "`) && l.at(end) == ' ' && bytes.Contains(l[:min(start, 1024)], []byte(" HTTP/"))
}

// scanUserAgent takes only the URLs from a user agent, since its versions can look like addresses.
func (e *Extractor) scanUserAgent(l line, start int) (end int) {
	end = len(l)
	if length := bytes.IndexByte(l[start:], '"'); length >= 0 {
		end = start + length
	}
	e.scanURLs(l[start:end])
	return end
}

// scanDotted reads a word that has a dot. An ellipsis or a dash between words separates them.
func (e *Extractor) scanDotted(l line, start, end int) {
	for start < end {
		start = min(l.skip(start, classDot), end)
		stop := start + firstPart(l[start:end])
		from, to := start, stop
		for from < to && l[from] == '-' {
			from++
		}
		for from < to && is(l[to-1], classDot|classDash) {
			to--
		}
		if from < to && l[from] == '_' && to < stop && l[to] == '_' { // emphasis in Markdown
			from = l.skip(from, classDash)
		}
		if from < to && !e.scanIPv4(l, from, to) {
			e.scanName(l, from, to)
		}
		start = stop
		if stop < end && !is(l[stop], classDot) {
			if c, size := utf8.DecodeRune(l[stop:]); !isNameRune(c) {
				start += size
			}
		}
	}
}

// firstPart returns the length of word up to an ellipsis, to punctuation outside ASCII, or to a change
// between ASCII and a script that is written without spaces.
func firstPart(word []byte) int {
	previous := '.'
	for at := 0; at < len(word); {
		c, size := rune(word[at]), 1
		if c >= utf8.RuneSelf {
			c, size = utf8.DecodeRune(word[at:])
		}
		switch {
		case c == '.' && previous == '.' && at > 0:
			return at
		case c < utf8.RuneSelf && previous < utf8.RuneSelf:
		case !isNameRune(c), c != '.' && previous != '.' && lacksSpaces(c) != lacksSpaces(previous):
			return at
		}
		previous, at = c, at+size
	}
	return len(word)
}

func isNameRune(c rune) bool {
	return c < utf8.RuneSelf || unicode.In(c, unicode.L, unicode.M, unicode.Nd)
}

func lacksSpaces(c rune) bool {
	return c == 'ー' || unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul, unicode.Thai)
}
