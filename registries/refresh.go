package registries

import (
	"context"
	"errors"
	"time"

	"whither/model"
)

const (
	failurePause = 5 * time.Minute
	recheckPause = time.Hour
)

// ErrOffline is returned when a download is demanded of an offline store.
var ErrOffline = errors.New("downloads are off")

// When says under which condition [Store.Refresh] asks the server.
type When uint8

// The conditions for a refresh. All but Always respect a recent failure,
// unless the server was too slow then and is given more time now.
const (
	IfExpired When = iota // the copy is missing or past its HTTP freshness
	IfHourOld             // the server was last asked more than an hour ago
	Always
)

// Outcome says what a refresh did.
type Outcome uint8

// The outcomes of a refresh.
const (
	NotDue    Outcome = iota
	Unchanged         // the server confirmed the copy
	Updated
	Reread // the registry is a local file, and was read again
)

// Status describes the state of one registry.
type Status struct {
	Layers  []Layer
	Main    Layer
	Checked time.Time // when the server last confirmed the copy; zero if never
	Expires time.Time
	// Due is when a refresh [IfExpired] will next ask the server; zero if never.
	Due time.Time
	// Failure is why the last download failed, if it did.
	Failure  error
	FailedAt time.Time
}

// Status returns the state of a registry, loading it if need be.
func (s *Store) Status(registry model.Registry) Status {
	current := s.current(registry)
	status := Status{Layers: current.layers, Main: current.main}
	if current.copy != nil {
		status.Checked, status.Expires = current.copy.Checked, current.copy.Expires
	}
	if current.failure != nil {
		status.Failure, status.FailedAt = errors.New(current.failure.Reason), current.failure.At
	}
	if s.base != "" && !s.options.Offline {
		status.Due = current.due(IfExpired, s.options.Now(), s.timeout())
	}
	return status
}

// due returns when the server may next be asked, which is now at the earliest.
// Times ahead of the clock are not trusted.
func (c *state) due(when When, now time.Time, patience time.Duration) time.Time {
	due := now
	if when == Always {
		return due
	}
	if c.copy != nil && !c.copy.Checked.After(now) {
		next := c.copy.Expires
		if when == IfHourOld {
			next = c.copy.Checked.Add(recheckPause)
		}
		due = later(due, next)
	}
	if c.failure != nil && !c.failure.At.After(now) && c.failure.discourages(patience) {
		pause := failurePause
		if when == IfHourOld {
			pause = recheckPause
		}
		due = later(due, c.failure.At.Add(pause))
	}
	return due
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// Refresh revalidates a registry if the condition holds, and reads its
// override again. On any error the store goes on with what it had.
func (s *Store) Refresh(ctx context.Context, registry model.Registry, when When) (Outcome, error) {
	slot := &s.slots[registry]
	slot.refresh.Lock()
	defer slot.refresh.Unlock()
	current, now := s.current(registry), s.options.Now()

	if s.base == "" || s.options.Offline {
		if when == IfExpired {
			return NotDue, nil
		}
		current = s.load(registry)
		slot.state.Store(current)
		if s.base != "" {
			return NotDue, ErrOffline
		}
		return Reread, current.main.Err
	}
	patience := s.patience(ctx)
	if current.due(when, now, patience).After(now) {
		return NotDue, nil
	}

	next := state{copy: current.copy}
	copied, outcome, err := s.download(ctx, registry, current.copy)
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return NotDue, ctx.Err() // not the server's fault, so not remembered
	case err != nil:
		next.failure = &failure{At: now, Reason: err.Error()}
		if errors.Is(err, errTooSlow) {
			next.failure.Waited = patience
		}
		s.cache.writeFailure(registry, next.failure)
	default:
		next.copy = copied
		s.cache.write(registry, copied)
	}
	next.main = current.main
	if next.copy != nil || current.main.Err != nil {
		next.main = s.downloadedLayer(registry, next.copy, next.failure)
	}
	slot.state.Store(s.stack(next))
	return outcome, err
}
