package registries

import (
	"slices"
	"strings"

	"whither/model"
)

// dropCovered removes from a freshly parsed supplement the entries that can
// never win beside main, so that nothing lists or counts them.
func (f *File) dropCovered(main *File) {
	if main == nil {
		return
	}
	f.entries = slices.DeleteFunc(f.entries, func(entry *model.Entry) bool {
		if !main.covers(entry.Name) {
			return false
		}
		delete(f.names.byName, entry.Name)
		return true
	})
}

// covers reports whether f leaves nothing to a supplement's entry of that name.
// A second-level entry gives way only to one for the same suffix.
func (f *File) covers(name string) bool {
	match := f.Lookup(&model.Key{Registry: f.Registry, Name: name})
	return match != nil && (match.Name == name || !strings.Contains(name, "."))
}
