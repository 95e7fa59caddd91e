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

// face returns one line of a cell: its letter, and below that its caption.
func (v View) face(cell *coverage.Cell, level int, size tile, looks shareLooks) (text.Role, string) {
	role, sign, filler := text.Faint, unlistedGlyph, " "
	switch {
	case cell.Owner != nil:
		role, sign = looks.of(v.shareShownIn(cell)).in(cell)
	case cell.Special != nil && cell.Unlisted:
		sign = specialGlyph
	case cell.Special != nil:
		sign, filler = specialGlyph, specialGlyph
	}
	if picked := v.pickedShare(); picked != nil && !slices.Contains(cell.Shares, picked) {
		role = text.Faint // so that the picked server stands out
	}
	if level > 0 && cell.Owner != nil {
		sign = v.caption(cell, looks)
	} else if level > 0 {
		sign = filler
	}
	spare := size.width - text.Width(sign)
	return role, strings.Repeat(filler, spare/2) + sign + strings.Repeat(filler, spare-spare/2)
}

// pickedShare returns the server whose bar the cursor is on, or nil.
func (v View) pickedShare() *coverage.Share {
	if v.Cursor == nil || !v.Cursor.OnBar {
		return nil
	}
	return v.Map.Shares[v.Cursor.Row]
}

// shareShownIn prefers the server that is being looked for to the one with the
// largest part, so that a query's cell never names another server.
func (v View) shareShownIn(cell *coverage.Cell) *coverage.Share {
	if picked := v.pickedShare(); slices.Contains(cell.Shares, picked) {
		return picked
	}
	if cell.Block.Contains(v.Match) && slices.Contains(cell.Shares, v.MatchShare) {
		return v.MatchShare
	}
	return cell.Owner
}

// caption is the part of an address that tells a cell from its neighbours.
// AS numbers are too long for that, so a shared cell names its other servers.
func (v View) caption(cell *coverage.Cell, looks shareLooks) string {
	const mostLetters = 4
	bytes, lastBit := cell.Block.Addr().AsSlice(), cell.Block.Bits()-1
	switch v.Map.Origin.Registry {
	case model.IPv4:
		return strconv.Itoa(int(bytes[lastBit/8]))
	case model.IPv6:
		return fmt.Sprintf("%x", bytes[lastBit/16*2:][:2])
	default:
		letters, shown := "", v.shareShownIn(cell)
		for _, share := range cell.Shares {
			if _, letter := looks.of(share).in(cell); share != shown && len(letters) < mostLetters {
				letters += letter
			}
		}
		return letters
	}
}
