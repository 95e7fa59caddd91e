package cli

import (
	"context"

	"golang.org/x/sync/errgroup"

	"whither/model"
	"whither/resolver/fetch"
	"whither/ui/internal/lookup"
	"whither/ui/internal/querylist"
	"whither/ui/internal/text"
)

const (
	// lookAhead is how many queries may be under way or waiting for their turn to
	// be printed. It lets other servers work while one is slow.
	lookAhead = 128
	// Results are kept for repeated queries up to this size; the oldest go first.
	rememberedBytes = 256 << 20
	resultOverhead  = 2 << 10
)

// flight is the one fetch of a query, however often the list repeats it.
type flight struct {
	done   chan struct{}
	route  model.Route
	result model.Result
}

type flightKey struct {
	kind      model.QueryType
	text, url string
	routedBy  model.Key // tells "help a.com" from "help 10.0.0.1"
}

// flights remembers fetches by what they ask.
type flights struct {
	byKey map[flightKey]*flight
	order []flightKey
	sized int // how many of order have landed and are counted in bytes
	bytes int
}

// turn is a line of the list on its way to be printed.
type turn struct {
	item   querylist.Item
	query  model.Query
	flight *flight
}

// fetchAll fetches from many servers at once, and hands the results over in input order.
func (p *program) fetchAll(
	ctx context.Context, session *session, input *queries, progress *progress,
	deliver func(querylist.Item, *model.Route, *model.Result) error,
) error {
	group, ctx := errgroup.WithContext(ctx)
	turns := make(chan turn, lookAhead)
	known := flights{byKey: map[flightKey]*flight{}}
	var inputErr error // it must not cancel the lines before it
	group.Go(func() error {
		defer close(turns)
		inputErr = input.each(ctx, func(batch querylist.Batch) error {
			for _, note := range batch.Notes {
				p.complain(text.Warn, note)
			}
			for _, item := range batch.Items {
				query := lookup.Query{Text: item.Text, Type: p.settings.queryType}
				route := session.Route(query)
				next := turn{item, route.Query, known.start(&route, func() (model.Route, model.Result) {
					return session.Fetch(ctx, query, route, 0, func(now fetch.Progress) { progress.waitFor(now.URL, now.Until) })
				})}
				select {
				case turns <- next:
				case <-ctx.Done():
					return ctx.Err()
				}
			}
			return nil
		})
		return nil
	})
	group.Go(func() error {
		for next := range turns {
			if <-next.flight.done; ctx.Err() != nil {
				return ctx.Err()
			}
			route := next.flight.route
			route.Query = next.query // each line keeps its own input and steps
			if err := deliver(next.item, &route, &next.flight.result); err != nil {
				return err
			}
		}
		return inputErr
	})
	return group.Wait()
}

// start returns the flight for a route, and runs fetch only if there is none yet.
func (f *flights) start(route *model.Route, fetch func() (model.Route, model.Result)) *flight {
	key := flightKey{route.Query.Type, route.Query.Text, route.URL(), route.Query.Key}
	if known := f.byKey[key]; known != nil {
		return known
	}
	started := &flight{done: make(chan struct{})}
	go func() {
		defer close(started.done)
		started.route, started.result = fetch()
	}()
	if route.Problem == nil {
		f.byKey[key], f.order = started, append(f.order, key)
		f.forgetOldest()
	}
	return started
}

func (f *flights) forgetOldest() {
	for ; f.sized < len(f.order) && f.byKey[f.order[f.sized]].hasLanded(); f.sized++ {
		f.bytes += f.byKey[f.order[f.sized]].size()
	}
	for ; f.bytes > rememberedBytes; f.order, f.sized = f.order[1:], f.sized-1 {
		f.bytes -= f.byKey[f.order[0]].size()
		delete(f.byKey, f.order[0])
	}
}

func (f *flight) hasLanded() bool {
	select {
	case <-f.done:
		return true
	default:
		return false
	}
}

func (f *flight) size() int {
	size := resultOverhead
	for _, answer := range f.result.Answers {
		size += len(answer.Body)
	}
	return size
}
