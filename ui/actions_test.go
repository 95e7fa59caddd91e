package ui

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"whither/testdata/fixture"
	"whither/ui/internal/tui/action"
)

func TestKeysThatWorkTogetherDoNotClash(t *testing.T) {
	for _, together := range [][]action.Scope{
		{action.Anywhere, action.InExplore, action.IdleBox, action.Typing},
		{action.Anywhere, action.InExplore, action.NotTyping, action.Moving, action.InAnswer},
		{action.Anywhere, action.InResults, action.InList, action.Moving},
		{action.Anywhere, action.InRegistries, action.InMap},
	} {
		taken := map[string]bool{}
		for _, group := range action.Groups() {
			for _, row := range group.Rows {
				for _, name := range row.AllKeys() {
					if slices.Contains(together, group.Scope) && taken[name] || keyNamed(name).String() != name {
						t.Errorf("%s: %q is taken, or is no key", group.Title, name)
					}
					taken[name] = taken[name] || slices.Contains(together, group.Scope)
				}
			}
		}
	}
}

// sameMeaning has the groups of actions that may share a key, because a user sees them as one.
var sameMeaning = [][]action.ID{
	{action.Submit, action.Follow, action.FetchList, action.TryEntry}, // act on the selection
	{action.Toggle, action.Unfold, action.OpenRow, action.MoveRight},  // open, or go right
	{action.Fold, action.MoveLeft},
	{action.NextPanel, action.NextRegistry},
	{action.PreviousPanel, action.PreviousRegistry},
	{action.NextTab, action.ShowMap}, // another view of the same data
	{action.Search, action.Filter},
	{action.Save, action.SaveList},
}

func TestAKeyHasOneMeaningOnEveryScreen(t *testing.T) {
	first := map[string]action.Row{}
	for _, group := range action.Groups() {
		for _, row := range group.Rows {
			for _, key := range row.AllKeys() {
				if group.Scope == action.Quitting && (key == "y" || key == "n") {
					continue // the answers to a question
				}
				other, isTaken := first[key]
				hasBoth := func(ids []action.ID) bool { return slices.Contains(ids, row.ID) && slices.Contains(ids, other.ID) }
				if !isTaken {
					first[key] = row
				} else if other.ID != row.ID && !slices.ContainsFunc(sameMeaning, hasBoth) {
					t.Errorf("%s means both %q and %q", key, other.Name, row.Name)
				}
			}
		}
	}
}

func TestTheManualListsEveryKey(t *testing.T) {
	page := string(fixture.Must(os.ReadFile(filepath.Join("..", "docs", "reference", "keys.md"))))
	for _, group := range action.Groups() {
		for _, row := range group.Rows {
			want := "| `" + strings.ReplaceAll(row.Label(), " ", "` `") + "` | " + row.Name
			if !strings.Contains(page, strings.Replace(want, "``", "palette", 1)) {
				t.Errorf("docs/reference/keys.md lacks %s", want)
			}
		}
	}
}
