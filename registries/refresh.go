package registries

import (
	"cmp"
	"context"
	"errors"
	"time"

	"whither/model"
)

const (
	retryDelay      = 5 * time.Minute
	recheckInterval = time.Hour
)

// ErrOffline is returned when an offline store is asked to download.
var ErrOffline = errors.New("downloads are off")

// When says under which condition [Store.Refresh] asks the server.
type When uint8

// The conditions for a refresh. After a failed download, all but Always wait before they retry, unless
// the failure was a timeout and the time limit is now longer.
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
	Reread // the bootstrap file is local, and was read again
)

// Status describes the state of one bootstrap file.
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

// Status returns the state of a bootstrap file, loading it if necessary.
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

// due returns the earliest time for the next request, which is never before now. It ignores stored
// times in the future, since the clock may have been wrong.
func (c *state) due(when When, now time.Time, timeLimit time.Duration) time.Time {
	due := now
	if when == Always {
		return due
	}
	if c.copy != nil && !c.copy.Checked.After(now) {
		next := c.copy.Expires
		if when == IfHourOld {
			next = c.copy.Checked.Add(recheckInterval)
		}
		due = later(due, next)
	}
	if c.failure != nil && !c.failure.At.After(now) && c.failure.likelyToRepeat(timeLimit) {
		pause := retryDelay
		if when == IfHourOld {
			pause = recheckInterval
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

// Refresh revalidates a bootstrap file if the condition is met, and reloads its override. After an
// error the store keeps its previous data.
func (s *Store) Refresh(ctx context.Context, registry model.Registry, when When) (Outcome, error) {
	slot := &s.slots[registry]
	slot.refresh.Lock()
	defer slot.refresh.Unlock()
	current, now := s.current(registry), s.options.Now()

	if s.base == "" || s.options.Offline {
		if when == IfExpired {
			return NotDue, nil
		}
		current = s.replace(registry, func(*state) state { return s.load(registry) })
		if s.base != "" {
			return NotDue, ErrOffline
		}
		return Reread, cmp.Or(current.main.Err, current.main.ReloadErr)
	}
	timeLimit := s.timeLimit(ctx)
	if current.due(when, now, timeLimit).After(now) {
		return NotDue, nil
	}

	next := state{copy: current.copy}
	copied, outcome, err := s.download(ctx, registry, current.copy)
	switch {
	case errors.Is(ctx.Err(), context.Canceled):
		return NotDue, ctx.Err() // not a server failure, so not recorded
	case err != nil:
		next.failure = &failure{At: now, Reason: err.Error()}
		if errors.Is(err, errTimeout) {
			next.failure.Waited = timeLimit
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
	s.replace(registry, func(*state) state { return next })
	return outcome, err
}
