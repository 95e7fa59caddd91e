package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// registryFiles returns path itself or, for a folder, the registries in it.
func registryFiles(path string) (files []string, isFolder bool, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, false, fileError(path, err)
	}
	if !info.IsDir() {
		return []string{path}, false, nil
	}
	var names []string
	for _, registry := range model.Registries() {
		names = append(names, registry.File())
		if _, err := os.Lstat(filepath.Join(path, registry.File())); err == nil {
			files = append(files, filepath.Join(path, registry.File()))
		}
	}
	if len(files) == 0 {
		return nil, true, fmt.Errorf("%s holds none of %s", path, strings.Join(names, ", "))
	}
	return files, true, nil
}

func (p *program) lint(_ context.Context, args []string, asJSON bool) error {
	checked, counts := 0, map[model.Severity]int{}
	refuse := func(err error) {
		p.complain(text.Bad, err.Error())
		p.raise(exitUsage)
	}
	for _, arg := range args {
		paths, _, err := registryFiles(arg)
		if err != nil {
			refuse(err)
		}
		for _, path := range paths {
			findings, err := registries.Lint(path)
			if err != nil {
				refuse(fileError(path, err))
				continue
			}
			checked++
			for _, f := range findings {
				if counts[f.Severity]++; asJSON {
					p.printJSON(record.Finding(path, &f))
				} else {
					p.out.print(text.Newf(text.Plain, "%s:%d: ", path, f.Line).Join(report.Finding(&f)))
				}
			}
		}
	}
	if counts[model.SeverityError] > 0 {
		p.raise(exitNotFound)
	}
	err := p.flush()
	if !asJSON && checked > 0 {
		p.log.print(text.Newf(text.Muted, "%s checked: %s, %s", report.Count(checked, "file", "files"),
			report.Count(counts[model.SeverityError], "error", "errors"), report.Count(counts[model.SeverityWarning], "warning", "warnings")))
	}
	return err
}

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
