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

// edition is the registries of one side of a diff.
type edition struct {
	path     string
	isFolder bool
	files    [model.ObjectTags + 1]*registries.File
}

func (p *program) readEdition(path string) (edition, error) {
	paths, isFolder, err := registryFiles(path)
	read := edition{path: path, isFolder: isFolder}
	for _, path := range paths {
		file, err := registries.ParseFile(path)
		if err != nil {
			return read, fileError(path, err)
		}
		read.files[file.Registry] = file
		if slices.ContainsFunc(file.Findings, func(f model.Finding) bool { return f.Remedy == model.Skipped }) {
			p.complain(text.Warn, path+" has values that were skipped; `whither registries lint` lists them.")
		}
	}
	return read, err
}

func (p *program) diff(_ context.Context, args []string, asJSON bool) error {
	older, err := p.readEdition(args[0])
	if err != nil {
		return err
	}
	newer, err := p.readEdition(args[1])
	if err != nil {
		return err
	}
	compared := false
	for _, registry := range model.Registries() {
		a, b := older.files[registry], newer.files[registry]
		// A file stands for its own registry only; a folder stands for all five.
		if a == nil && !older.isFolder || b == nil && !newer.isFolder || a == nil && b == nil {
			continue
		}
		compared = true
		changes, err := registries.Diff(a, b)
		if err != nil {
			return err
		}
		if len(changes) > 0 {
			p.raise(exitNotFound)
		}
		if !asJSON {
			p.out.print(text.New(text.Accent, registry.File()).Add(text.Plain, ": "+report.ChangeCounts(changes)).
				Add(text.Muted, " ("+editionDate(a)+" → "+editionDate(b)+")"))
		}
		for _, change := range changes {
			if asJSON {
				p.printJSON(record.Change(registry, &change))
			} else {
				p.out.print(report.Change(&change))
			}
		}
	}
	if !compared {
		return errors.New(older.path + " and " + newer.path + " are different registries, and cannot be compared")
	}
	return nil
}

func editionDate(file *registries.File) string {
	if file == nil {
		return "no such file"
	}
	return report.Published(model.Origin{Publication: file.Publication})
}
