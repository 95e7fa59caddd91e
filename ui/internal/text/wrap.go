package text

import (
	"net/netip"
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	delimiters = "/?&=;,#+|"          // these separate the parts of a URL or a list
	separators = delimiters + ".-_:@" // the others also occur inside host names and addresses
	closers    = `,.;:"')]}`          // a line should not start with these
	maxClosers = 8
	marks      = "!▸▾" // these start a warning or a folded row
)

// Wrap breaks the line at the points that [Break] chooses, and removes the spaces there.
func (l Line) Wrap(width int) []Line {
	width = max(width, 2)
	var lines []Line
	for rest := l.String(); ; {
		end := Break(rest, width, width)
		if end == len(rest) {
			return append(lines, l)
		}
		head, _ := l.cut(len(strings.TrimSuffix(rest[:end], " ")))
		lines = append(lines, head)
		next := strings.TrimLeft(rest[end:], " ")
		if next == "" {
			return lines
		}
		_, l = l.cut(len(rest) - len(next))
		rest = next
	}
}

// Hang wraps the line after a label, with a hanging indent of the label's width.
func (l Line) Hang(label Line, width int) []Line {
	indent := label.Width()
	lines := l.Wrap(width - indent)
	for i := range lines {
		lines[i] = label.Join(lines[i])
		label = Spaces(indent)
	}
	return lines
}

// WrapAfterMarks is [Line.Wrap], but if the line starts with marks such as "! ", the following lines are
// indented to stand under its text.
func (l Line) WrapAfterMarks(width int) []Line {
	whole := l.String()
	rest := whole
	for {
		mark, after, found := strings.Cut(rest, " ")
		if !found || mark == "" || strings.Trim(mark, marks) != "" {
			break
		}
		rest = after
	}
	label, words := l.cut(len(whole) - len(rest))
	return words.Hang(label, width)
}

// Cut returns the first height lines. If that ends a paragraph early, the last line gets an ellipsis,
// within width.
func Cut(lines []Line, width, height int) []Line {
	if len(lines) <= height {
		return lines
	}
	shown := slices.Clone(lines[:max(height, 0)])
	if height > 0 && !lines[height-1].IsEmpty() && !lines[height].IsEmpty() {
		shown[height-1] = shown[height-1].Add(Muted, " …").Truncate(width)
	}
	return shown
}

// Break returns how many bytes of s go on a line of width cells, if the next line has nextWidth cells.
// It prefers to break at a space. A word that is too long for a line breaks between the parts of a URL.
// Only a part that is too long itself, such as a host name, breaks after a dot or a similar separator, or
// else at the edge. The result covers at least one character. s must not contain unsafe characters.
func Break(s string, width, nextWidth int) int {
	edge, _ := fit(s, width)
	if edge == len(s) {
		return edge
	}
	if edge == 0 {
		return withinCluster(s, width)
	}
	if s[edge] == ' ' && !startsWithClosers(s[edge+1:]) {
		return edge
	}
	word := lastWord(s, edge)
	if word > 0 && firstWordFits(s[word:], nextWidth) {
		return word
	}
	if part := max(lastWordBreak(s, word, edge, delimiters), word); part > 0 && firstPartFits(s[part:], nextWidth) {
		return part
	}
	if breakAt := lastWordBreak(s, word, edge, separators); breakAt > 0 {
		return breakAt
	}
	if word > 0 {
		return word
	}
	return forcedBreak(s, edge)
}

// withinCluster breaks a first cluster that is wider than the line, such as several joined emoji.
func withinCluster(s string, width int) int {
	cluster, _ := firstCluster(s)
	for at, r := range cluster {
		if at > 0 && Width(string(r)) > 0 && Width(cluster[:at+utf8.RuneLen(r)]) > max(width, Width(cluster[:at])) {
			return at
		}
	}
	return len(cluster)
}

// lastWord returns where the last word up to edge starts, or 0 if it is the first.
func lastWord(s string, edge int) int {
	indent := edge - len(strings.TrimLeft(s[:edge], " "))
	for at := edge; at > indent; at-- {
		if s[at-1] == ' ' && !startsWithClosers(s[at:]) {
			return at
		}
	}
	return 0
}

func firstWordFits(s string, width int) bool {
	end, _ := fit(s, width)
	return end == len(s) || strings.Contains(s[:end+1], " ")
}

// firstPartFits reports whether s has a space, a delimiter or its end within width.
func firstPartFits(s string, width int) bool {
	end, _ := fit(s, width)
	return firstWordFits(s, width) || lastWordBreak(s, 0, end, delimiters) > 0
}

// lastWordBreak returns the last offset in s[from:edge] that follows one of the characters in after, or a
// wide character (scripts with wide characters use no spaces). It returns 0 if there is none.
func lastWordBreak(s string, from, edge int, after string) int {
	breakAt := 0
	for at := from; at < edge; {
		cluster, cells := firstCluster(s[at:])
		at += len(cluster)
		endsPart := isWide(cluster, cells) || strings.Contains(after, cluster) && at > from+1
		if endsPart && at <= edge && s[at] != '/' && !startsWithClosers(s[at:]) && (after == separators || !splitsPrefix(s, at)) {
			breakAt = at
		}
	}
	return breakAt
}

// isWide tells a wide character from a cluster of several narrow ones, such as a Hindi syllable.
func isWide(cluster string, cells int) bool {
	first, _ := utf8.DecodeRuneInString(cluster)
	return cells > 1 && Width(string(first)) > 1
}

// splitsPrefix reports whether at is between the address and the length of a prefix such as 192.0.2.0/24.
func splitsPrefix(s string, at int) bool {
	if s[at-1] != '/' || s[at] < '0' || s[at] > '9' {
		return false
	}
	before := s[:at-1]
	_, err := netip.ParseAddr(before[len(strings.TrimRight(before, "0123456789abcdefABCDEF.:")):])
	return err == nil
}

// forcedBreak moves a break at edge to the left, so that it neither leaves closing punctuation alone
// on the next line nor splits an escape such as \u202e.
func forcedBreak(s string, edge int) int {
	at := edge
	for at > 0 && startsWithClosers(s[at:]) {
		at, _ = fit(s, Width(s[:at])-1)
	}
	if slash := strings.LastIndexByte(s[:at], '\\'); slash > 0 && s[slash-1] != '\\' {
		if slash == at-1 || s[slash+1] == 'u' && at-slash < len(`\u202e`) {
			return slash
		}
	}
	if at == 0 {
		return edge
	}
	return at
}

// startsWithClosers reports whether the first word of s is only closing punctuation.
func startsWithClosers(s string) bool {
	word, _, _ := strings.Cut(s[:min(len(s), maxClosers+1)], " ")
	return word != "" && len(word) <= maxClosers && strings.Trim(word, closers) == ""
}
