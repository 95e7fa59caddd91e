package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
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

// testdata/released.txt is the contract of release 1a199cc, which includes that of 06de20d. Never edit it.
func TestReleasedFlagsAreStillAccepted(t *testing.T) {
	rootOnly := strings.Fields("--column --contacts --csv --fields --file --json --raw --trace --version")
	values := map[string]string{"bool": "true", "duration": "1s", "float64": "1", "string": "x", "--color": "never", "--tab": "json", "--type": "ip"}
	own := map[string][]string{} // arguments by command
	var global []string
	for line := range strings.Lines(string(fixture.Must(os.ReadFile(filepath.Join("testdata", "released.txt"))))) {
		command, flag, hasFlag := strings.Cut(strings.TrimSpace(line), " --")
		if !hasFlag {
			own[command] = nil
			continue
		}
		words := strings.Fields("--" + flag) // the name, maybe a short name, and TYPE=DEFAULT
		kind, _, _ := strings.Cut(words[len(words)-1], "=")
		for _, name := range words[:len(words)-1] {
			arg := name + "=" + cmp.Or(values[words[0]], values[kind])
			if command == "whither" && !slices.Contains(rootOnly, words[0]) {
				global = append(global, arg)
			} else {
				own[command] = append(own[command], arg)
			}
		}
	}
	if len(own) != 13 || len(global) != 27 {
		t.Fatalf("read %d commands and %d global flags", len(own), len(global))
	}
	for command, args := range own {
		cmd, _, err := Command().Find(strings.Fields(command)[1:])
		if err != nil || cmd.CommandPath() != command {
			t.Errorf("%s is missing: %v", command, err)
		} else if err := cmd.ParseFlags(slices.Concat(args, global)); err != nil {
			t.Errorf("%s: %v", command, err)
		}
	}
}
