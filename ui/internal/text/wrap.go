package text

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

const (
	separators = "/?&=.-_:;,@#+|" // a long word may break after these
	closers    = `,.;:"')]}`      // a line should not start with these
	maxClosers = 8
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

// Break returns how many bytes of s go on a line of width cells, if the next line has nextWidth cells.
// It prefers to break at a space. A word that is too long for a line breaks after a separator such as
// "/", or else at the edge. The result covers at least one character. s must not contain unsafe
// characters.
func Break(s string, width, nextWidth int) int {
	edge, _ := fit(s, width)
	if edge == len(s) {
		return edge
	}
	if edge == 0 {
		first, _ := firstCluster(s)
		return len(first)
	}
	if s[edge] == ' ' && !startsWithClosers(s[edge+1:]) {
		return edge
	}
	word := lastWord(s, edge)
	if word > 0 && firstWordFits(s[word:], nextWidth) {
		return word
	}
	if breakAt := lastWordBreak(s, word, edge); breakAt > 0 {
		return breakAt
	}
	if word > 0 {
		return word
	}
	return forcedBreak(s, edge)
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

// lastWordBreak returns the last offset in s[from:edge] that follows a separator or a wide character
// (scripts with wide characters use no spaces). It returns 0 if there is none.
func lastWordBreak(s string, from, edge int) int {
	breakAt := 0
	for at := from; at < edge; {
		cluster, cells := firstCluster(s[at:])
		at += len(cluster)
		endsPart := cells > 1 || strings.Contains(separators, cluster) && at > from+1
		if endsPart && at <= edge && s[at] != '/' && !startsWithClosers(s[at:]) {
			breakAt = at
		}
	}
	return breakAt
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

// fit returns the length in bytes and in cells of the longest prefix of s that fits in width.
func fit(s string, width int) (length, used int) {
	for length < len(s) {
		cluster, cells := firstCluster(s[length:])
		if used+cells > width {
			break
		}
		length += len(cluster)
		used += cells
	}
	return length, used
}

func firstCluster(s string) (cluster string, cells int) {
	if s[0] < utf8.RuneSelf && (len(s) == 1 || s[1] < utf8.RuneSelf) {
		return s[:1], 1
	}
	return ansi.FirstGraphemeCluster(s, ansi.GraphemeWidth)
}
