package lookup

import (
	"net/netip"
	"sync"
	"time"

	"whither/model"
	"whither/resolver/fetch"
)

const (
	// maxHostingWorkers is how many names are in progress. Most of them wait for an RDAP server.
	maxHostingWorkers = 32
	// maxOpenResolutions is how many names are at the DNS resolver at one time.
	maxOpenResolutions = 8
	// maxResolveTimeouts is how many names must time out in a row before the resolver counts as down.
	// A list of abusive names has many whose own servers are gone.
	maxResolveTimeouts = 24
	// maxHostingBytes limits the memory of the names and addresses that a list remembers.
	maxHostingBytes = 64 << 20
)

// hostingQueue finds the hosting of the names in one list. The networks are fetched by the list's own
// scheduler, so they share its rate limits. Only their facts are kept.
type hostingQueue struct {
	sched    *scheduler
	dnsSlots chan struct{}

	mu        sync.Mutex
	waiting   []*hostingJob
	workers   int
	names     map[string]*hostingJob
	networks  map[netip.Addr]*networkJob
	bytes     int
	timeouts  int // since the resolver last responded
	downUntil time.Time
}

// hostingJob is the work for one name, however often the list repeats it.
type hostingJob struct {
	name     string
	progress func(fetch.Progress)
	done     chan struct{}
	hosting  model.Hosting
}

// networkJob is the lookup of one address, however many names have it.
type networkJob struct {
	done    chan struct{}
	network model.HostNetwork
}

// wait returns the job's result.
func (j *hostingJob) wait() *model.Hosting {
	<-j.done
	return &j.hosting
}

func newHostingQueue(sched *scheduler) *hostingQueue {
	return &hostingQueue{
		sched: sched, dnsSlots: make(chan struct{}, maxOpenResolutions),
		names: map[string]*hostingJob{}, networks: map[netip.Addr]*networkJob{},
	}
}

// add returns the job for a name, or nil if the name is empty. It does not block.
func (q *hostingQueue) add(name string, progress func(fetch.Progress)) *hostingJob {
	if name == "" {
		return nil
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	if known := q.names[name]; known != nil {
		return known
	}
	job := &hostingJob{name: name, progress: progress, done: make(chan struct{})}
	q.names[name], q.waiting = job, append(q.waiting, job)
	if q.workers < maxHostingWorkers {
		q.workers++
		q.sched.running.Go(func() {
			for job := q.next(); job != nil; job = q.next() {
				q.run(job)
			}
		})
	}
	return job
}

// next returns the oldest waiting job. If there is none, the calling worker must end.
func (q *hostingQueue) next() *hostingJob {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.waiting) == 0 {
		q.workers--
		return nil
	}
	job := q.waiting[0]
	q.waiting[0], q.waiting = nil, q.waiting[1:]
	return job
}

func (q *hostingQueue) run(job *hostingJob) {
	defer close(job.done)
	h := &job.hosting
	h.Resolution = q.resolve(job.name)
	h.Addresses, h.Omitted = q.sched.service.selectAddresses(h.Addresses)
	h.Networks = make([]model.HostNetwork, len(h.Addresses))
	var lookups sync.WaitGroup
	for i, address := range h.Addresses {
		lookups.Go(func() { h.Networks[i] = q.network(address, job.progress) })
	}
	lookups.Wait()

	q.mu.Lock()
	defer q.mu.Unlock()
	if q.bytes += hostingSize(h); q.bytes > maxHostingBytes {
		clear(q.names)
		clear(q.networks)
		q.bytes = 0
	}
}

func (q *hostingQueue) resolve(name string) model.Resolution {
	service := q.sched.service
	switch {
	case mustNotResolve(name):
		return model.Resolution{Name: name, Status: model.DNSSpecialUse}
	case service.ResolveName == nil:
		return model.Resolution{Name: name, Status: model.DNSOffline}
	}
	q.dnsSlots <- struct{}{}
	defer func() { <-q.dnsSlots }()
	if q.isResolverDown() {
		return model.Resolution{Name: name, Status: model.DNSFailed, Error: "it has stopped responding"}
	}
	resolution := service.ResolveName(q.sched.ctx, name)
	if service.Logger != nil {
		service.Logger.Debug("dns addresses", "name", name, "status", resolution.Status, "addresses", len(resolution.Addresses))
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	if !resolution.TimedOut {
		q.timeouts = 0
	} else if q.timeouts++; q.timeouts >= maxResolveTimeouts {
		q.downUntil = time.Now().Add(dnsRetryAfter)
	}
	return resolution
}

func (q *hostingQueue) isResolverDown() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return q.timeouts >= maxResolveTimeouts && time.Now().Before(q.downUntil)
}

// network looks up an address once. As with any query, a failure is not kept for later lines.
func (q *hostingQueue) network(address netip.Addr, progress func(fetch.Progress)) model.HostNetwork {
	q.mu.Lock()
	job, isKnown := q.networks[address]
	if !isKnown {
		job = &networkJob{done: make(chan struct{})}
		q.networks[address] = job
	}
	q.mu.Unlock()
	if isKnown {
		<-job.done
		return job.network
	}
	defer close(job.done)
	if job.network = q.fetchNetwork(address, progress); job.network.Status == model.ResultFailed {
		q.mu.Lock()
		defer q.mu.Unlock()
		delete(q.networks, address)
	}
	return job.network
}

func (q *hostingQueue) fetchNetwork(address netip.Addr, progress func(fetch.Progress)) model.HostNetwork {
	sched, service := q.sched, q.sched.service
	if service.isPrivate(address) {
		return model.HostNetwork{Address: address, Status: model.ResultPrivate}
	}
	query := Query{Text: address.String(), Type: model.TypeIP}
	report := func(now fetch.Progress) {
		now.Partial = nil // it is not an answer about the name
		progress(now)
	}
	route := service.LoadAndRoute(sched.ctx, query, service.Route(query))
	t := sched.awaitAndClaim(sched.add(query, route, report), report)
	defer sched.release(t)
	network := model.HostNetwork{Address: address, Status: t.result.Status, Failure: t.result.Failure, Trace: t.result.Trace}
	if network.Status == model.ResultFound {
		network.Facts = model.Read(&t.route.Query, &t.result).Clone()
	}
	return network
}

func hostingSize(h *model.Hosting) int {
	size := resultOverhead
	for i := range h.Networks {
		network := &h.Networks[i]
		facts := &network.Facts
		size += ResultSize(&model.Result{Trace: network.Trace}) + len(facts.Name) + len(facts.Handle) + len(facts.Holder) + len(facts.AbuseEmail)
	}
	return size
}
