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

// refreshTimeout limits the download of a bootstrap file when an older copy is available.
const refreshTimeout = 3 * time.Second

// refreshingSource refreshes each bootstrap file when a command first needs it. If that fails, it uses
// the cached or built-in copy.
type refreshingSource struct {
	ctx     context.Context
	program *program
	store   *registries.Store
	prefix  string // starts its warnings
	once    [model.ObjectTags + 1]sync.Once
}

func (s *refreshingSource) Layers(registry model.Registry) []registries.Layer {
	s.once[registry].Do(func() { s.refresh(registry) })
	return s.store.Layers(registry)
}

func (s *refreshingSource) refresh(registry model.Registry) {
	before := s.store.Status(registry)
	if before.Due.IsZero() {
		return
	}
	ctx := s.ctx
	if hasCopy := before.Main.Err == nil; hasCopy {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, refreshTimeout)
		defer cancel()
	}
	_, _ = s.store.Refresh(ctx, registry, registries.IfExpired) // Status reports this error, or a recent one
	status := s.store.Status(registry)
	if status.Failure == nil || status.Main.Err != nil || status.Expires.After(time.Now()) {
		return
	}
	s.program.printMessage(text.Warn, s.prefix+report.RefreshFailed(&status))
}
