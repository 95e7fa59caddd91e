package coverage

import (
	"slices"

	"whither/model"
	"whither/registries"
)

// Cache stores the map of each bootstrap file, indexed by [model.Registry], until the file is
// reloaded. The zero value is ready to use.
type Cache [model.ObjectTags + 1]struct {
	layers   []registries.Layer
	coverage *Map
}

// Map returns the map of one bootstrap file. It calls [New] only if the file has changed.
func (c *Cache) Map(store *registries.Store, registry model.Registry, nameOf func(url string) string) *Map {
	cached, layers := &c[registry], store.Layers(registry)
	// A store replaces the whole slice of layers, so the same address means the same layers.
	sameLayers := len(cached.layers) > 0 && &cached.layers[0] == &layers[0]
	sameFiles := slices.EqualFunc(cached.layers, layers, func(a, b registries.Layer) bool { return a.File != nil && a.File == b.File })
	if !sameLayers && !sameFiles {
		cached.layers, cached.coverage = layers, New(layers, nameOf)
	}
	return cached.coverage
}
