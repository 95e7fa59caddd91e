package lookup

import (
	"context"

	"golang.org/x/sync/errgroup"

	"whither/model"
	"whither/resolver/fetch"
)

// lookAhead is how many lines may be in progress or awaiting delivery. It lets queries to other
// servers continue while one is paused.
const lookAhead = 16_384

// List is a bulk lookup. T is the caller's identifier for a line.
type List[T any] struct {
	// RateLimit is nil for a single query, which waits only within the timeout.
	RateLimit *fetch.List
	// Feed calls add for each line. If it returns an error, the list ends after the lines already added.
	Feed func(ctx context.Context, add func(T, Query) error) error
	// Progress reports what each fetch is doing. It is called from many goroutines, and may be nil.
	Progress func(T, fetch.Progress)
	// Deliver gets one line at a time, in the order of Feed. It must not change the result.
	Deliver func(T, *model.Route, *model.Result) error
	// Hosting makes [List.Fetch] add the hosting of each name to its result.
	Hosting bool
}

// line is one query that awaits delivery.
type line[T any] struct {
	tag     T
	query   model.Query
	task    *task
	hosting *hostingJob // nil unless it was asked for
}

// outcome returns the route and result of the line's task, adapted to the line's own query.
func (l *line[T]) outcome() (*model.Route, *model.Result) {
	route, result := l.task.route, &l.task.result
	asked := route.Query.Text
	route.Query = l.query // each line keeps its own input and steps
	if l.task.key.whoisServer != "" && asked != l.query.Text && result.Status != model.ResultNoRoute && !result.ParentRecord {
		forHost := *result
		forHost.Registered, forHost.HostSkipped = asked, true
		result = &forHost
	}
	if l.hosting != nil {
		withHosting := *result
		withHosting.Hosting = l.hosting.wait()
		result = &withHosting
	}
	return &route, result
}

// Fetch queries many servers concurrently. A repeated query is sent once unless it fails, and a domain is looked up
// once for all of its host names. If ctx is cancelled, the next lines in order that already have an
// answer are still delivered.
func (l List[T]) Fetch(ctx context.Context, service *Service) error {
	ctx, cancel := context.WithCancel(ctx)
	sched := newScheduler(ctx, service, l.RateLimit)
	defer sched.running.Wait()
	defer cancel()

	lines := make(chan line[T], lookAhead)
	hosting := newHostingQueue(sched)
	var feeding errgroup.Group
	feeding.Go(func() error {
		defer close(lines)
		return l.Feed(ctx, func(tag T, query Query) error {
			route := service.Route(query)
			next := line[T]{tag: tag, query: route.Query, task: sched.add(query, route, l.progressOf(tag))}
			if l.Hosting {
				next.hosting = hosting.add(HostName(&route.Query), l.progressOf(tag))
			}
			select {
			case lines <- next:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	})
	if err := l.deliver(ctx, sched, lines); err != nil {
		cancel()
		_ = feeding.Wait() // it can only report the cancellation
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

func (l List[T]) deliver(ctx context.Context, sched *scheduler, lines <-chan line[T]) error {
	for next := range lines {
		next.task = sched.awaitAndClaim(next.task, l.progressOf(next.tag))
		if ctx.Err() != nil && next.task.result.Status != model.ResultFound {
			return ctx.Err()
		}
		route, result := next.outcome()
		if err := l.Deliver(next.tag, route, result); err != nil {
			return err
		}
		sched.release(next.task)
	}
	return nil
}
