package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"whither/testdata/fixture"
)

func eachFlag(cmd *cobra.Command, visit func(*cobra.Command, *pflag.Flag)) {
	visit(cmd, nil)
	cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) { visit(cmd, flag) })
	for _, child := range cmd.Commands() {
		eachFlag(child, visit)
	}
}

// Lines may be added to the golden file. Changing or removing one breaks users' scripts.
// The JSON fields and exit codes are pinned by the scripts in testdata.
func TestCommandAndFlagContract(t *testing.T) {
	var lines []string
	eachFlag(Command(), func(cmd *cobra.Command, flag *pflag.Flag) {
		line := cmd.CommandPath()
		if flag != nil {
			line += " --" + flag.Name + strings.TrimSuffix(" -"+flag.Shorthand, " -") + " " + flag.Value.Type() + "=" + flag.DefValue
		}
		lines = append(lines, line)
	})
	fixture.Golden(t, "contract", strings.Join(lines, "\n")+"\n")
}

func TestManualListsEveryCommandAndFlag(t *testing.T) {
	page := string(fixture.Must(os.ReadFile(filepath.Join("..", "..", "docs", "reference", "commands.md"))))
	eachFlag(Command(), func(cmd *cobra.Command, flag *pflag.Flag) {
		name := cmd.CommandPath()
		if flag != nil {
			name = "--" + flag.Name
		}
		if !strings.Contains(page, name) {
			t.Errorf("docs/reference/commands.md lacks %s", name)
		}
	})
}
