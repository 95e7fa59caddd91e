package action

import (
	"cmp"
	"slices"
	"strings"
)

// PaletteEntry is an entry of the command palette.
type PaletteEntry struct {
	Call
	Scope Scope
	Name  string
	// Synonyms are the lower-case words by which other programs know the action.
	Synonyms []string
}

// notInPalette are the actions that are useless once the palette has closed, or that would be
// duplicates.
var notInPalette = []ID{Up, Down, MoveLeft, MoveRight, PageUp, PageDown, Palette, Cancel, Leave, QuitWithoutSaving}

var synonyms = map[ID]string{
	Submit:         "lookup send run retry",
	Refresh:        "reload update download",
	Save:           "export write download file",
	SaveList:       "export write download file spreadsheet excel",
	FindHosting:    "hosting dns resolve dig provider takedown",
	FindAllHosting: "hosting dns resolve provider",
	Pin:            "diff",
	CopySummary:    "export share report ticket mail email clipboard",
	CopyValue:      "yank clipboard",
	CopyAbuse:      "email contact",
	CopyHolder:     "owner registrant",
	CopyPath:       "jq",
	CopyEntries:    "export",
	Search:         "find grep filter",
	Filter:         "find grep search",
	Zoom:           "zoom fullscreen expand",
	FoldAll:        "collapse",
	UnfoldAll:      "expand",
	Quit:           "exit close",
	Help:           "keys shortcuts keybindings",
	History:        "recent",
	Registries:     "bootstrap iana map browse",
	List:           "bulk table batch",
	Probe:          "test validate mirrors",
	HelpLine:       "explain",
	PickSort:       "order",
}

// tabSynonyms are by the tab's title.
var tabSynonyms = map[string]string{
	"JSON": "raw source", "Summary": "facts overview", "Trace": "headers requests timing debug", "Checks": "lint validate findings", "Compare": "diff",
}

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
				offers = append(offers, PaletteEntry{Call{ID: row.ID}, group.Scope, row.Name, strings.Fields(synonyms[row.ID])})
				continue
			}
			for nth, title := range tabs {
				offers = append(offers, PaletteEntry{Call{ShowTab, nth}, group.Scope, "show the " + title + " tab", strings.Fields(tabSynonyms[title])})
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
