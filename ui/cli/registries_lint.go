package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/record"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// registryFiles returns path itself or, for a folder, the bootstrap files in it.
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
		return nil, true, fmt.Errorf("%s contains none of %s", path, strings.Join(names, ", "))
	}
	return files, true, nil
}

func (p *program) lint(_ context.Context, args []string, asJSON bool) error {
	checked, counts := 0, map[model.Severity]int{}
	fail := func(err error) {
		p.printMessage(text.Bad, err.Error())
		p.raiseExitCode(exitUsage)
	}
	for _, arg := range args {
		paths, _, err := registryFiles(arg)
		if err != nil {
			fail(err)
		}
		for _, path := range paths {
			findings, err := registries.Lint(path)
			if err != nil {
				fail(fileError(path, err))
				continue
			}
			checked++
			for _, f := range findings {
				if counts[f.Severity]++; asJSON {
					p.printJSON(record.Finding(path, &f))
				} else {
					p.stdout.print(text.Newf(text.Plain, "%s:%d: ", path, f.Line).Join(report.Finding(&f)))
				}
			}
		}
	}
	if counts[model.SeverityError] > 0 {
		p.raiseExitCode(exitNotFound)
	}
	err := p.flush()
	if !asJSON && checked > 0 {
		p.stderr.print(text.Newf(text.Muted, "%s checked: %s, %s", report.Count(checked, "file", "files"),
			report.Count(counts[model.SeverityError], "error", "errors"), report.Count(counts[model.SeverityWarning], "warning", "warnings")))
	}
	return err
}
