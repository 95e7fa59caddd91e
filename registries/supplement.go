package registries

import (
	"slices"
	"strings"

	"whither/model"
)

// dropCovered removes from a newly parsed supplement the entries that can never win against main, so
// that they are not listed or counted.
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

// covers reports whether f makes a supplement entry for name redundant. A second-level entry is
// redundant only if f has an entry for the same suffix.
func (f *File) covers(name string) bool {
	match := f.Lookup(&model.Key{Registry: f.Registry, Name: name})
	return match != nil && (match.Name == name || !strings.Contains(name, "."))
}
