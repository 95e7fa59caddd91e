package cli

import (
	"context"
	"sync"
	"time"

	"whither/model"
	"whither/registries"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// registryPatience is how long a command waits for a download that it can do without.
const registryPatience = 3 * time.Second

// freshSource refreshes each registry when a command first needs it, and goes
// on with what there is if that fails.
type freshSource struct {
	ctx     context.Context
	program *program
	store   *registries.Store
	once    [model.ObjectTags + 1]sync.Once
}

func (s *freshSource) Layers(registry model.Registry) []registries.Layer {
	s.once[registry].Do(func() { s.refresh(registry) })
	return s.store.Layers(registry)
}

func (s *freshSource) refresh(registry model.Registry) {
	before := s.store.Status(registry)
	if before.Due.IsZero() {
		return
	}
	ctx := s.ctx
	if hasCopy := before.Main.Err == nil; hasCopy {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, registryPatience)
		defer cancel()
	}
	_, _ = s.store.Refresh(ctx, registry, registries.IfExpired) // the status has this failure, or a recent one
	status := s.store.Status(registry)
	if status.Failure == nil || status.Main.Err != nil || status.Expires.After(time.Now()) {
		return
	}
	copyName := "the cached copy"
	if status.Main.Origin.Source == model.SourceBuiltin {
		copyName = "the built-in copy"
	}
	s.program.complain(text.Warn, registry.File()+" could not be refreshed ("+status.Failure.Error()+"); using "+
		copyName+" of "+report.Published(status.Main.Origin)+".")
}
