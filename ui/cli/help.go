package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/text"
)

const (
	helpWidth        = 80
	flagColumnWidth  = 26 // descriptions start after this column
	minFlagTextWidth = 30
)

// printHelp replaces cobra's help, which lists every global flag under every command.
func (p *program) printHelp(cmd *cobra.Command, _ []string) {
	_, _ = io.WriteString(p.stdout, helpText(cmd, p.helpAll, min(p.stdout.width(), helpWidth))) // this cannot fail
}

// helpText returns a command's help. For the root command it is the short form, unless all is set.
func helpText(cmd *cobra.Command, all bool, width int) string {
	isShort := !cmd.HasParent() && !all
	description, sections := cmp.Or(cmd.Long, cmd.Short), flagdoc.Sections(cmd)
	if isShort {
		description, _, _ = strings.Cut(description, "\n\n")
		sections = commonFlags(sections)
	} else if all {
		sections = append(sections, subcommandFlags(cmd)...)
	}

	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\nUsage: %s", description, cmd.UseLine())
	if !cmd.HasParent() {
		fmt.Fprintf(&b, "  or  %s COMMAND [flags]", cmd.Name())
	}
	b.WriteString("\n")
	if cmd.HasExample() {
		fmt.Fprintf(&b, "\nExamples:\n%s\n", cmd.Example)
	}
	if cmd.HasAvailableSubCommands() {
		b.WriteString("\nCommands:\n")
	}
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&b, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
		}
	}
	for _, section := range sections {
		fmt.Fprintf(&b, "\n%s:\n", section.Title)
		for _, flag := range section.Flags {
			writeFlag(&b, flag, width)
		}
	}
	switch {
	case isShort:
		fmt.Fprintf(&b, "\n%s\nAll flags: whither --help-all.  Help for a command: whither COMMAND --help.\n", exitCodesHelp)
	case cmd.HasAvailableSubCommands():
		fmt.Fprintf(&b, "\nHelp for a command: %s COMMAND --help.\n", cmd.CommandPath())
	}
	return b.String()
}

func commonFlags(sections []flagdoc.Section) []flagdoc.Section {
	var common []flagdoc.Section
	for _, section := range sections {
		section.Flags = slices.DeleteFunc(section.Flags, func(flag *pflag.Flag) bool { return !flagdoc.IsCommon(flag) })
		if len(section.Flags) > 0 {
			common = append(common, section)
		}
	}
	return common
}

// subcommandFlags returns a section for each command below cmd that has flags which the root command lacks.
func subcommandFlags(cmd *cobra.Command) []flagdoc.Section {
	var sections []flagdoc.Section
	for _, sub := range cmd.Commands() {
		section := flagdoc.Section{Title: "Only for " + sub.CommandPath()}
		sub.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if cmd.Root().LocalFlags().Lookup(flag.Name) == nil {
				section.Flags = append(section.Flags, flag)
			}
		})
		if len(section.Flags) > 0 {
			sections = append(sections, section)
		}
		sections = append(sections, subcommandFlags(sub)...)
	}
	return sections
}

func writeFlag(b *strings.Builder, flag *pflag.Flag, width int) {
	value, description := flagdoc.Usage(flag)
	name := "      --" + flag.Name + " " + value
	if flag.Shorthand != "" {
		name = "  -" + flag.Shorthand + ", --" + flag.Name + " " + value
	}
	for _, line := range text.New(text.Plain, description).Wrap(max(width-flagColumnWidth-1, minFlagTextWidth)) {
		fmt.Fprintf(b, "%-*s %s\n", flagColumnWidth, name, line.String())
		name = ""
	}
}
