// Package action is the one table of what can be done in the explorer. It feeds
// the keys, the footer, the help, the palette and the test of the manual.
package action

import (
	"slices"
	"strings"
)

// ID names an action. The zero value is none.
type ID uint8

// The actions. [table] says what each does.
const (
	Quit ID = iota + 1
	Leave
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
	ReadAs
	Suggestion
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
	PrintLater
	Save
	CopyAbuse
	CopyHolder
	CopyExpiry
	ShowWarning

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
	AskFailed
	AskWhois
	SortNext
	SortReverse
	Filter
	SaveList
	PreviousList
)

// Call is an action to be done. Nth tells the keys of a row apart, as for [ShowTab].
type Call struct {
	ID  ID
	Nth int
}

// Scope is a place in which some keys work.
type Scope uint8

// The scopes.
const (
	Anywhere Scope = iota
	InExplore
	Typing  // wherever text is typed
	IdleBox // a box that is empty or selected, where no query starts with these
	Letters // wherever it is not, so that letters are free
	Moving
	InAnswer
	InRegistries
	InMap
	InList
)

// Row binds keys to an action in one scope. Keys are named as Bubble Tea names
// them, with spaces between; those after a | work but are not shown. A row
// without keys is only in the palette.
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

// Label returns the keys as they are shown.
func (r Row) Label() string {
	shown, _, _ := strings.Cut(r.Keys, "|")
	keys := strings.Fields(shown)
	for i, key := range keys {
		if symbol, ok := symbols[key]; ok {
			keys[i] = symbol
		}
	}
	return strings.Join(keys, " ")
}

// For returns what a key does in the first of the scopes that binds it.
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

// Key returns an action's first key in the first of the scopes that has one.
// Without scopes, any will do.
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

// Hint is an action in the footer, in words that fit the moment.
type Hint struct {
	ID    ID
	Words string
	Keys  string // in place of the action's own key
}

// As returns the hint for an action.
func As(id ID, words string) Hint { return Hint{ID: id, Words: words} }

// Arrows returns the hint for moving up and down.
func Arrows(words string) Hint { return Hint{ID: Down, Words: words, Keys: "↑↓"} }

// Movement returns by how many lines an action moves in a list that shows page of them.
func Movement(id ID, page int) int {
	const farthest = 1 << 30
	page = max(page-1, 1)
	return map[ID]int{Up: -1, Down: 1, PageUp: -page, PageDown: page, Top: -farthest, Bottom: farthest}[id]
}
