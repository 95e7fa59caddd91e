package text

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// byCodePoint is a property of the terminal, so the whole process shares it.
var byCodePoint atomic.Bool

// MeasureClusters selects how text is measured: by whole grapheme clusters, as a terminal in mode 2027
// does, or by code point, as wcwidth(3) does. The two differ for Indic scripts, Thai and emoji. The
// explorer must measure as Bubble Tea's renderer does, or borders move. The default is clusters,
// because measuring by code point first fills a table of 2 MB, which would slow every command by a
// fifth.
func MeasureClusters(on bool) { byCodePoint.Store(!on) }

// Method returns the width method in use. Its functions also accept text with escape sequences.
func Method() ansi.Method {
	if byCodePoint.Load() {
		return ansi.WcWidth
	}
	return ansi.GraphemeWidth
}

// Width returns the width of s in cells. s must not contain unsafe characters.
func Width(s string) int {
	if isPrintableASCII(s) {
		return len(s)
	}
	return Method().StringWidth(s)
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
	return ansi.FirstGraphemeCluster(s, Method())
}
