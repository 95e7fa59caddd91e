// Command manpages writes whither's man pages into the folder that it is given.
package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
	"github.com/spf13/pflag"

	"whither/ui/cli"
)

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: manpages DIR")
		os.Exit(2)
	}
	if err := write(os.Args[1]); err != nil {
		fmt.Fprintln(os.Stderr, "manpages:", err)
		os.Exit(1)
	}
}

func write(dir string) error {
	root := cli.Command()
	root.DisableAutoGenTag = true
	// Cobra would write a switch as --demo[=false], and a flag's value as ="".
	// So the flags go into the description, and are then hidden from it.
	eachCommand(root, func(cmd *cobra.Command) {
		cmd.InitDefaultHelpFlag()
		cmd.Long = cmp.Or(cmd.Long, cmd.Short) + options("OPTIONS", cmd.NonInheritedFlags()) + options("OPTIONS OF EVERY COMMAND", cmd.InheritedFlags())
	})
	eachCommand(root, func(cmd *cobra.Command) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
	})
	return doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "whither", Manual: "whither manual"}, dir)
}

func eachCommand(cmd *cobra.Command, do func(*cobra.Command)) {
	do(cmd)
	for _, sub := range cmd.Commands() {
		eachCommand(sub, do)
	}
}

// options returns a section in Markdown, as a list of definitions.
func options(title string, flags *pflag.FlagSet) string {
	if !flags.HasFlags() {
		return ""
	}
	var b strings.Builder
	b.WriteString("\n\n# " + title + "\n")
	flags.VisitAll(func(flag *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(flag)
		b.WriteString("\n")
		if flag.Shorthand != "" {
			b.WriteString("**-" + flag.Shorthand + "**, ")
		}
		b.WriteString("**--" + flag.Name + "**")
		if value != "" {
			b.WriteString(" *" + value + "*")
		}
		b.WriteString("\n: " + usage)
		if value != "" && flag.DefValue != "" && flag.DefValue != "0s" {
			b.WriteString(" (default " + flag.DefValue + ")")
		}
		b.WriteString("\n")
	})
	return b.String()
}
