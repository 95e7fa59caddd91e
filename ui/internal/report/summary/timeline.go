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

// milestone is a mark on a timeline.
type milestone struct {
	at   time.Time
	name string
	mark string
	role text.Role
}

// timeline is a domain's dates in order, including today.
type timeline struct {
	milestones []milestone
	now        time.Time
	expired    time.Time // the earliest expiry that has passed, if any has
	unknown    time.Time // the earliest expiry that has passed since the data was recorded
}

const expiredMark = "✗"

// maxExpiryYears is the limit beyond which an expiry date is taken to mean "never".
const maxExpiryYears = 50

// addTimeline draws a domain's timeline, if its dates are usable.
func (s summary) addTimeline() {
	if l := newTimeline(&s.Facts, s.now); l != nil {
		s.addPicture("Timeline", l.draw)
	}
}

// newTimeline returns nil if there are fewer than two usable dates, or if the registration is in
// the future or after an expiry.
func newTimeline(facts *model.Facts, now time.Time) *timeline {
	if facts.Registered.After(now) {
		return nil
	}
	l := &timeline{now: now}
	l.add(milestone{facts.Registered, "registered", "●", text.Plain})
	if !facts.Changed.After(now) && report.Day(facts.Changed) >= report.Day(facts.Registered) {
		l.add(milestone{facts.Changed, "changed", "◆", text.Plain})
	}
	if report.HasWarning(facts.Warnings, model.WarnExpiryDiffers) {
		l.addExpiry(facts, facts.Expires, " at registry")
		l.addExpiry(facts, facts.RegistrarExpires, " at registrar")
	} else {
		l.addExpiry(facts, facts.Expires, "")
	}
	if len(l.milestones) < 2 || !l.expired.IsZero() && l.expired.Before(facts.Registered) {
		return nil
	}
	l.joinSameDays()
	l.add(milestone{now, "today", "┃", text.Accent})
	l.sort()
	return l
}

func (l *timeline) add(m milestone) {
	if !m.at.IsZero() {
		l.milestones = append(l.milestones, m)
	}
}

func (l *timeline) addExpiry(facts *model.Facts, at time.Time, where string) {
	switch {
	case at.IsZero() || at.After(l.now.AddDate(maxExpiryYears, 0, 0)):
	case report.MayBeRenewed(facts, at, l.now):
		l.add(milestone{at, "was due" + where, "?", text.Warn})
		if l.unknown.IsZero() || at.Before(l.unknown) {
			l.unknown = at
		}
	case at.Before(l.now):
		l.add(milestone{at, "expired" + where, expiredMark, text.Bad})
		if l.expired.IsZero() || at.Before(l.expired) {
			l.expired = at
		}
	case at.Before(l.now.Add(report.NearExpiry)):
		l.add(milestone{at, "expires" + where, "○", text.Warn})
	default:
		l.add(milestone{at, "expires" + where, "○", text.Plain})
	}
}

func (l *timeline) sort() {
	slices.SortStableFunc(l.milestones, func(a, b milestone) int { return a.at.Compare(b.at) })
}

// joinSameDays merges the events of one day into one mark. An expiry's mark has priority, then the
// registration's.
func (l *timeline) joinSameDays() {
	var joined []milestone
	for _, m := range l.milestones {
		i := slices.IndexFunc(joined, func(known milestone) bool { return report.Day(known.at) == report.Day(m.at) })
		if i < 0 || !m.at.Before(l.now) {
			joined = append(joined, m)
			continue
		}
		name := joined[i].name + " and " + m.name
		if m.mark == expiredMark {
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
func (l *timeline) draw(width int) []text.Line {
	columns := l.columns(width)
	line := newCanvas(width)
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
	labels := layOutCallouts(callouts, width)
	if labels == nil {
		return nil
	}
	lines := append([]text.Line{line.line()}, labels...)
	if years := l.years(columns, width); !years.IsEmpty() {
		return append([]text.Line{years}, lines...)
	}
	return lines
}

func (l *timeline) strokeAfter(at time.Time) (text.Role, string) {
	switch {
	case !at.Before(l.now), !l.unknown.IsZero() && !at.Before(l.unknown):
		return text.Muted, "┄"
	case !l.expired.IsZero() && !at.Before(l.expired):
		return text.Bad, "╳"
	}
	return text.Good, "━"
}

func (l *timeline) ends() (first, last time.Time) {
	return l.milestones[0].at, l.milestones[len(l.milestones)-1].at
}

// column returns the column of a time, to scale.
func (l *timeline) column(at time.Time, width int) int {
	first, last := l.ends()
	share := float64(at.Unix()-first.Unix()) / float64(max(last.Unix()-first.Unix(), 1))
	return int(math.Round(share * float64(width-1)))
}

// columns moves apart the marks that would share a cell, and keeps their order.
func (l *timeline) columns(width int) []int {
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

// years draws a tick at the start of every 1, 2, 5, 10, 20 or 50 years, whichever fits.
func (l *timeline) years(columns []int, width int) text.Line {
	const yearWidth = len("|2000  ")
	first, last := l.ends()
	step := 1
	for _, step = range []int{1, 2, 5, 10, 20, 50} {
		if l.column(first.AddDate(step, 0, 0), width) >= yearWidth {
			break
		}
	}
	row := newCanvas(width)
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

// keepsOrder reports whether every mark, even one that was moved, is on the correct side of a tick.
func (l *timeline) keepsOrder(columns []int, tick time.Time, column int) bool {
	for i, m := range l.milestones {
		if columns[i] != column && m.at.Before(tick) != (columns[i] < column) {
			return false
		}
	}
	return true
}
