package lookup

import (
	"whither/model"
	"whither/registries"
	"whither/resolver"
	"whither/ui/internal/extract"
)

// ExtractOptions returns the options under which extraction agrees with the service's routes.
func (s *Service) ExtractOptions() extract.Options {
	return extract.Options{KeepWrapper: s.Exact, Overrides: resolver.New(overridesOnly{s.Store})}
}

// overridesOnly is a source that has only the user's override files.
type overridesOnly struct{ store *registries.Store }

func (o overridesOnly) Layers(registry model.Registry) []registries.Layer {
	if layers := o.store.Layers(registry); len(layers) > 0 && layers[0].Origin.Source == model.SourceOverride {
		return layers[:1]
	}
	return nil
}
