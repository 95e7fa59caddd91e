package cli

import (
	"context"
	"errors"
	"math"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"whither/model"
	"whither/registries"
	"whither/ui/cli/internal/flagdoc"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

func (p *program) registriesCommand() *cobra.Command {
	var asJSON bool
	local := flagdoc.Features(flagdoc.Prints)
	reads := flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap)
	downloads := flagdoc.Features(flagdoc.Prints, flagdoc.ReadsBootstrap, flagdoc.DownloadsBootstrap)
	command := func(use, short string, features map[string]string, args cobra.PositionalArgs, run func(context.Context, []string, bool) error) *cobra.Command {
		cmd := &cobra.Command{Use: use, Short: short, Annotations: features, Args: args, RunE: func(cmd *cobra.Command, args []string) error {
			return run(cmd.Context(), args, asJSON)
		}}
		addFlags(cmd, jsonFlag(&asJSON, "print one JSON object a line"))
		return cmd
	}
	root := command("registries [status|list|map|update|lint|diff]", "Inspect, update, check and compare the bootstrap files", reads, argCount(0, 0), p.status)
	maps := command("map [NAME]", "Draw each server's share of one bootstrap file, or of all five", downloads, argCount(0, 1), p.drawMaps)
	maps.ValidArgs = registryNames()
	root.AddCommand(
		maps,
		command("status", "Show the source, date, expiry and size of each bootstrap file", reads, argCount(0, 0), p.status),
		command("list [TEXT]", "List the entries and servers that match TEXT", downloads, argCount(0, 1), p.list),
		command("lint FILE|DIR...", "Check bootstrap files against RFC 9224 and RFC 8521", local, argCount(1, math.MaxInt), p.lint),
		command("diff OLD NEW", "Compare two bootstrap files, or two folders of them", local, argCount(2, 2), p.diff),
		&cobra.Command{
			Use: "update", Short: "Download the bootstrap files now, if they have changed", Annotations: downloads, Args: argCount(0, 0),
			RunE: func(cmd *cobra.Command, _ []string) error { return p.update(cmd.Context()) },
		},
	)
	return root
}

func (p *program) openStore() (*registries.Store, error) {
	store, _, err := p.settings.openStore()
	if err == nil {
		p.warnIfDemo()
	}
	return store, err
}

func (p *program) status(_ context.Context, _ []string, asJSON bool) error {
	store, err := p.openStore()
	if err != nil {
		return err
	}
	for i, registry := range model.Registries() {
		status := store.Status(registry)
		if asJSON {
			p.printJSON(record.Status(&status))
			continue
		}
		if i > 0 {
			p.stdout.print(text.Line{})
		}
		p.stdout.print(text.New(text.Accent, registry.File()))
		for _, line := range report.Lines(report.RegistryDetails(&status, time.Now()), p.stdout.width()-2) {
			p.stdout.print(text.Spaces(2).Join(line))
		}
	}
	return nil
}

func forEachRegistryInParallel(work func(model.Registry)) {
	var group sync.WaitGroup
	for _, registry := range model.Registries() {
		group.Go(func() { work(registry) })
	}
	group.Wait()
}

func (p *program) list(ctx context.Context, args []string, asJSON bool) error {
	store, err := p.openStore()
	if err != nil {
		return err
	}
	source := &refreshingSource{ctx: ctx, program: p, store: store}
	forEachRegistryInParallel(func(registry model.Registry) { source.Layers(registry) })
	wanted, found, loaded := report.EntryFilter(strings.Join(args, "")), false, false
	for _, registry := range model.Registries() {
		for _, layer := range source.Layers(registry) {
			if layer.Err != nil {
				p.printMessage(text.Warn, layer.Origin.Location+" could not be loaded: "+layer.Err.Error())
				continue
			}
			loaded = true
			for _, entry := range layer.File.Entries() {
				if wanted(entry) {
					found = true
					p.printEntry(layer.Origin, entry, asJSON)
				}
			}
		}
	}
	if !loaded {
		p.raiseExitCode(exitFailed)
	} else if !found {
		p.printMessage(text.Plain, "no entry or server matches.")
	}
	return nil
}

func (p *program) printEntry(origin model.Origin, entry *model.Entry, asJSON bool) {
	if asJSON {
		p.printJSON(record.Entry(origin, entry))
		return
	}
	p.stdout.print(text.New(text.Muted, origin.Registry.String()).Pad(12).Add(text.Strong, report.EntryName(entry)).Pad(36).
		Add(text.Muted, " "+string(origin.Source)).Pad(48).Add(text.Plain, strings.Join(entry.URLs, " ")))
}

func (p *program) update(ctx context.Context) error {
	if p.settings.offline && !p.settings.demo {
		return errors.New("the bootstrap files cannot be updated with --offline")
	}
	store, err := p.openStore()
	if err != nil {
		return err
	}
	var outcomes [model.ObjectTags + 1]registries.Outcome
	var failures [model.ObjectTags + 1]error
	forEachRegistryInParallel(func(registry model.Registry) {
		outcomes[registry], failures[registry] = store.Refresh(ctx, registry, registries.Always)
	})
	for _, registry := range model.Registries() {
		main := store.Status(registry).Main
		if err := failures[registry]; err != nil {
			message := registry.File() + " was not updated: " + err.Error()
			if main.Err == nil {
				message += "; still using " + report.Edition(main.Origin)
			}
			if p.printMessage(text.Bad, message); outcomes[registry] == registries.Reread {
				p.raiseExitCode(exitUsage)
			} else {
				p.raiseExitCode(exitFailed)
			}
			continue
		}
		verb := [...]string{registries.Unchanged: "unchanged", registries.Updated: "updated", registries.Reread: "read again"}[outcomes[registry]]
		p.stdout.print(text.New(text.Strong, registry.File()).Pad(18).Add(text.Plain, verb).Pad(30).
			Add(text.Muted, report.Edition(main.Origin)+" · "+report.Count(main.File.Len(), "entry", "entries")))
	}
	return nil
}
