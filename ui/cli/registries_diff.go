package cli

import (
	"context"
	"errors"
	"slices"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// bootstrapSet is the bootstrap files on one side of a diff.
type bootstrapSet struct {
	path     string
	isFolder bool
	files    [model.ObjectTags + 1]*registries.File
}

func (p *program) readBootstrapSet(path string) (bootstrapSet, error) {
	paths, isFolder, err := registryFiles(path)
	read := bootstrapSet{path: path, isFolder: isFolder}
	for _, path := range paths {
		file, err := registries.ParseFile(path)
		if err != nil {
			return read, fileError(path, err)
		}
		read.files[file.Registry] = file
		if slices.ContainsFunc(file.Findings, func(f model.Finding) bool { return f.Remedy == model.Skipped }) {
			p.printMessage(text.Warn, path+" has values that were skipped; `whither registries lint` lists them.")
		}
	}
	return read, err
}

func (p *program) diff(_ context.Context, args []string, asJSON bool) error {
	older, err := p.readBootstrapSet(args[0])
	if err != nil {
		return err
	}
	newer, err := p.readBootstrapSet(args[1])
	if err != nil {
		return err
	}
	compared := false
	for _, registry := range model.Registries() {
		a, b := older.files[registry], newer.files[registry]
		// A single file is compared only with its own kind. In a folder, a missing file counts as empty.
		if a == nil && !older.isFolder || b == nil && !newer.isFolder || a == nil && b == nil {
			continue
		}
		compared = true
		changes, err := registries.Diff(a, b)
		if err != nil {
			return err
		}
		if len(changes) > 0 {
			p.raiseExitCode(exitNotFound)
		}
		if !asJSON {
			p.stdout.print(text.New(text.Accent, registry.File()).Add(text.Plain, ": "+report.ChangeCounts(changes)).
				Add(text.Muted, " ("+publicationDate(a)+" → "+publicationDate(b)+")"))
		}
		for _, change := range changes {
			if asJSON {
				p.printJSON(record.Change(registry, &change))
			} else {
				p.stdout.print(report.Change(&change))
			}
		}
	}
	if !compared {
		return errors.New(older.path + " and " + newer.path + " are different kinds of bootstrap file, and cannot be compared")
	}
	return nil
}

func publicationDate(file *registries.File) string {
	if file == nil {
		return "no such file"
	}
	return report.Published(model.Origin{Publication: file.Publication})
}
