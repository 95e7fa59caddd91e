package coverage

import (
	"slices"

	"whither/model"
	"whither/registries"
)

// Cache keeps the map of each registry until that is loaded anew. The zero value is ready.
type Cache [model.ObjectTags + 1]struct {
	layers []registries.Layer
	made   *Map
}

// Map is [New] for a registry of a store.
func (s *Cache) Map(store *registries.Store, registry model.Registry, nameOf func(url string) string) *Map {
	kept, layers := &s[registry], store.Layers(registry)
	// A store replaces its layers as a whole, so their place tells whether they are the same.
	sameLayers := len(kept.layers) > 0 && &kept.layers[0] == &layers[0]
	sameFiles := slices.EqualFunc(kept.layers, layers, func(a, b registries.Layer) bool { return a.File != nil && a.File == b.File })
	if !sameLayers && !sameFiles {
		kept.layers, kept.made = layers, New(layers, nameOf)
	}
	return kept.made
}
