// Package ui is the explorer: a Bubble Tea program whose root model passes input to one screen at a
// time. The screens are in internal/tui. Its one entry point, [Run], is for package cli.
package ui

import (
	"context"
	"errors"
	"os"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/term"

	"whither/ui/internal/tui/screen"
)

// Config is what the explorer starts with.
type Config screen.Config

// Run shows the explorer until the user quits. It returns the lines that the user asked to print on
// exit. If a signal or the loss of the terminal ends it, the error has a method ExitCode() int.
func Run(ctx context.Context, config Config) ([]string, error) {
	keyboard := os.Stdin
	if !term.IsTerminal(keyboard.Fd()) { // stdin was a list or an answer
		in, out, err := tea.OpenTTY()
		if err != nil {
			return nil, err
		}
		defer in.Close()
		defer out.Close()
		keyboard = in
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	defer cancelOnSignal(ctx, cancel)()

	a := newApp(ctx, config)
	_, err := tea.NewProgram(a, tea.WithContext(ctx), tea.WithoutSignalHandler(), tea.WithInput(terminalInput{keyboard, cancel}),
		tea.WithColorProfile(max(config.Colors, colorprofile.ASCII))).Run()
	if signalled, ok := errors.AsType[signalError](context.Cause(ctx)); ok {
		err = signalled
	}
	return a.clipboard.printOnExit, err
}
