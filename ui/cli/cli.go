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
	"github.com/spf13/pflag"

	"whither/ui/cli/internal/flagdoc"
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
	exitAlert       exitCode = 5
	exitInterrupted exitCode = 130
)

const exitCodesHelp = `Exit codes: 0 done; 1 not found; 2 bad usage, query or file; 3 no known server;
4 network or server failure; 5 a domain needs attention (--alert-days).`

// program is one run of the command line.
type program struct {
	settings       settings
	stdout, stderr *output
	code           exitCode
	helpAll        bool
	logFile        *os.File // the debug log, if it needs closing
}

func newProgram() *program {
	return &program{settings: defaultSettings(), stdout: newOutput(os.Stdout), stderr: newOutput(os.Stderr)}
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
	p.stopDebugLog()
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
		Short: "Terminal explorer for the Registration Data Access Protocol (RDAP)",
		Long: `whither is a terminal explorer for the Registration Data Access Protocol (RDAP),
the successor to WHOIS. It shows which server is responsible for a domain, IP
address or AS number, and why. Then it fetches the answer for you to browse.

Several queries, or --file, open as a table. When piped, or with an output flag
such as --json, whither acts as "whither get".

IANA's bootstrap files map each query to its servers. whither adds its own list
of servers that IANA lacks; --registries replaces both.

Each flag that all commands accept, except --type, can also be set in an
environment variable, such as WHITHER_TIMEOUT=30s.

` + exitCodesHelp,
		Example: `  whither wikipedia.org                 # open the explorer with a query
  whither --demo                        # try it with made-up data
  whither route 8.8.8.8 AS15169         # explain where queries go
  whither get --csv --file domains.txt  # look up a list`,
		Annotations: flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap, flagdoc.TakesQueries,
			flagdoc.Routes, flagdoc.ComparesRoutes, flagdoc.SendsQueries, flagdoc.FetchesAnswers, flagdoc.OpensExplorer),
		Args:              rejectMistypedCommand,
		ValidArgsFunction: p.settings.completeQuery,
		SilenceErrors:     true,
		SilenceUsage:      true,
		PersistentPreRunE: func(cmd *cobra.Command, args []string) error {
			if p.helpAll {
				return pflag.ErrHelp // cobra then prints the help
			}
			if err := p.configure(cmd.Root().PersistentFlags()); err != nil {
				return err
			}
			return p.startDebugLog(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			queries, _ := cutServer(args, options.listOptions)
			switch {
			case showVersion:
				return p.printVersion()
			case p.stdout.isTerminal() && options == getOptions{listOptions: options.listOptions}:
				return p.explore(cmd.Context(), args, options.listOptions)
			case len(queries) > 1:
				return errors.New(`only the explorer takes several queries: quote one that has spaces, or use "route" or "get" for several`)
			case len(args) == 0 && options.listOptions == listOptions{}:
				return errors.New("give a query, or run whither in a terminal to open the explorer; see whither --help")
			}
			return p.get(cmd.Context(), args, options)
		},
	}
	root.SuggestionsMinimumDistance = 2
	root.SetHelpFunc(p.printHelp)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	addFlagsTo(root, root.PersistentFlags(), p.settings.flags())
	addFlags(root, options.flags()...)
	addFlags(root, []flagSpec{
		{
			name: "version", value: boolValue(&showVersion), group: flagdoc.General,
			usage: "print the version and the dates of the built-in bootstrap files",
		},
		{
			name: "help-all", value: boolValue(&p.helpAll), group: flagdoc.General,
			usage: "show the full help, with every flag",
		},
	}...)
	root.AddCommand(p.routeCommand(), p.getCommand(), p.viewCommand(), p.diffCommand(), p.checkCommand(), p.registriesCommand(), completionCommand())
	return root
}

func rejectMistypedCommand(cmd *cobra.Command, args []string) error {
	if queries, _ := cutServer(args, listOptions{}); len(queries) <= 1 {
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
