package lookup

func (s *scheduler) resize(t *task, bytes int) {
	s.bytes += bytes - t.bytes
	t.bytes = bytes
	s.evict()
}

// release records that one line of a task has been delivered.
func (s *scheduler) release(t *task) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.releaseLocked(t)
}

func (s *scheduler) releaseLocked(t *task) {
	t.lines--
	if t.lines == 0 && !t.isCached {
		t.isCached = true
		s.delivered = append(s.delivered, t)
	}
	if s.bytes >= s.maxBytes {
		s.evict()
		s.advanceQueues()
	}
}

// evict drops delivered tasks until memory use is below the limit.
func (s *scheduler) evict() {
	for s.bytes >= s.maxBytes && len(s.delivered) > 0 {
		t := s.delivered[0]
		s.delivered[0] = nil
		s.delivered = s.delivered[1:]
		t.isCached = false
		if t.lines > 0 {
			continue // another line needs it; release adds it again
		}
		s.bytes -= t.bytes
		s.finishedBytes -= t.bytes
		if s.tasks[t.key] == t {
			delete(s.tasks, t.key)
		}
		s.leaveDomain(t)
	}
}

func (s *scheduler) leaveDomain(t *task) {
	d := t.domain
	if d == nil {
		return
	}
	if d.record == t {
		d.record = nil
	}
	d.hosts--
	if d.hosts == 0 {
		delete(s.domains, d.url)
	}
}
