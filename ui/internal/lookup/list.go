package lookup

import (
	"context"

	"golang.org/x/sync/errgroup"

	"whither/model"
	"whither/resolver/fetch"
)

// lookAhead is how many lines may be under way or waiting to be delivered. It
// lets other servers work while one is paused.
const lookAhead = 16_384

// List is many queries to fetch. T is whatever the caller knows a line by.
type List[T any] struct {
	// Pace is nil for a single query, which waits only within the timeout.
	Pace *fetch.List
	// Feed calls add for each line. An error of its own ends the list after the lines before it.
	Feed func(ctx context.Context, add func(T, Query) error) error
	// Progress is told what each fetch is doing, from many goroutines. It may be nil.
	Progress func(T, fetch.Progress)
	// Deliver gets one line at a time, in the order of Feed. It must not change the result.
	Deliver func(T, *model.Route, *model.Result) error
}

// line is one query on its way to be delivered.
type line[T any] struct {
	tag    T
	query  model.Query
	flight *flight
}

// outcome returns what the line's flight brought, as an answer to the line's own query.
func (l *line[T]) outcome() (*model.Route, *model.Result) {
	route, result := l.flight.route, &l.flight.result
	asked := route.Query.Text
	route.Query = l.query // each line keeps its own input and steps
	if l.flight.key.whoisServer != "" && asked != l.query.Text && result.Status != model.ResultNoRoute && !result.ParentRecord {
		forHost := *result
		forHost.Registered, forHost.HostSkipped = asked, true
		result = &forHost
	}
	return &route, result
}

// Fetch asks many servers at once. A repeated query is asked once, and so is a
// domain for all of its hosts. When ctx ends, the lines that are next in order
// and have an answer are still delivered.
func (l List[T]) Fetch(ctx context.Context, service *Service) error {
	ctx, cancel := context.WithCancel(ctx)
	board := newBoard(ctx, service, l.Pace)
	defer board.running.Wait()
	defer cancel()

	lines := make(chan line[T], lookAhead)
	var feeding errgroup.Group
	feeding.Go(func() error {
		defer close(lines)
		return l.Feed(ctx, func(tag T, query Query) error {
			route := service.Route(query)
			next := line[T]{tag, route.Query, board.book(query, route, l.progressOf(tag))}
			select {
			case lines <- next:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	})
	if err := l.deliver(ctx, board, lines); err != nil {
		cancel()
		_ = feeding.Wait() // it can only repeat that the list was ended
		return err
	}
	if err := feeding.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

func (l List[T]) progressOf(tag T) func(fetch.Progress) {
	return func(now fetch.Progress) {
		if l.Progress != nil {
			l.Progress(tag, now)
		}
	}
}

func (l List[T]) deliver(ctx context.Context, board *board, lines <-chan line[T]) error {
	for next := range lines {
		board.await(next.flight)
		if ctx.Err() != nil && next.flight.result.Status != model.ResultFound {
			return ctx.Err()
		}
		route, result := next.outcome()
		if err := l.Deliver(next.tag, route, result); err != nil {
			return err
		}
		board.release(next.flight)
	}
	return nil
}
