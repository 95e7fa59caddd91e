// Command manpages writes whither's man pages into the given folder.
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
	"whither/ui/cli/internal/flagdoc"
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
	// Cobra would write a boolean flag as --demo[=false], and a flag's value as ="".
	// So the flags are added to the description, and then hidden from cobra.
	eachCommand(root, func(cmd *cobra.Command) {
		cmd.InitDefaultHelpFlag()
		cmd.Long = cmp.Or(cmd.Long, cmd.Short) + options(cmd)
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

// options returns the OPTIONS section in Markdown, with the flags that affect cmd.
func options(cmd *cobra.Command) string {
	var b strings.Builder
	b.WriteString("\n\n# OPTIONS\n")
	for _, section := range flagdoc.Sections(cmd) {
		b.WriteString("\n### " + section.Title + "\n")
		for _, flag := range section.Flags {
			value, description := flagdoc.Usage(flag)
			b.WriteString("\n")
			if flag.Shorthand != "" {
				b.WriteString("**-" + flag.Shorthand + "**, ")
			}
			b.WriteString("**--" + flag.Name + "**")
			if value != "" {
				b.WriteString(" *" + value + "*")
			}
			b.WriteString("\n: " + description + "\n")
		}
	}
	return b.String()
}
