package registries

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"

	"whither/model"
)

// Paths returns the local files that [Store.Reload] reads. They need not exist.
func (s *Store) Paths(registry model.Registry) []string {
	var paths []string
	if s.options.Overrides != "" {
		paths = append(paths, filepath.Join(s.options.Overrides, registry.File()))
	}
	if s.isFolder() {
		paths = append(paths, filepath.Join(s.options.Location, registry.File()))
	}
	return paths
}

func (s *Store) isFolder() bool { return s.source == model.SourceCustom && s.base == "" }

// Reload reads the local files of a registry again. It uses no network, and does not wait for a
// download. A layer whose text is unchanged keeps its [*File]. So does a layer that can no longer be
// loaded, and its ReloadErr says why.
func (s *Store) Reload(registry model.Registry) {
	s.replace(registry, func(current *state) state {
		if s.isFolder() {
			return s.load(registry)
		}
		return *current
	})
}

// replace stores the state that build returns, with the override read again.
func (s *Store) replace(registry model.Registry, build func(current *state) state) *state {
	slot := &s.slots[registry]
	slot.update.Lock()
	defer slot.update.Unlock()
	current := s.current(registry)
	next := s.withLayers(build(current), current.layers)
	slot.state.Store(next)
	return next
}

// nextLayer returns the layer to use after a reload. It keeps the previous file of the same source if
// next has the same text, or could not be loaded.
func nextLayer(previous []Layer, next Layer) Layer {
	at := slices.IndexFunc(previous, func(layer Layer) bool { return layer.Origin.Source == next.Origin.Source })
	if at < 0 || previous[at].File == nil {
		return next
	}
	kept := previous[at]
	if next.File != nil && (next.File.text != kept.File.text || !slices.Equal(next.File.Findings, kept.File.Findings)) {
		return next // the findings alone differ if the file was saved in another encoding
	}
	kept.ReloadErr = next.Err
	return kept
}

// ErrorLine returns the line of the file that Err or ReloadErr is about, or 0 if there is none.
func (l Layer) ErrorLine() int {
	err := cmp.Or(l.Err, l.ReloadErr)
	if syntaxErr, ok := errors.AsType[*model.SyntaxError](err); ok {
		return syntaxErr.Line
	}
	skipped, _ := errors.AsType[allSkippedError](err)
	return skipped.first.Line
}
