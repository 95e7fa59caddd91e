package regmap

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"whither/model"
	"whither/ui/internal/coverage"
	"whither/ui/internal/text"
)

const (
	specialGlyph  = "░"
	unlistedGlyph = "·"
)

// cellLine returns one line of a cell: its letter on the first line, and its caption below.
func (v View) cellLine(cell *coverage.Cell, level int, size tile, styles shareStyles) (text.Role, string) {
	role, symbol, filler := text.Faint, unlistedGlyph, " "
	switch {
	case cell.Owner != nil:
		role, symbol = styles.of(v.shareShownIn(cell)).in(cell)
	case cell.Special != nil && cell.Unlisted:
		symbol = specialGlyph
	case cell.Special != nil:
		symbol, filler = specialGlyph, specialGlyph
	}
	if selected := v.selectedShare(); selected != nil && !slices.Contains(cell.Shares, selected) {
		role = text.Faint // so that the selected server stands out
	}
	if level > 0 && cell.Owner != nil {
		symbol = v.caption(cell, styles)
	} else if level > 0 {
		symbol = filler
	}
	spare := size.width - text.Width(symbol)
	return role, strings.Repeat(filler, spare/2) + symbol + strings.Repeat(filler, spare-spare/2)
}

// selectedShare returns the server whose bar the cursor is on, or nil.
func (v View) selectedShare() *coverage.Share {
	if v.Cursor == nil || !v.Cursor.OnBar {
		return nil
	}
	return v.Map.Shares[v.Cursor.Row]
}

// shareShownIn returns the server whose letter a cell shows. The selected or matched server comes
// before the one with the largest part, so that the query's cell never names another server.
func (v View) shareShownIn(cell *coverage.Cell) *coverage.Share {
	if selected := v.selectedShare(); slices.Contains(cell.Shares, selected) {
		return selected
	}
	if cell.Block.Contains(v.Match) && slices.Contains(cell.Shares, v.MatchShare) {
		return v.MatchShare
	}
	return cell.Owner
}

// caption returns the part of an address that distinguishes a cell from its neighbours. AS numbers
// are too long for that, so a shared cell lists its other servers instead.
func (v View) caption(cell *coverage.Cell, styles shareStyles) string {
	const maxLetters = 4
	bytes, lastBit := cell.Block.Addr().AsSlice(), cell.Block.Bits()-1
	switch v.Map.Origin.Registry {
	case model.IPv4:
		return strconv.Itoa(int(bytes[lastBit/8]))
	case model.IPv6:
		return fmt.Sprintf("%x", bytes[lastBit/16*2:][:2])
	default:
		letters, shown := "", v.shareShownIn(cell)
		for _, share := range cell.Shares {
			if _, letter := styles.of(share).in(cell); share != shown && len(letters) < maxLetters {
				letters += letter
			}
		}
		return letters
	}
}
