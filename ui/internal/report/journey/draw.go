package journey

import (
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Draw returns the fullest form that fits in height lines: the hops with the
// reasons between them, the hops alone, or a single line.
//
//	● ipv4.json  130.0.0.0/8
//	├ ARIN       303 · 90 ms  ↪ handed this part on
//	│   IANA's list gives all of 130.0.0.0/8 to ARIN, which …
//	╰ RIPE NCC   200 · 41 ms  ✓ answered
func (j *Journey) Draw(width, height int) []text.Line {
	if j.IsEmpty() || height < 1 {
		return nil
	}
	for _, withStories := range []bool{true, false} {
		if lines := j.tree(width, withStories); len(lines) <= height {
			return lines
		}
	}
	return []text.Line{j.line(width)}
}

func (j *Journey) tree(width int, withStories bool) []text.Line {
	source, entry := j.start()
	nameWidth, briefWidth := text.Width(source), 0
	for i := range j.hops {
		nameWidth = max(nameWidth, text.Width(j.hops[i].name))
		briefWidth = max(briefWidth, text.Width(j.hops[i].brief()))
	}
	nameWidth = min(nameWidth, width/2)
	column := func(mark text.Line, role text.Role, name string) text.Line {
		return mark.Join(text.New(role, name).Truncate(nameWidth).Pad(nameWidth + 2))
	}
	lines := []text.Line{
		text.New(text.Accent, "Journey"),
		column(text.New(text.Accent, "● "), text.Plain, source).Add(text.Good, entry).TrimRight(),
	}
	tell := func(stem, story string) {
		if !withStories || story == "" {
			return
		}
		for _, part := range text.New(text.Muted, story).Wrap(width - text.Width(stem)) {
			lines = append(lines, text.New(text.Faint, stem).Join(part))
		}
	}
	tell("│   ", j.opening())
	// The status and time give way to the words, in all rows alike.
	for i := range j.hops {
		if 2+nameWidth+2+briefWidth+2+2+text.Width(j.verdict(i).words) > width {
			briefWidth = 0
		}
	}
	for i := range j.hops {
		branch, stem := "├ ", "│   "
		if i == len(j.hops)-1 {
			branch, stem = "╰ ", "    "
		}
		line := column(text.New(text.Faint, branch), text.Strong, j.hops[i].name)
		if briefWidth > 0 {
			line = line.Join(text.New(text.Muted, j.hops[i].brief()).Pad(briefWidth + 2))
		}
		v := j.verdict(i)
		lines = append(lines, line.Add(v.role, v.mark+" ").Add(text.Plain, v.words))
		tell(stem, j.story(i))
	}
	for i := range lines {
		lines[i] = lines[i].Truncate(width)
	}
	return lines
}

func (h *hop) brief() string {
	if h.pending != nil || h.last.Status == 0 && h.last.Timing.Total == 0 {
		return "" // nothing has come, or nothing was sent
	}
	if brief := report.Brief(&h.last); brief != report.NotFollowed {
		return brief
	}
	return "" // the verdict says so
}

// line reads as a sentence. Where that is too long, names are cut short and
// marks take the place of words: first for the hops that answered, then for all.
func (j *Journey) line(width int) text.Line {
	source, entry := j.start()
	from := text.New(text.Accent, "● ").Add(text.Good, entry)
	if entry == "" {
		from = from.Add(text.Plain, source)
	}
	line := from.Join(j.legs(func(h *hop) string { return h.name }, func(*hop) bool { return true }))
	stepsBack := func(h *hop) bool { return h.cause == model.CauseRegistered && h.hasAnswered() }
	endsOpen := func(h *hop) bool { return !h.hasAnswered() && h == j.lastHop() }
	for _, isWorded := range []func(*hop) bool{
		func(h *hop) bool { return stepsBack(h) || !h.hasAnswered() },
		func(h *hop) bool { return stepsBack(h) || h.isRedirect() || endsOpen(h) },
		func(h *hop) bool { return stepsBack(h) || endsOpen(h) },
		endsOpen,
		func(*hop) bool { return false },
	} {
		if line.Width() > width {
			line = from.Join(j.legs((*hop).shortName, isWorded))
		}
	}
	return line.Tail(width)
}

func (h *hop) shortName() string {
	if h.ofRegistrar {
		return "registrar"
	}
	return strings.TrimPrefix(h.name, "rdap.")
}

// legs names a server once for as long as the journey stays with it.
func (j *Journey) legs(name func(*hop) string, isWorded func(*hop) bool) text.Line {
	var line text.Line
	for i := range j.hops {
		h := &j.hops[i]
		line = line.Add(text.Muted, " → ")
		if i == 0 || name(h) != name(&j.hops[i-1]) {
			line = line.Add(text.Strong, name(h)+" ")
		}
		v := j.verdict(i)
		line = line.Add(v.role, v.mark)
		if isWorded(h) {
			line = line.Add(text.Plain, " "+v.words)
		}
	}
	return line
}
