package text

import (
	"sync/atomic"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// byCluster is a property of the terminal, so the whole process shares it.
var byCluster atomic.Bool

// MeasureClusters selects how text is measured. By default each code point has its own width, as in
// wcwidth(3). A terminal in mode 2027 measures whole grapheme clusters instead. The two differ for Indic
// scripts, Thai and emoji. Text must be measured as Bubble Tea's renderer measures it, or borders move.
func MeasureClusters(on bool) { byCluster.Store(on) }

// Method returns the width method in use. Its functions also accept text with escape sequences.
func Method() ansi.Method {
	if byCluster.Load() {
		return ansi.GraphemeWidth
	}
	return ansi.WcWidth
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
