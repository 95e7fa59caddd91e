package cli

import (
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func TestTheHelpListsEachFlagOnceAndInItsGroup(t *testing.T) {
	root := Command()
	help := groupedFlags(root, 80)
	root.Flags().VisitAll(func(flag *pflag.Flag) {
		listed := strings.Count(help, "\n      --"+flag.Name+" ") + strings.Count(help, "-"+flag.Shorthand+", --"+flag.Name+" ")
		if listed != 1 {
			t.Errorf("--%s is listed %d times", flag.Name, listed)
		}
	})
	ungrouped, _, _ := strings.Cut(strings.TrimSpace(help), "\n\n")
	if strings.Count(ungrouped, "--") != 1 {
		t.Errorf("only --version should have no group:\n%s", ungrouped)
	}
}
