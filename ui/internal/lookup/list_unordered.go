package lookup

import (
	"cmp"
	"context"
	"sync"

	"whither/model"
)

// keptUnordered takes the place of keptBytes where no result waits for an earlier line.
const keptUnordered = 32 << 20

// FetchUnordered is [List.Fetch] for a list that is in memory: each line is
// delivered as soon as it has its result, however many before it still wait.
// When ctx ends, what has an answer is still delivered.
func (l List[T]) FetchUnordered(ctx context.Context, service *Service) error {
	ctx, cancel := context.WithCancel(ctx)
	board := newBoard(ctx, service, l.Pace)
	board.room = cmp.Or(service.listBytes, keptUnordered)
	defer board.running.Wait()
	defer cancel()

	arrived := &arrivals[T]{signal: make(chan struct{}, 1)}
	open := 0
	deliver := func() error {
		for _, next := range arrived.take() {
			open--
			if err := l.deliverLanded(ctx, board, next); err != nil {
				return err
			}
		}
		return nil
	}
	err := l.Feed(ctx, func(tag T, query Query) error {
		route := service.Route(query)
		next := line[T]{tag, route.Query, board.book(query, route, l.progressOf(tag))}
		open++
		board.whenLanded(next.flight, func() { arrived.add(next) })
		return cmp.Or(deliver(), ctx.Err())
	})
	for err == nil && open > 0 {
		board.advanceAll()
		select {
		case <-arrived.signal:
			err = deliver()
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	if ctx.Err() == nil {
		return err
	}
	board.running.Wait()
	return cmp.Or(deliver(), ctx.Err())
}

// deliverLanded passes over a failure that the end of ctx may have caused.
func (l List[T]) deliverLanded(ctx context.Context, board *board, next line[T]) error {
	defer board.release(next.flight)
	route, result := next.outcome()
	if ctx.Err() != nil && result.Status != model.ResultFound && result.Status != model.ResultNotFound {
		return nil
	}
	return l.Deliver(next.tag, route, result)
}

// arrivals holds the lines whose flights have landed. Adding one never blocks.
type arrivals[T any] struct {
	signal chan struct{}
	mu     sync.Mutex
	lines  []line[T]
}

func (a *arrivals[T]) add(next line[T]) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.lines = append(a.lines, next)
	select {
	case a.signal <- struct{}{}:
	default:
	}
}

func (a *arrivals[T]) take() []line[T] {
	a.mu.Lock()
	defer a.mu.Unlock()
	lines := a.lines
	a.lines = nil
	return lines
}

// whenLanded calls tell once a flight has its result, which may be at once.
func (b *board) whenLanded(f *flight, tell func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	select {
	case <-f.done:
		tell()
	default:
		f.watchers = append(f.watchers, tell)
	}
}

// advanceAll starts whatever had to wait for room.
func (b *board) advanceAll() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.advanceLanes()
}
