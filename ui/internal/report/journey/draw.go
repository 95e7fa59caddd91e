package journey

import (
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// Draw returns the most detailed form that fits in height lines: the hops with explanations,
// the hops alone, or a single line.
//
//	● ipv4.json  130.0.0.0/8
//	├ ARIN       303 · 90 ms  ↪ redirected
//	│   IANA's bootstrap file assigns all of 130.0.0.0/8 to ARIN, which …
//	╰ RIPE NCC   200 · 41 ms  ✓ answered
func (j *Journey) Draw(width, height int) []text.Line {
	if j.IsEmpty() || height < 1 {
		return nil
	}
	for _, withExplanations := range []bool{true, false} {
		if lines := j.tree(width, withExplanations); len(lines) <= height {
			return lines
		}
	}
	return []text.Line{j.line(width)}
}

func (j *Journey) tree(width int, withExplanations bool) []text.Line {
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
	explain := func(stem, explanation string) {
		if !withExplanations || explanation == "" {
			return
		}
		for _, part := range text.New(text.Muted, explanation).Wrap(width - text.Width(stem)) {
			lines = append(lines, text.New(text.Faint, stem).Join(part))
		}
	}
	explain("│   ", j.introduction())
	// If any row is too wide, drop the status and time from all rows.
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
		explain(stem, j.explanation(i))
	}
	for i := range lines {
		lines[i] = lines[i].Truncate(width)
	}
	return lines
}

func (h *hop) brief() string {
	if h.pending != nil || h.last.Status == 0 && h.last.Timing.Total == 0 {
		return "" // no response yet, or nothing was sent
	}
	if brief := report.Brief(&h.last); brief != report.NotFollowed {
		return brief
	}
	return "" // the verdict already says so
}

// line returns the journey on one line. If that is too long, names are shortened and marks replace
// the words: first for the hops that answered, then for all.
func (j *Journey) line(width int) text.Line {
	source, entry := j.start()
	from := text.New(text.Accent, "● ").Add(text.Good, entry)
	if entry == "" {
		from = from.Add(text.Plain, source)
	}
	line := from.Join(j.inlineHops(func(h *hop) string { return h.name }, func(*hop) bool { return true }))
	isFallback := func(h *hop) bool { return h.cause == model.CauseRegistered && h.hasAnswered() }
	endsUnanswered := func(h *hop) bool { return !h.hasAnswered() && h == j.lastHop() }
	for _, showsText := range []func(*hop) bool{
		func(h *hop) bool { return isFallback(h) || !h.hasAnswered() },
		func(h *hop) bool { return isFallback(h) || h.isRedirect() || endsUnanswered(h) },
		func(h *hop) bool { return isFallback(h) || endsUnanswered(h) },
		endsUnanswered,
		func(*hop) bool { return false },
	} {
		if line.Width() > width {
			line = from.Join(j.inlineHops((*hop).shortName, showsText))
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

// inlineHops joins the hops with arrows. Consecutive hops at one server name it once.
func (j *Journey) inlineHops(name func(*hop) string, showsText func(*hop) bool) text.Line {
	var line text.Line
	for i := range j.hops {
		h := &j.hops[i]
		line = line.Add(text.Muted, " → ")
		if i == 0 || name(h) != name(&j.hops[i-1]) {
			line = line.Add(text.Strong, name(h)+" ")
		}
		v := j.verdict(i)
		line = line.Add(v.role, v.mark)
		if showsText(h) {
			line = line.Add(text.Plain, " "+v.words)
		}
	}
	return line
}
