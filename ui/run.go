// Package ui is the explorer: a Bubble Tea app with a root that routes, and a screen for each job.
// Its one entry point, [Run], is for package cli.
package ui

import (
	"context"
	"errors"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/record"
	"whither/ui/internal/tui/ask"
)

// Config is what the explorer starts with.
type Config struct {
	Service *lookup.Service
	History history.File
	// Query is fetched at once, unless its text is empty.
	Query lookup.Query
	// Saved is shown in place of a query, under SavedName.
	Saved     []model.Answer
	SavedName string

	Demo, Offline bool
	Insecure      bool // certificates are not verified
	Colors        colorprofile.Profile
	Now           func() time.Time

	// Record, if set, is all that was read with Saved.
	Record *record.Saved
	// Tab names the tab of the answer that is shown first.
	Tab string

	// List, if set, opens as a table. Pace is how a table's requests treat their hosts.
	List *ask.List
	Pace *fetch.List
}

// Run shows the explorer until the user quits, and returns the lines that
// they asked to have printed then.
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
