// Package ui is the explorer: a Bubble Tea program whose root model passes input to one screen at a
// time. The screens are in internal/tui. Its one entry point, [Run], is for package cli.
package ui

import (
	"context"
	"errors"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"whither/ui/internal/tui/screen"
)

// Config is what the explorer starts with.
type Config screen.Config

// Run shows the explorer until the user quits. It returns the lines that the user asked to print on
// exit.
func Run(ctx context.Context, config Config) ([]string, error) {
	work, stop := context.WithCancel(ctx)
	defer stop()
	a := newApp(work, config)
	_, err := tea.NewProgram(a, tea.WithContext(ctx), tea.WithColorProfile(max(config.Colors, colorprofile.ASCII))).Run()
	if errors.Is(err, tea.ErrInterrupted) {
		err = nil
	}
	return a.clipboard.printOnExit, err
}
