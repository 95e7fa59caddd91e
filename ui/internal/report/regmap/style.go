package regmap

import (
	"slices"
	"strings"

	"whither/ui/internal/coverage"
	"whither/ui/internal/text"
)

// shareStyle is the letter and colour that identify a server on a map.
type shareStyle struct {
	letter string
	colour int
}

// rirStyles gives each RIR the same style on every map.
var rirStyles = map[string]shareStyle{
	"ARIN": {"A", 0}, "APNIC": {"P", 1}, "RIPE NCC": {"R", 2}, "LACNIC": {"L", 3}, "AFRINIC": {"F", 4},
	"North RIR": {"N", 0}, "South RIR": {"S", 1},
}

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// shareStyles has the styles of a map's largest shares, by rank.
type shareStyles []shareStyle

func newShareStyles(m *coverage.Map) shareStyles {
	styles := make(shareStyles, min(len(m.Shares), len(alphabet)))
	for i := range styles {
		styles[i] = rirStyles[m.Shares[i].Name]
	}
	for i := range styles {
		if styles[i].letter == "" {
			styles[i] = shareStyle{styles.freeLetter(ShareName(m.Shares[i])), styles.freeColour(i)}
		}
	}
	return styles
}

// freeLetter returns an unused letter, from the name if possible.
func (l shareStyles) freeLetter(name string) string {
	for _, letter := range strings.ToUpper(strings.TrimPrefix(name, "rdap.")) + alphabet {
		isTaken := slices.ContainsFunc(l, func(style shareStyle) bool { return style.letter == string(letter) })
		if !isTaken && strings.ContainsRune(alphabet, letter) {
			return string(letter)
		}
	}
	return "*"
}

func (l shareStyles) freeColour(rank int) int {
	for colour := range text.Colours {
		if !slices.ContainsFunc(l, func(style shareStyle) bool { return style.letter != "" && style.colour == colour }) {
			return colour
		}
	}
	return rank
}

func (l shareStyles) of(share *coverage.Share) shareStyle {
	if share.Rank < len(l) {
		return l[share.Rank]
	}
	return shareStyle{"*", share.Rank}
}

// in returns the role and letter for a cell. The letter is in lower case unless one entry covers
// the whole cell. The colour is solid if one server covers the whole cell.
func (l shareStyle) in(cell *coverage.Cell) (text.Role, string) {
	lower := strings.ToLower(strings.Replace(l.letter, "*", "+", 1))
	switch {
	case cell.IsPartial() || len(cell.Shares) > 1:
		return text.MapLetter(l.colour), lower
	case cell.IsMixed():
		return text.MapFill(l.colour), lower
	}
	return text.MapFill(l.colour), l.letter
}
