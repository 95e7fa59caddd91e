package fetch

import (
	"crypto/tls"
	"net/http/httptrace"
	"sync"
	"time"

	"whither/model"
)

// phaseTimer times the phases of one request. The transport calls its hooks from several goroutines,
// possibly after the request has ended.
type phaseTimer struct {
	mu         sync.Mutex
	start      time.Time
	phase      model.Phase
	phaseStart time.Time
	timing     model.Timing
	remote     string
}

func newPhaseTimer() *phaseTimer {
	now := time.Now()
	return &phaseTimer{start: now, phaseStart: now, phase: model.PhaseConnect}
}

func (s *phaseTimer) hooks() *httptrace.ClientTrace {
	return &httptrace.ClientTrace{
		DNSStart:          func(httptrace.DNSStartInfo) { s.begin(model.PhaseDNS) },
		DNSDone:           func(httptrace.DNSDoneInfo) { s.end(model.PhaseDNS, &s.timing.DNS) },
		ConnectStart:      func(string, string) { s.begin(model.PhaseConnect) },
		ConnectDone:       func(string, string, error) { s.end(model.PhaseConnect, &s.timing.Connect) },
		TLSHandshakeStart: func() { s.begin(model.PhaseTLS) },
		TLSHandshakeDone:  func(tls.ConnectionState, error) { s.end(model.PhaseTLS, &s.timing.TLS) },
		GotConn: func(info httptrace.GotConnInfo) {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.phase, s.remote = model.PhaseResponse, info.Conn.RemoteAddr().String()
		},
		GotFirstResponseByte: func() {
			s.mu.Lock()
			defer s.mu.Unlock()
			s.timing.FirstByte = time.Since(s.start)
		},
	}
}

// begin never goes back from the TLS or response phase, because a slower parallel connection attempt
// may still call its hooks then.
func (s *phaseTimer) begin(phase model.Phase) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.phase != phase && s.phase != model.PhaseTLS && s.phase != model.PhaseResponse {
		s.phase, s.phaseStart = phase, time.Now()
	}
}

func (s *phaseTimer) end(phase model.Phase, length *time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.phase == phase {
		*length = time.Since(s.phaseStart)
	}
}

func (s *phaseTimer) stop() (timing model.Timing, remote string, reached model.Phase) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.timing.Total = time.Since(s.start)
	return s.timing, s.remote, s.phase
}
