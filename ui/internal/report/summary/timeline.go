package summary

import (
	"math"
	"slices"
	"strconv"
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// milestone is a mark on a time line.
type milestone struct {
	at   time.Time
	name string
	mark string
	role text.Role
}

// life is a domain's dates in order, with today among them.
type life struct {
	milestones []milestone
	now        time.Time
	lapsed     time.Time // the earliest expiry that has passed, if any has
}

const lapsedMark = "✗"

// farthestYears is how far off an expiry can be and still be a date, not a way to say "never".
const farthestYears = 50

// timeLine draws a domain's life, if its dates tell one.
func (s summary) timeLine() {
	if l := newLife(&s.Facts, s.now); l != nil {
		s.addPicture("Timeline", l.draw)
	}
}

// newLife returns nil for fewer than two usable dates, or for a registration
// that lies in the future or after an expiry.
func newLife(facts *model.Facts, now time.Time) *life {
	if facts.Registered.After(now) {
		return nil
	}
	l := &life{now: now}
	l.add(milestone{facts.Registered, "registered", "●", text.Plain})
	if !facts.Changed.After(now) && report.Day(facts.Changed) >= report.Day(facts.Registered) {
		l.add(milestone{facts.Changed, "changed", "◆", text.Plain})
	}
	if report.HasWarning(facts.Warnings, model.WarnExpiryDiffers) {
		l.addExpiry(facts.Expires, " at registry")
		l.addExpiry(facts.RegistrarExpires, " at registrar")
	} else {
		l.addExpiry(facts.Expires, "")
	}
	if len(l.milestones) < 2 || !l.lapsed.IsZero() && l.lapsed.Before(facts.Registered) {
		return nil
	}
	l.joinSameDays()
	l.add(milestone{now, "today", "┃", text.Accent})
	l.sort()
	return l
}

func (l *life) add(m milestone) {
	if !m.at.IsZero() {
		l.milestones = append(l.milestones, m)
	}
}

func (l *life) addExpiry(at time.Time, where string) {
	switch {
	case at.IsZero() || at.After(l.now.AddDate(farthestYears, 0, 0)):
	case at.Before(l.now):
		l.add(milestone{at, "expired" + where, lapsedMark, text.Bad})
		if l.lapsed.IsZero() || at.Before(l.lapsed) {
			l.lapsed = at
		}
	case at.Before(l.now.Add(report.NearExpiry)):
		l.add(milestone{at, "expires" + where, "○", text.Warn})
	default:
		l.add(milestone{at, "expires" + where, "○", text.Plain})
	}
}

func (l *life) sort() {
	slices.SortStableFunc(l.milestones, func(a, b milestone) int { return a.at.Compare(b.at) })
}

// joinSameDays gives one mark to what happened on one day. An expiry's mark wins, and then the registration's.
func (l *life) joinSameDays() {
	var joined []milestone
	for _, m := range l.milestones {
		i := slices.IndexFunc(joined, func(known milestone) bool { return report.Day(known.at) == report.Day(m.at) })
		if i < 0 || !m.at.Before(l.now) {
			joined = append(joined, m)
			continue
		}
		name := joined[i].name + " and " + m.name
		if m.mark == lapsedMark {
			joined[i] = m
		}
		joined[i].name = name
	}
	l.milestones = joined
}

// draw shows the years, the line and its labels:
//
//	  2016      2018      2020      2022      2024      2026
//	●━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━◆━━━━━━━┃┄┄┄○
//	╰ registered 11 years ago   changed 2 years ago ╯ today ╯   │
//	                                        expires in 9 months ╯
func (l *life) draw(width int) []text.Line {
	columns := l.columns(width)
	line := newStrip(width)
	var callouts []callout
	for i, m := range l.milestones {
		role, stroke := l.strokeAfter(m.at)
		line.fill(columns[i], width-1, role, stroke)
		line.write(columns[i], m.role, m.mark)
		label := callout{column: columns[i], role: m.role, name: m.name}
		if !m.at.Equal(l.now) {
			label.aside = " " + report.Relative(m.at, l.now)
		}
		callouts = append(callouts, label)
	}
	labels := hangCallouts(callouts, width)
	if labels == nil {
		return nil
	}
	lines := append([]text.Line{line.line()}, labels...)
	if years := l.years(columns, width); !years.IsEmpty() {
		return append([]text.Line{years}, lines...)
	}
	return lines
}

func (l *life) strokeAfter(at time.Time) (text.Role, string) {
	switch {
	case !at.Before(l.now):
		return text.Muted, "┄"
	case !l.lapsed.IsZero() && !at.Before(l.lapsed):
		return text.Bad, "╳"
	}
	return text.Good, "━"
}

func (l *life) ends() (first, last time.Time) {
	return l.milestones[0].at, l.milestones[len(l.milestones)-1].at
}

// column places a time to scale.
func (l *life) column(at time.Time, width int) int {
	first, last := l.ends()
	share := float64(at.Unix()-first.Unix()) / float64(max(last.Unix()-first.Unix(), 1))
	return int(math.Round(share * float64(width-1)))
}

// columns moves apart the marks that would share a cell, and keeps their order.
func (l *life) columns(width int) []int {
	columns := make([]int, len(l.milestones))
	for i, m := range l.milestones {
		columns[i] = l.column(m.at, width)
		if i > 0 {
			columns[i] = max(columns[i], columns[i-1]+1)
		}
	}
	columns[len(columns)-1] = width - 1
	for i := len(columns) - 2; i >= 0; i-- {
		columns[i] = min(columns[i], columns[i+1]-1)
	}
	return columns
}

// years ticks off round years where they begin.
func (l *life) years(columns []int, width int) text.Line {
	const yearWidth = len("|2000  ")
	first, last := l.ends()
	step := 1
	for _, step = range []int{1, 2, 5, 10, 20, 50} {
		if l.column(first.AddDate(step, 0, 0), width) >= yearWidth {
			break
		}
	}
	row := newStrip(width)
	for year := (first.Year()/step + 1) * step; year <= last.Year(); year += step {
		start := time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC)
		column := l.column(start, width)
		if column+len("|2000") <= width && l.keepsOrder(columns, start, column) {
			row.write(column, text.Faint, "╷")
			row.write(column+1, text.Muted, strconv.Itoa(year))
		}
	}
	return row.line()
}

// keepsOrder is false where a mark that was moved would be on the wrong side of a tick.
func (l *life) keepsOrder(columns []int, tick time.Time, column int) bool {
	for i, m := range l.milestones {
		if columns[i] != column && m.at.Before(tick) != (columns[i] < column) {
			return false
		}
	}
	return true
}
