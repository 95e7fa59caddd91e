package lookup

import (
	"cmp"
	"context"
	"sync"

	"whither/model"
)

// maxUnorderedResultBytes replaces maxResultBytes when no result waits for an earlier line.
const maxUnorderedResultBytes = 32 << 20

// FetchUnordered is like [List.Fetch], for a list that is in memory. Each line is delivered as soon as
// it has a result, in any order. If ctx is cancelled, lines that have an answer are still delivered.
func (l List[T]) FetchUnordered(ctx context.Context, service *Service) error {
	ctx, cancel := context.WithCancel(ctx)
	sched := newScheduler(ctx, service, l.RateLimit)
	sched.maxBytes = cmp.Or(service.listBytes, maxUnorderedResultBytes)
	defer sched.running.Wait()
	defer cancel()

	finished := &finishedQueue[T]{signal: make(chan struct{}, 1)}
	open := 0
	deliver := func() error {
		for _, next := range finished.take() {
			if repeat := sched.claim(next.task, l.progressOf(next.tag)); repeat != next.task {
				next.task = repeat
				sched.onFinish(next.task, func() { finished.add(next) })
				continue
			}
			open--
			if err := l.deliverFinished(ctx, sched, next); err != nil {
				return err
			}
		}
		return nil
	}
	err := l.Feed(ctx, func(tag T, query Query) error {
		route := service.Route(query)
		next := line[T]{tag: tag, query: route.Query, task: sched.add(query, route, l.progressOf(tag))}
		open++
		sched.onFinish(next.task, func() { finished.add(next) })
		return cmp.Or(deliver(), ctx.Err())
	})
	for err == nil && open > 0 {
		sched.advanceAll()
		select {
		case <-finished.signal:
			err = deliver()
		case <-ctx.Done():
			err = ctx.Err()
		}
	}
	if ctx.Err() == nil {
		return err
	}
	sched.running.Wait()
	return cmp.Or(deliver(), ctx.Err())
}

// deliverFinished delivers a line, but skips a failure that cancellation may have caused.
func (l List[T]) deliverFinished(ctx context.Context, sched *scheduler, next line[T]) error {
	defer sched.release(next.task)
	route, result := next.outcome()
	if ctx.Err() != nil && result.Status != model.ResultFound && result.Status != model.ResultNotFound {
		return nil
	}
	return l.Deliver(next.tag, route, result)
}

// finishedQueue contains the lines whose tasks have finished. Adding one never blocks.
type finishedQueue[T any] struct {
	signal chan struct{}
	mu     sync.Mutex
	lines  []line[T]
}

func (a *finishedQueue[T]) add(next line[T]) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.lines = append(a.lines, next)
	select {
	case a.signal <- struct{}{}:
	default:
	}
}

func (a *finishedQueue[T]) take() []line[T] {
	a.mu.Lock()
	defer a.mu.Unlock()
	lines := a.lines
	a.lines = nil
	return lines
}

// onFinish calls notify when a task has its result, which may be immediately.
func (s *scheduler) onFinish(t *task, notify func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	select {
	case <-t.done:
		notify()
	default:
		t.callbacks = append(t.callbacks, notify)
	}
}

// advanceAll starts the tasks that were waiting for memory.
func (s *scheduler) advanceAll() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.advanceQueues()
}
