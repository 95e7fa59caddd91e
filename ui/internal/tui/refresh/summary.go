package refresh

import (
	"errors"
	"io/fs"
	"slices"
	"strconv"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// firstBroken returns a local file that was loaded or exists, but cannot be loaded now. The file is
// nil if there is none.
func (r *Refresher) firstBroken() (*file, registries.Layer) {
	for _, f := range r.files {
		if f.status == nil {
			continue
		}
		for _, layer := range f.status.Layers {
			if layer.ReloadErr != nil || layer.Err != nil && f.isLocal(layer) && !errors.Is(layer.Err, fs.ErrNotExist) {
				return f, layer
			}
		}
	}
	return nil, registries.Layer{}
}

// Summary returns the state of the bootstrap files for the header, in the longest form that fits.
func (r *Refresher) Summary(width int) text.Line {
	forms := r.brokenForms()
	var label text.Line
	switch {
	case r.config.Demo:
		label = text.New(text.SearchMatch, " DEMO ").Add(text.Plain, " ")
		if len(forms) == 0 {
			return label.Add(text.Muted, "made-up data")
		}
	case r.config.Offline && len(forms) == 0:
		label = text.New(text.Warn, "offline").Add(text.Muted, " · ")
	}
	if len(forms) == 0 {
		state := r.state()
		forms = []text.Line{text.New(text.Muted, "bootstrap: ").Join(state), state}
	}
	at := slices.IndexFunc(forms, func(form text.Line) bool { return label.Width()+form.Width() <= width })
	if at < 0 {
		at = len(forms) - 1
	}
	return label.Join(forms[at])
}

// brokenForms returns the warning about a broken file, longest first, or nil.
func (r *Refresher) brokenForms() []text.Line {
	f, layer := r.firstBroken()
	if f == nil {
		return nil
	}
	problem := " broken"
	if line := layer.ErrorLine(); line > 0 {
		problem = ":" + strconv.Itoa(line) + problem
	} else if errors.Is(layer.ReloadErr, fs.ErrNotExist) {
		problem = " missing"
	}
	endings := []string{""}
	if layer.File != nil {
		endings = []string{", using the last good version", ", using last good", ""}
	}
	var forms []text.Line
	for _, ending := range endings {
		forms = append(forms, text.New(text.Bad, "! "+nameOf(f, layer)+problem).Add(text.Warn, ending))
	}
	return append(forms, text.New(text.Bad, "! "+f.registry.File()+problem))
}

// state describes the files in use, with the most important part first.
func (r *Refresher) state() text.Line {
	if r.IsBusy() {
		return text.New(text.Muted, "checking…")
	}
	var lintErrors, unloaded, failed, builtin int
	for _, f := range r.files {
		if f.status == nil || f.isAgainst {
			continue
		}
		for _, layer := range f.status.Layers {
			if layer.Err != nil {
				unloaded++
			} else {
				lintErrors += countErrors(layer.File.Findings)
			}
		}
		if f.status.Failure != nil && !r.config.Offline {
			failed++
		}
		if f.status.Main.Origin.Source == model.SourceBuiltin {
			builtin++
		}
	}
	var line text.Line
	add := func(role text.Role, part string) {
		if !line.IsEmpty() {
			line = line.Add(text.Muted, ", ")
		}
		line = line.Add(role, part)
	}
	if lintErrors > 0 {
		add(text.Warn, report.Count(lintErrors, "lint error", "lint errors"))
	}
	switch {
	case unloaded > 0:
		add(text.Warn, report.Count(unloaded, "file", "files")+" not loaded")
	case failed > 0 && builtin > 0:
		add(text.Warn, "built-in, download failed")
	case failed > 0:
		add(text.Warn, "cached, refresh failed")
	case builtin > 0:
		add(text.Muted, "built-in")
	}
	if r.watchErr != nil {
		add(text.Warn, "no live reload")
	}
	if line.IsEmpty() {
		return text.New(text.Good, "ok")
	}
	return line
}

func countErrors(findings []model.Finding) (count int) {
	for i := range findings {
		if findings[i].Severity == model.SeverityError {
			count++
		}
	}
	return count
}
