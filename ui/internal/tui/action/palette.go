package action

import (
	"cmp"
	"slices"
)

// PaletteEntry is an entry of the command palette.
type PaletteEntry struct {
	Call
	Scope Scope
	Name  string
}

// notInPalette are the actions that are useless once the palette has closed, or that would be
// duplicates.
var notInPalette = []ID{Up, Down, MoveLeft, MoveRight, PageUp, PageDown, Palette, Cancel, Leave, QuitWithoutSaving}

// PaletteEntries returns the palette's entries, one for each action. tabs are the titles of the answer's
// tabs.
func PaletteEntries(tabs []string) []PaletteEntry {
	var offers []PaletteEntry
	seen := slices.Clone(notInPalette)
	for _, group := range table {
		for _, row := range group.Rows {
			if slices.Contains(seen, row.ID) || group.Scope == IdleBox {
				continue
			}
			seen = append(seen, row.ID)
			if row.ID != ShowTab {
				offers = append(offers, PaletteEntry{Call{ID: row.ID}, group.Scope, row.Name})
				continue
			}
			for nth, title := range tabs {
				offers = append(offers, PaletteEntry{Call{ShowTab, nth}, group.Scope, "show the " + title + " tab"})
			}
		}
	}
	return offers
}

// Key returns the action's key in one of the active scopes, or else any of its keys.
func (o PaletteEntry) Key(active []Scope) string {
	if o.ID == ShowTab {
		return string(rune('1' + o.Nth))
	}
	return cmp.Or(Key(o.ID, active...), Key(o.ID))
}
