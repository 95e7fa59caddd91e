package fetch

import (
	"math"
	"time"
)

const (
	// longRun is the number of answers in a cycle from which its refusals are too rare to be worth avoiding.
	longRun = 25
	// Spacing starts after this many short cycles that each resemble the one before, as those of a quota do.
	// Random refusals seldom give such cycles.
	regularToSlowDown = 2
	// It also starts after this many refusals, if they are more than a fifth of the requests.
	refusalsToSlowDown = 8
	// Spacing is undone after this many cycles that were short although the rate was low.
	cyclesToUndo = 3
	// undoneAnswers is for how many answers spacing then stays off.
	undoneAnswers = 250
	maxInterval   = 2 * time.Minute
)

// spacing spreads requests evenly, for a host whose quota is so small that a pause after each refusal
// would mean many refusals.
type spacing struct {
	interval time.Duration // between requests; zero if they are not spaced
	// After each cycle, the interval starts at safe, approaches risky, and then falls faster and faster.
	safe, risky time.Duration
	halfLife    float64 // the answers in which it gets halfway to risky
	horizon     float64 // the answers in which it falls to half of risky

	shortCycles, regularCycles int   // in a row
	total                      cycle // the sum of the cycles since the spacing started or stopped
	// fullSpeed is the time for each answer before the spacing started, pauses included. A host with a real
	// limit accepts about that rate.
	fullSpeed     time.Duration
	uselessCycles int
	// noise is the share of requests that the host refuses at any rate. It is zero unless spacing was undone.
	noise float64
}

func (s *spacing) isUndone() bool { return s.noise > 0 }

func (s *spacing) onCycle(c, previous cycle) {
	if c.answers == 0 {
		return
	}
	if s.shortCycles == 1 && s.interval == 0 && !s.isUndone() {
		s.total = cycle{} // the first cycle may have started in the middle of a window
	}
	s.total.answers += c.answers
	s.total.refusals += c.refusals
	s.total.length += c.length
	if s.shortCycles++; c.answers >= longRun {
		s.shortCycles = 0
	}
	switch {
	case s.isUndone():
		// Many more refusals than noise explains show that there is a limit after all.
		if expected := s.noise * float64(s.total.requests()); float64(s.total.refusals) > 1.5*expected+refusalsToSlowDown/2 || s.total.answers > undoneAnswers {
			*s = spacing{}
		}
	case s.interval > 0:
		s.adjust(c)
	case s.shortCycles == 0:
		*s = spacing{}
	default:
		s.regularCycles++
		if s.shortCycles == 1 || 4*min(c.answers, previous.answers)+4 < 3*max(c.answers, previous.answers) {
			s.regularCycles = 0
		}
		isCostly := s.total.refusals >= refusalsToSlowDown && 5*s.total.refusals > s.total.requests()
		if s.regularCycles >= regularToSlowDown && s.total.refusals > regularToSlowDown || s.shortCycles > 1 && isCostly {
			*s = spacing{fullSpeed: s.total.average()}
			s.measure(c, s.fullSpeed)
		}
	}
}

// measure sets the interval to the rate that the host allowed in a cycle, up to limit.
func (s *spacing) measure(c cycle, limit time.Duration) {
	s.safe = min(max(c.average(), time.Millisecond), limit, maxInterval)
	s.risky = min(max(c.tooSoon/time.Duration(c.answers), s.safe/8), s.safe)
	// A refusal can come a whole quota later than its cause, so a larger quota needs a slower approach.
	s.interval, s.halfLife = s.safe, float64(min(2+c.answers, longRun))
	// The more requests a pause costs, the longer it is until the limit is tested again.
	s.horizon = min(max(100, 40*float64(min(c.pause(), minPause))/float64(s.safe)), 400)
}

func (s *spacing) adjust(c cycle) {
	refusedAt := s.interval
	s.measure(c, scale(refusedAt, 1.5)) // one odd cycle must not slow the list for long
	if c.pause() <= 2*max(refusedAt, minPause) {
		// The interval was almost right, and the average of the cycle would be too careful.
		s.safe = min(s.safe, scale(refusedAt, 1+0.1*float64(min(max(s.shortCycles, 1), 3))))
		s.interval, s.risky = s.safe, s.safe
	}
	if refusedAt > s.fullSpeed+s.fullSpeed/4 && c.answers < 2*longRun {
		s.uselessCycles++
	} else if s.shortCycles == 0 {
		s.uselessCycles = 0
	}
	if s.uselessCycles >= cyclesToUndo {
		*s = spacing{noise: float64(s.total.refusals) / float64(s.total.requests())}
	}
}

// onAnswer shortens the interval, and ends the spacing when it reaches floor.
func (s *spacing) onAnswer(answers int, floor time.Duration) {
	if s.interval == 0 {
		return
	}
	n := float64(answers - 1)
	near := s.risky + scale(s.safe-s.risky, math.Exp2(-n/s.halfLife))
	progress := n / s.horizon
	s.interval = scale(near, math.Exp2(-progress*progress*progress))
	if s.interval <= max(floor, time.Millisecond/2) {
		*s = spacing{}
	}
}
