package lookup

import (
	"cmp"

	"whither/internal/hostname"
	"whither/model"
	"whither/resolver/fetch"
)

func (s *scheduler) queueFor(host string) *hostQueue {
	if s.queues[host] == nil {
		s.queues[host] = &hostQueue{}
	}
	return s.queues[host]
}

func (s *scheduler) enqueue(t *task) {
	t.queue.waiting = append(t.queue.waiting, t)
	s.advance(t.queue)
}

func (s *scheduler) advance(q *hostQueue) {
	// A task that has started holds memory until it finishes, so it may continue at the memory limit.
	// The exception is when finished tasks use a large part of that memory.
	for len(q.resuming) > 0 && q.active < maxActivePerHost && (s.bytes < s.maxBytes || s.finishedBytes <= s.maxBytes/8) {
		next := q.resuming[0]
		q.resuming[0] = nil
		q.resuming = q.resuming[1:]
		if next.queue == q {
			next.resume()
		}
	}
	for len(q.waiting) > 0 && q.active < maxActivePerHost && s.bytes < s.maxBytes && s.ctx.Err() == nil {
		next := q.waiting[0]
		q.waiting[0] = nil
		q.waiting = q.waiting[1:]
		s.start(next)
	}
}

func (s *scheduler) advanceQueues() {
	for _, q := range s.queues {
		s.advance(q)
	}
}

// move keeps a task in the queue of the host that it needs next, so that a slow registrar, mirror or retry
// does not leave the first host idle. If the task has to wait for its turn, move returns a channel that is
// closed then.
func (s *scheduler) move(t *task, now *fetch.Progress) <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(now.Trace) > 0 {
		// After a redirect, the task holds the next URL and the Location header that gave it.
		s.resize(t, runningBytes+2*len(now.URL)+ResultSize(cmp.Or(now.Partial, &model.Result{Trace: now.Trace})))
	}
	if !now.Until.IsZero() && now.Reason == fetch.WaitRetry {
		s.leaveQueue(t)
		return nil
	}
	next := t.queue
	if !model.IsWhois(now.URL) {
		next = s.queueFor(hostname.FromURL(now.URL))
	} else if now.Partial != nil {
		next = s.queueFor(model.WhoisBase(hostname.FromURL(now.URL)))
	}
	if next == t.queue && t.isActive {
		return nil
	}
	s.leaveQueue(t)
	resumed := make(chan struct{})
	t.queue, t.resumed = next, resumed
	if t.isAwaited {
		t.resume()
		return nil
	}
	next.resuming = append(next.resuming, t)
	s.advance(next)
	return resumed
}

func (s *scheduler) leaveQueue(t *task) {
	if t.isActive {
		t.isActive = false
		t.queue.active--
	}
	s.advance(t.queue)
}
