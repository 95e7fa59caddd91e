package regmap

import (
	"slices"
	"strings"

	"whither/ui/internal/coverage"
	"whither/ui/internal/text"
)

// shareLook is how a server is told from the others on a map.
type shareLook struct {
	letter string
	colour int
}

// usualLooks keep each RIR the same on every map.
var usualLooks = map[string]shareLook{
	"ARIN": {"A", 0}, "APNIC": {"P", 1}, "RIPE NCC": {"R", 2}, "LACNIC": {"L", 3}, "AFRINIC": {"F", 4},
	"North RIR": {"N", 0}, "South RIR": {"S", 1},
}

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// shareLooks has the looks of a map's largest shares, by rank.
type shareLooks []shareLook

func newShareLooks(m *coverage.Map) shareLooks {
	looks := make(shareLooks, min(len(m.Shares), len(alphabet)))
	for i := range looks {
		looks[i] = usualLooks[m.Shares[i].Name]
	}
	for i := range looks {
		if looks[i].letter == "" {
			looks[i] = shareLook{looks.freeLetter(ShareName(m.Shares[i])), looks.freeColour(i)}
		}
	}
	return looks
}

// freeLetter prefers a letter of the name.
func (l shareLooks) freeLetter(name string) string {
	for _, letter := range strings.ToUpper(strings.TrimPrefix(name, "rdap.")) + alphabet {
		isTaken := slices.ContainsFunc(l, func(look shareLook) bool { return look.letter == string(letter) })
		if !isTaken && strings.ContainsRune(alphabet, letter) {
			return string(letter)
		}
	}
	return "*"
}

func (l shareLooks) freeColour(rank int) int {
	for colour := range text.Colours {
		if !slices.ContainsFunc(l, func(look shareLook) bool { return look.letter != "" && look.colour == colour }) {
			return colour
		}
	}
	return rank
}

func (l shareLooks) of(share *coverage.Share) shareLook {
	if share.Rank < len(l) {
		return l[share.Rank]
	}
	return shareLook{"*", share.Rank}
}

// in returns the look in a cell. A small letter marks one that is not all one
// entry's, and a full colour one that is all one server's.
func (l shareLook) in(cell *coverage.Cell) (text.Role, string) {
	small := strings.ToLower(strings.Replace(l.letter, "*", "+", 1))
	switch {
	case cell.IsPartial() || len(cell.Shares) > 1:
		return text.MapLetter(l.colour), small
	case cell.IsMixed():
		return text.MapFill(l.colour), small
	}
	return text.MapFill(l.colour), l.letter
}
