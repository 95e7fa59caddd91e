package lookup

import (
	"cmp"
	"context"
	"sync"

	"whither/model"
	"whither/resolver/fetch"
)

const (
	// maxActivePerHost exceeds the rate limiter's limit of open requests, so that the limiter always has a
	// request ready.
	maxActivePerHost = 8
	// maxResultBytes limits the memory of results that await delivery, plus those cached for repeated
	// queries. Cached results are evicted, oldest first.
	maxResultBytes = 256 << 20
	// runningBytes is an allowance for the stack and the state of a task that is between two requests.
	runningBytes = 24 << 10
)

// scheduler decides when each task of a list starts. A task gets a goroutine only when its host can
// soon be queried and there is memory for its result.
type scheduler struct {
	ctx       context.Context
	service   *Service
	rateLimit *fetch.List
	maxBytes  int
	running   sync.WaitGroup

	mu            sync.Mutex
	tasks         map[taskKey]*task
	queues        map[string]*hostQueue // by host
	domains       map[string]*domainGroup
	delivered     []*task // cached for repeated queries, oldest first
	bytes         int
	finishedBytes int // the part of bytes that belongs to finished tasks
}

func newScheduler(ctx context.Context, service *Service, rateLimit *fetch.List) *scheduler {
	if rateLimit != nil {
		rateLimit = new(*rateLimit) // a host that an earlier list gave up on gets a new chance
	}
	return &scheduler{
		ctx: ctx, service: service, rateLimit: rateLimit, maxBytes: cmp.Or(service.listBytes, maxResultBytes),
		tasks: map[taskKey]*task{}, queues: map[string]*hostQueue{}, domains: map[string]*domainGroup{},
	}
}

// add returns the task for one more line. A repeated query gets the existing task.
func (s *scheduler) add(query Query, route model.Route, progress func(fetch.Progress)) *task {
	var registered *model.Route
	whoisServer := s.service.whoisServer(query, &route)
	if whoisServer == "" {
		registered, _ = s.service.fallbacks(query, &route)
	} else if domain, isHost := s.service.whoisDomain(query, &route); isHost {
		query, route = domain, s.service.Route(domain) // the hosts of a domain share its task
	}
	key := taskKey{route.Query.Type, route.Query.Text, route.URL(), route.Query.Key, whoisServer, route.Query.User.String()}
	if route.Problem != nil {
		key.text = route.Query.Input
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if known := s.tasks[key]; known != nil {
		known.lines++
		return known
	}
	t := s.newTask(key, query, route, progress)
	if registered != nil {
		t.domain = s.groupFor(registered.URL(), t)
	}
	if t.domain != nil && t.domain.firstLookup != nil && t.domain.firstLookup != t {
		t.domain.waiting = append(t.domain.waiting, t)
	} else {
		s.enqueue(t)
	}
	return t
}

func (s *scheduler) newTask(key taskKey, query Query, route model.Route, progress func(fetch.Progress)) *task {
	t := &task{key: key, query: query, route: route, progress: progress, lines: 1, done: make(chan struct{})}
	t.queue = s.queueFor(key.queueName())
	s.tasks[key] = t
	return t
}

// claim takes a finished task's result for one line, and returns t. A failure serves only one line: for
// any other, claim releases t and returns the task that repeats the query.
func (s *scheduler) claim(t *task, progress func(fetch.Progress)) *task {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !t.isClaimed || !hasFailed(&t.result) || s.ctx.Err() != nil {
		t.isClaimed = true
		return t
	}
	next := s.tasks[t.key]
	if next != nil && next != t {
		next.lines++
	} else {
		next = s.newTask(t.key, t.query, t.route, progress)
		next.failedBefore = t.failedBefore + 1
		if next.domain = t.domain; t.domain != nil {
			t.domain.hosts++
		}
		s.enqueue(next)
	}
	s.releaseLocked(t)
	return next
}

func (s *scheduler) groupFor(address string, t *task) *domainGroup {
	if s.domains[address] == nil {
		s.domains[address] = &domainGroup{url: address, firstLookup: t}
	}
	s.domains[address].hosts++
	return s.domains[address]
}

func (s *scheduler) start(t *task) {
	if t.started {
		return
	}
	t.started, t.isActive = true, true
	t.queue.active++
	var record *task
	if t.domain != nil {
		record = t.domain.record
	}
	s.running.Go(func() {
		switch {
		case record == nil:
			s.run(t, t.query)
		case record.result.Status == model.ResultFound:
			t.result = withoutHostRequests(record.result)
		default: // a name under an unknown domain may still be registered
			exact := t.query
			exact.isExact = true
			s.run(t, exact)
			if isUnknownName(&t.result) {
				t.result = withHostRequests(t.result.Trace, record.result)
			}
		}
		s.finish(t)
	})
}

func (s *scheduler) run(t *task, query Query) {
	// A query that has failed twice, with all its retries, is unlikely to gain from more.
	request := fetch.Request{List: s.rateLimit, NoRetry: t.failedBefore > 1}
	request.Progress = func(now fetch.Progress) {
		t.progress(now)
		if resumed := s.move(t, &now); resumed != nil {
			select {
			case <-resumed:
			case <-s.ctx.Done():
			}
		}
	}
	t.route, t.result = s.service.fetch(s.ctx, query, t.route, request)
}

func (s *scheduler) finish(t *task) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if d := t.domain; d != nil {
		isConclusive := t.result.Status == model.ResultFound || t.result.Status == model.ResultNotFound
		if d.record == nil && isConclusive && t.result.Registered != "" {
			d.record = t
		}
		if d.firstLookup == t {
			for _, other := range d.waiting {
				s.enqueue(other)
			}
			d.firstLookup, d.waiting = nil, nil
		}
	}
	size := ResultSize(&t.result)
	s.finishedBytes += size
	s.resize(t, size)
	s.leaveQueue(t)
	close(t.done)
	for _, notify := range t.callbacks {
		notify()
	}
	t.callbacks = nil
}

// await returns when a task has finished. It starts the task even if the memory limit is reached,
// because only delivering this line can free memory.
func (s *scheduler) await(t *task) {
	s.mu.Lock()
	t.isAwaited = true
	s.start(t)
	t.resume()
	s.mu.Unlock()
	<-t.done
}

// awaitAndClaim returns the finished task whose result one line takes. That is t, or a task that has
// repeated its query.
func (s *scheduler) awaitAndClaim(t *task, progress func(fetch.Progress)) *task {
	for {
		s.await(t)
		next := s.claim(t, progress)
		if next == t {
			return t
		}
		t = next
	}
}
