package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// flagGroup is a heading of the help, and its flags in the order of their use.
type flagGroup struct{ title, names string }

// flagGroups follows a command's other flags, which come first.
var flagGroups = []flagGroup{
	{"Input", "file column type"},
	{"Output", "json csv fields raw trace color"},
	{"Where a query goes", "server whois registries overrides redirector dns offline demo"},
	{"Fetching", "timeout cache contacts no-referral exact rate max-wait"},
	{"Security", "cacert cert key allow-http legacy-tls insecure"},
	{"The explorer", "tab no-history"},
}

const widestHelp = 100

// printUsage takes the place of cobra's, which lists some thirty flags by the alphabet.
func (p *program) printUsage(cmd *cobra.Command) error {
	var b strings.Builder
	b.WriteString("Usage:\n")
	if cmd.Runnable() {
		fmt.Fprintf(&b, "  %s\n", cmd.UseLine())
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&b, "  %s COMMAND\n\nCommands:\n", cmd.CommandPath())
	}
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&b, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
		}
	}
	if cmd.HasExample() {
		fmt.Fprintf(&b, "\nExamples:\n%s\n", cmd.Example)
	}
	b.WriteString(groupedFlags(cmd, min(p.stdout.width(), widestHelp)))
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintf(&b, "\nEach command has its own help: %s COMMAND --help\n", cmd.CommandPath())
	}
	_, err := io.WriteString(cmd.OutOrStderr(), b.String())
	return err
}

func groupedFlags(cmd *cobra.Command, width int) string {
	all := pflag.NewFlagSet("", pflag.ContinueOnError)
	all.AddFlagSet(cmd.LocalFlags())
	all.AddFlagSet(cmd.InheritedFlags())
	var others []string
	all.VisitAll(func(flag *pflag.Flag) {
		if !slices.ContainsFunc(flagGroups, func(g flagGroup) bool { return slices.Contains(strings.Fields(g.names), flag.Name) }) {
			others = append(others, flag.Name)
		}
	})
	var b strings.Builder
	for _, group := range slices.Concat([]flagGroup{{"Flags", strings.Join(others, " ")}}, flagGroups) {
		set := pflag.NewFlagSet("", pflag.ContinueOnError)
		set.SortFlags = false
		for name := range strings.FieldsSeq(group.names) {
			if flag := all.Lookup(name); flag != nil {
				set.AddFlag(flag)
			}
		}
		if set.HasFlags() {
			fmt.Fprintf(&b, "\n%s:\n%s", group.title, set.FlagUsagesWrapped(width))
		}
	}
	return b.String()
}
