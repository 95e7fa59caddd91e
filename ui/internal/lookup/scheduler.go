package lookup

import (
	"cmp"
	"context"
	"sync"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/fetch"
)

const (
	// laneWidth is more than a host is sent at once, so that its pace is kept up.
	laneWidth = 8
	// keptBytes bounds the results that wait to be delivered together with those
	// kept for repeats. The latter make way, oldest first.
	keptBytes = 256 << 20
)

// board decides which flights of a list start when. A flight has a goroutine
// only once its host may soon be asked, and only while there is room for its answer.
type board struct {
	ctx     context.Context
	service *Service
	pace    *fetch.List
	room    int
	running sync.WaitGroup

	mu        sync.Mutex
	flights   map[flightKey]*flight
	lanes     map[string]*lane // by host
	domains   map[string]*domain
	delivered []*flight // kept for repeats, oldest first
	bytes     int
}

func newBoard(ctx context.Context, service *Service, pace *fetch.List) *board {
	return &board{
		ctx: ctx, service: service, pace: pace, room: cmp.Or(service.listBytes, keptBytes),
		flights: map[flightKey]*flight{}, lanes: map[string]*lane{}, domains: map[string]*domain{},
	}
}

// book returns the flight for one more line.
func (b *board) book(query Query, route model.Route, progress func(fetch.Progress)) *flight {
	var registered *model.Route
	whoisServer := b.service.whoisServer(query, &route)
	if whoisServer == "" {
		registered, _ = b.service.stepsBack(query, &route)
	} else if domain, isHost := b.service.whoisDomain(query, &route); isHost {
		query, route = domain, b.service.Route(domain) // its hosts share the domain's flight
	}
	key := flightKey{route.Query.Type, route.Query.Text, route.URL(), route.Query.Key, whoisServer}
	if route.Problem != nil {
		key.text = route.Query.Input
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if known := b.flights[key]; known != nil {
		known.lines++
		return known
	}
	f := &flight{key: key, query: query, route: route, progress: progress, lines: 1, done: make(chan struct{})}
	f.lane = b.laneOf(key.lane())
	b.flights[key] = f
	if registered != nil {
		f.domain = b.domainOf(registered.URL(), f)
	}
	if f.domain != nil && f.domain.scout != nil && f.domain.scout != f {
		f.domain.waiting = append(f.domain.waiting, f)
	} else {
		b.enqueue(f)
	}
	return f
}

func (b *board) laneOf(host string) *lane {
	if b.lanes[host] == nil {
		b.lanes[host] = &lane{}
	}
	return b.lanes[host]
}

func (b *board) domainOf(address string, f *flight) *domain {
	if b.domains[address] == nil {
		b.domains[address] = &domain{url: address, scout: f}
	}
	b.domains[address].hosts++
	return b.domains[address]
}

func (b *board) enqueue(f *flight) {
	f.lane.waiting = append(f.lane.waiting, f)
	b.advance(f.lane)
}

func (b *board) advance(l *lane) {
	for len(l.waiting) > 0 && l.active < laneWidth && b.bytes < b.room && b.ctx.Err() == nil {
		next := l.waiting[0]
		l.waiting[0] = nil
		l.waiting = l.waiting[1:]
		b.start(next)
	}
}

func (b *board) advanceLanes() {
	for _, l := range b.lanes {
		b.advance(l)
	}
}

func (b *board) start(f *flight) {
	if f.started {
		return
	}
	f.started = true
	f.lane.active++
	var record *flight
	if f.domain != nil {
		record = f.domain.record
	}
	b.running.Go(func() {
		switch {
		case record == nil:
			b.fly(f)
		case record.result.Status == model.ResultFound:
			f.result = forAnotherHost(record.result)
		default: // the names below an unknown domain may still be registered
			f.query.isExact = true
			b.fly(f)
			if lacksName(&f.result) {
				f.result = afterHost(f.result.Trace, record.result)
			}
		}
		b.land(f)
	})
}

func (b *board) fly(f *flight) {
	firstHost := hostname.FromURL(f.route.URL())
	f.route, f.result = b.service.fetch(b.ctx, f.query, f.route, fetch.Request{List: b.pace, Progress: func(now fetch.Progress) {
		// A registrar or mirror that is slow must not keep the first host idle.
		if now.Partial != nil || f.key.whoisServer == "" && hostname.FromURL(now.URL) != firstHost {
			b.mu.Lock()
			b.leaveLane(f, now.Partial)
			b.mu.Unlock()
		}
		f.progress(now)
	}})
}

func (b *board) leaveLane(f *flight, soFar *model.Result) {
	if soFar != nil {
		b.bytes += ResultSize(soFar) - f.bytes
		f.bytes = ResultSize(soFar)
		b.forget()
	}
	if !f.leftLane {
		f.leftLane = true
		f.lane.active--
	}
	b.advance(f.lane)
}

func (b *board) land(f *flight) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if d := f.domain; d != nil {
		isSettled := f.result.Status == model.ResultFound || f.result.Status == model.ResultNotFound
		if d.record == nil && isSettled && f.result.Registered != "" {
			d.record = f
		}
		if d.scout == f {
			for _, other := range d.waiting {
				b.enqueue(other)
			}
			d.scout, d.waiting = nil, nil
		}
	}
	b.leaveLane(f, &f.result)
	close(f.done)
	for _, tell := range f.watchers {
		tell()
	}
	f.watchers = nil
}

// await returns when a flight has landed. The line that is due starts even if
// there is no room, since only its delivery can make some.
func (b *board) await(f *flight) {
	b.mu.Lock()
	b.start(f)
	b.mu.Unlock()
	<-f.done
}

// release notes that one line of a flight has been delivered.
func (b *board) release(f *flight) {
	b.mu.Lock()
	defer b.mu.Unlock()
	f.lines--
	if f.lines == 0 && !f.isKept {
		f.isKept = true
		b.delivered = append(b.delivered, f)
	}
	if b.bytes >= b.room {
		b.forget()
		b.advanceLanes()
	}
}

// forget drops delivered flights until there is room.
func (b *board) forget() {
	for b.bytes >= b.room && len(b.delivered) > 0 {
		f := b.delivered[0]
		b.delivered[0] = nil
		b.delivered = b.delivered[1:]
		f.isKept = false
		if f.lines > 0 {
			continue // it is wanted again, and comes back when that line is delivered
		}
		b.bytes -= f.bytes
		delete(b.flights, f.key)
		b.leaveDomain(f)
	}
}

func (b *board) leaveDomain(f *flight) {
	d := f.domain
	if d == nil {
		return
	}
	if d.record == f {
		d.record = nil
	}
	d.hosts--
	if d.hosts == 0 {
		delete(b.domains, d.url)
	}
}
