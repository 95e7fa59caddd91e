// Package action defines the explorer's actions and their key bindings. Key handling, the footer, the
// help, the palette and the test of the manual all read its one table.
package action

import (
	"slices"
	"strings"
)

// ID identifies an action. The zero value is no action.
type ID uint8

// The actions. [table] has their keys and descriptions.
const (
	Quit ID = iota + 1
	Leave
	QuitWithoutSaving
	Suspend
	Help
	Palette
	Registries
	Refresh
	Mouse
	Cancel
	History

	NextPanel
	PreviousPanel
	Zoom
	NextTab
	ShowTab
	Back
	Forward
	ChangeType
	Suggestion
	AskServer
	Clear
	Edit
	Submit
	Probe

	Up
	Down
	PageUp
	PageDown
	Top
	Bottom

	Follow
	Toggle
	Fold
	Unfold
	ToggleLevel
	FoldAll
	UnfoldAll
	Search
	NextMatch
	PreviousMatch
	OtherAnswer
	CopyValue
	CopyPath
	CopyCurl
	PrintOnExit
	Save
	CopyAbuse
	FindHosting
	FindAllHosting
	CopyHostAbuse
	CopyHolder
	CopyExpiry
	CopySummary
	ShowWarning
	Pin
	Unpin
	HelpLine

	NextRegistry
	PreviousRegistry
	SameServer
	TryEntry
	ShowMap
	CopyEntries
	MoveLeft
	MoveRight

	List
	FetchList
	OpenRow
	RetryFailed
	AskWhois
	PickSort
	SortReverse
	Filter
	SaveList
	PreviousList
	DropRow
	UndoDrop
	NextPage
	ToggleResults
)

// Call is a request to run an action. Nth is the index of the pressed key in its row, which [ShowTab]
// uses.
type Call struct {
	ID  ID
	Nth int
}

// Scope is a context in which a set of key bindings is active.
type Scope uint8

// The scopes.
const (
	Anywhere Scope = iota
	InExplore
	Typing    // a text field has the focus
	IdleBox   // the query box is empty or selected; no query starts with these keys
	NotTyping // no text field has the focus, so letters can be bound
	Moving
	InAnswer
	InRegistries
	InMap
	InList
	InResults // the table shows the results of a search
	Quitting  // the question about unsaved results is shown
)

// Row binds keys to an action in one scope. Keys is a space-separated list of Bubble Tea key names;
// those after a | work but are not shown. A row without keys appears only in the palette.
type Row struct {
	ID   ID
	Keys string
	Name string
}

// Group is the rows of one scope.
type Group struct {
	Scope Scope
	Title string
	Rows  []Row
}

// Groups returns the table, in the order of the help.
func Groups() []Group { return table }

// AllKeys returns every key of the row.
func (r Row) AllKeys() []string { return strings.Fields(strings.Replace(r.Keys, "|", " ", 1)) }

var symbols = map[string]string{"up": "↑", "down": "↓", "left": "←", "right": "→", "alt+left": "alt+←", "alt+right": "alt+→"}

// Label returns the keys formatted for display.
func (r Row) Label() string {
	if r.ID == ShowTab {
		return "1-9"
	}
	shown, _, _ := strings.Cut(r.Keys, "|")
	keys := strings.Fields(shown)
	for i, key := range keys {
		if symbol, ok := symbols[key]; ok {
			keys[i] = symbol
		}
	}
	return strings.Join(keys, " ")
}

// For returns the action for a key, from the first of the scopes that binds it.
func For(key string, scopes ...Scope) (Call, bool) {
	for _, scope := range scopes {
		for _, row := range rowsOf(scope) {
			if nth := slices.Index(row.AllKeys(), key); nth >= 0 {
				return Call{row.ID, nth}, true
			}
		}
	}
	return Call{}, false
}

func rowsOf(scope Scope) []Row {
	return table[slices.IndexFunc(table, func(g Group) bool { return g.Scope == scope })].Rows
}

// Key returns an action's first key, from the first of the scopes that binds it. With no scopes, it
// searches all of them.
func Key(id ID, scopes ...Scope) string {
	if len(scopes) == 0 {
		for _, group := range table {
			scopes = append(scopes, group.Scope)
		}
	}
	for _, scope := range scopes {
		for _, row := range rowsOf(scope) {
			if row.ID == id && row.Label() != "" {
				key, _, _ := strings.Cut(row.Label(), " ")
				return key
			}
		}
	}
	return ""
}

// Hint is an action in the footer, with a label for the current state.
type Hint struct {
	ID    ID
	Label string
	Keys  string // if set, shown instead of the action's key
}

// As returns the hint for an action.
func As(id ID, label string) Hint { return Hint{ID: id, Label: label} }

// Arrows returns the hint for moving up and down.
func Arrows(label string) Hint { return Hint{ID: Down, Label: label, Keys: "↑↓"} }

// Movement returns the number of lines that an action moves in a list with page visible lines.
func Movement(id ID, page int) int {
	const maxLines = 1 << 30
	page = max(page-1, 1)
	return map[ID]int{Up: -1, Down: 1, PageUp: -page, PageDown: page, Top: -maxLines, Bottom: maxLines}[id]
}
