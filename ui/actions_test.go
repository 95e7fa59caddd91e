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
