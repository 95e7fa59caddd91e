// Package cli is whither's command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"whither/ui/internal/text"
)

// exitCode is the process's exit status. Scripts rely on these values. With many queries, the highest
// is used.
type exitCode int

const (
	exitDone        exitCode = 0
	exitNotFound    exitCode = 1 // also: check or lint found errors, or diff found differences
	exitUsage       exitCode = 2
	exitNoRoute     exitCode = 3
	exitFailed      exitCode = 4
	exitInterrupted exitCode = 130
)

// program is one run of the command line.
type program struct {
	settings       settings
	stdout, stderr *output
	code           exitCode
}

func newProgram() *program {
	return &program{stdout: newOutput(os.Stdout), stderr: newOutput(os.Stderr)}
}

func (p *program) raiseExitCode(code exitCode) { p.code = max(p.code, code) }

// Main runs whither with the arguments after the program's name, and returns its exit code.
func Main(args []string) int {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe then causes a write error, which ends the run quietly
	p := newProgram()
	root := p.rootCommand()
	root.SetArgs(append([]string{}, args...))
	err := errors.Join(root.Execute(), p.flush())
	switch {
	case err == nil, isClosedPipe(err):
	case errors.Is(err, context.Canceled):
		p.raiseExitCode(exitInterrupted)
	default:
		p.printMessage(text.Bad, firstError(err).Error())
		p.raiseExitCode(exitUsage)
	}
	_ = p.stderr.flush() // a failure to write to stderr cannot be reported
	return int(p.code)
}

func firstError(err error) error {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		return joined.Unwrap()[0]
	}
	return err
}

// Command returns the tree of commands, for generating their documentation.
func Command() *cobra.Command { return newProgram().rootCommand() }

func (p *program) rootCommand() *cobra.Command {
	var options getOptions
	var showVersion bool
	root := &cobra.Command{
		Use:   "whither [QUERY...]",
		Short: "Explore RDAP: where a query goes, why, and what comes back",
		Long: `whither is a terminal explorer for RDAP. It shows which entry of IANA's
bootstrap registries a query matches and why, lets you pick a server, and
browses the answer. With QUERY it fetches at once. Several, or --file, open
as a table. Piped, it acts as "get".

A flag that every command takes, but for --type, can be set for good in a
variable: WHITHER_TIMEOUT=30s.

Exit codes: 0 done; 1 no such object; 2 bad usage, query or file;
3 no known server; 4 network or server failure.`,
		Example: `  whither
  whither --demo
  whither --file indicators.txt
  whither route 8.8.8.8 AS15169
  whither get --json wikipedia.org`,
		Args:              rejectMistypedCommand,
		ValidArgsFunction: cobra.NoFileCompletions,
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return p.configure(cmd.Root().PersistentFlags()) },
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case showVersion:
				return p.printVersion()
			case p.stdout.isTerminal() && options == getOptions{listOptions: options.listOptions}:
				return p.explore(cmd.Context(), args, options.listOptions)
			case len(args) > 1:
				return errors.New(`only the explorer takes several queries: quote one that has spaces, or use "route" or "get" for several`)
			case len(args) == 0 && options.listOptions == listOptions{}:
				return errors.New("give a query, or run whither in a terminal to open the explorer; see whither --help")
			}
			return p.get(cmd.Context(), args, options)
		},
	}
	root.SuggestionsMinimumDistance = 2
	root.SetUsageFunc(p.printUsage)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	p.settings.declare(root)
	options.declare(root)
	options.declareOutput(root)
	root.Flags().BoolVar(&showVersion, "version", false, "print the version, and the dates of the built-in registries")
	root.AddCommand(p.routeCommand(), p.getCommand(), p.viewCommand(), p.checkCommand(), p.registriesCommand(), completionCommand())
	return root
}

func rejectMistypedCommand(cmd *cobra.Command, args []string) error {
	if len(args) <= 1 {
		return nil
	}
	if near := cmd.SuggestionsFor(args[0]); len(near) > 0 {
		return fmt.Errorf("there is no command %q; did you mean %q?", args[0], near[0]) //nolint:staticcheck // a question
	}
	return nil
}

// argCount checks the number of arguments. Its error shows the command's usage line.
func argCount(minArgs, maxArgs int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < minArgs || len(args) > maxArgs {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "completion SHELL",
		Short:     "Print the completion script for bash, zsh, fish or powershell",
		Example:   "  source <(whither completion bash)",
		ValidArgs: []string{"bash", "zsh", "fish", "powershell"},
		Args:      argCount(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch root := cmd.Root(); args[0] {
			case "bash":
				return root.GenBashCompletionV2(os.Stdout, true)
			case "zsh":
				return root.GenZshCompletion(os.Stdout)
			case "fish":
				return root.GenFishCompletion(os.Stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(os.Stdout)
			}
			return fmt.Errorf("there is no completion for %q; choose bash, zsh, fish or powershell", args[0])
		},
	}
}

// interruptible cancels the context on Ctrl+C, so that output ends after a whole line. A second Ctrl+C
// kills the process.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
