package text

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

const (
	separators  = "/?&=.-_:;,@#+|" // a long word may break after these
	closers     = `,.;:"')]}`      // these stay with what they follow
	mostClosers = 8
)

// Wrap breaks the line where [Break] says, and drops the blanks there.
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

// Hang wraps the line after a label, and indents what follows to match.
func (l Line) Hang(label Line, width int) []Line {
	indent := label.Width()
	lines := l.Wrap(width - indent)
	for i := range lines {
		lines[i] = label.Join(lines[i])
		label = Spaces(indent)
	}
	return lines
}

// Break returns how many bytes of s go on a line of width cells, when the next
// has nextWidth. It breaks at a blank. A word that no line can hold breaks after
// a separator such as "/", or else at the edge. At least one character is taken.
// s must hold no unsafe character.
func Break(s string, width, nextWidth int) int {
	edge, _ := fit(s, width)
	if edge == len(s) {
		return edge
	}
	if edge == 0 {
		first, _ := firstCluster(s)
		return len(first)
	}
	if s[edge] == ' ' && !dangles(s[edge+1:]) {
		return edge
	}
	word := lastWord(s, edge)
	if word > 0 && firstWordFits(s[word:], nextWidth) {
		return word
	}
	if joint := lastJoint(s, word, edge); joint > 0 {
		return joint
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
		if s[at-1] == ' ' && !dangles(s[at:]) {
			return at
		}
	}
	return 0
}

func firstWordFits(s string, width int) bool {
	end, _ := fit(s, width)
	return end == len(s) || strings.Contains(s[:end+1], " ")
}

// lastJoint returns the last place in s[from:edge] that follows a separator or
// a wide character, whose scripts have no blanks. It returns 0 if there is none.
func lastJoint(s string, from, edge int) int {
	joint := 0
	for at := from; at < edge; {
		cluster, cells := firstCluster(s[at:])
		at += len(cluster)
		endsPart := cells > 1 || strings.Contains(separators, cluster) && at > from+1
		if endsPart && at <= edge && s[at] != '/' && !dangles(s[at:]) {
			joint = at
		}
	}
	return joint
}

// forcedBreak moves a break at edge back, so that it neither strands closing
// punctuation nor splits an escape such as \u202e.
func forcedBreak(s string, edge int) int {
	at := edge
	for at > 0 && dangles(s[at:]) {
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

// dangles reports whether s starts with a word of closing punctuation alone.
func dangles(s string) bool {
	word, _, _ := strings.Cut(s[:min(len(s), mostClosers+1)], " ")
	return word != "" && len(word) <= mostClosers && strings.Trim(word, closers) == ""
}

// fit returns the bytes and the cells of the longest start of s that fits in width.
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
