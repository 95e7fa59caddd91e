package cli

import (
	"context"
	"os"
	"time"

	"github.com/charmbracelet/colorprofile"

	"whither/ui"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/text"
)

func (p *program) explore(ctx context.Context, args []string) error {
	config := ui.Config{Query: lookup.Query{Type: p.settings.queryType}}
	if len(args) > 0 {
		config.Query.Text = args[0]
	}
	return p.runExplorer(ctx, config)
}

func (p *program) runExplorer(ctx context.Context, config ui.Config) error {
	s := &p.settings
	session, err := s.openSession()
	if err != nil {
		return err
	}
	if err := session.connect(s); err != nil {
		return err
	}
	defer session.close()
	config.Service, config.Demo, config.Offline, config.Now = session.Service, s.demo, s.offline, time.Now
	config.Insecure, config.Tab = s.insecure, s.tab
	config.Colors = explorerColors(s.color)
	if !s.demo && !s.noHistory {
		config.History = history.File(historyPath())
	}
	kept, err := ui.Run(ctx, config)
	for _, line := range kept {
		p.out.print(text.New(text.Plain, line))
	}
	return err
}

func explorerColors(mode colorMode) colorprofile.Profile {
	if mode == colorNever || mode == colorAuto && colorUnwanted() {
		return colorprofile.ASCII
	}
	detected := colorprofile.Detect(os.Stdout, os.Environ())
	if mode == colorAlways {
		return max(detected, colorprofile.ANSI)
	}
	return detected
}
