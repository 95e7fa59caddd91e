package cli

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"time"

	"github.com/charmbracelet/colorprofile"

	"whither/ui"
	"whither/ui/internal/ask"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/servername"
	"whither/ui/internal/text"
)

func (p *program) explore(ctx context.Context, args []string, options listOptions) error {
	args, server := cutServer(args, options)
	if len(args) > 1 || options != (listOptions{}) {
		return p.exploreList(ctx, args, server, options)
	}
	config := ui.Config{Query: lookup.Query{Type: p.settings.queryType, Server: server}}
	if len(args) > 0 {
		config.Query.Text = args[0]
		if server == "" && servername.IsUnambiguous(args[0]) { // it stands alone, so the query is typed later
			config.Query.Text, config.Query.Server = "", args[0]
		}
	}
	return p.runExplorer(ctx, config)
}

// exploreList reads the whole list before it opens the explorer, so that errors in it are printed on
// stderr.
func (p *program) exploreList(ctx context.Context, args []string, server string, options listOptions) error {
	session, err := p.settings.openSession()
	if err != nil {
		return err
	}
	input, err := openQueries(args, options, session.Service)
	if err != nil {
		return err
	}
	defer input.close()
	list := &ask.List{Type: p.settings.queryType}
	if input.file != nil {
		list.Name = filepath.Base(input.name)
	}
	err = input.each(ctx, func(batch querylist.Batch) error {
		list.Items, list.Notes = append(list.Items, batch.Items...), append(list.Notes, batch.Notes...)
		list.Dialect = batch.Dialect
		return nil
	})
	if err != nil {
		return err
	}
	list.Heading = input.heading
	for i := range list.Items {
		list.Items[i].Server = server
	}
	for _, note := range list.Notes {
		p.printMessage(text.Warn, note) // the list screen has room for only a few
	}
	return p.exploreIn(ctx, session, ui.Config{List: list, Query: lookup.Query{Server: server}})
}

func (p *program) runExplorer(ctx context.Context, config ui.Config) error {
	session, err := p.settings.openSession()
	if err != nil {
		return err
	}
	return p.exploreIn(ctx, session, config)
}

func (p *program) exploreIn(ctx context.Context, session *session, config ui.Config) (err error) {
	s := &p.settings
	if err := errors.Join(session.checkServer(ctx, session.Server), session.checkServer(ctx, config.Query.Server)); err != nil {
		return err
	}
	if config.Against, err = s.openAgainst(session); err != nil {
		return err
	}
	if err := session.connect(s); err != nil {
		return err
	}
	defer session.close()
	config.Service, config.Demo, config.Offline, config.Now = session.Service, s.demo, s.offline, time.Now
	config.Insecure, config.Tab, config.Pace = s.insecure, s.tab, s.rateLimits()
	config.Colors, config.Log = explorerColors(s.color), s.logger
	if !s.demo && !s.noHistory {
		config.History = history.File(historyPath())
	}
	linesToPrint, err := ui.Run(ctx, config)
	for _, line := range linesToPrint {
		p.stdout.print(text.New(text.Plain, line))
	}
	if signalled, ok := errors.AsType[exitCoder](err); ok {
		p.raiseExitCode(exitCode(signalled.ExitCode()))
		return nil
	}
	return err
}

// exitCoder is the error of an explorer that a signal has ended.
type exitCoder interface {
	error
	ExitCode() int
}

func explorerColors(mode colorMode) colorprofile.Profile {
	if mode == colorNever || mode == colorAuto && colorDisabled() {
		return colorprofile.ASCII
	}
	detected := colorprofile.Detect(os.Stdout, os.Environ())
	if mode == colorAlways {
		return max(detected, colorprofile.ANSI)
	}
	return detected
}
