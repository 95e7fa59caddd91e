package comparison

import (
	"strconv"
	"strings"

	"whither/ui/internal/compare"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// labelWidth fits the longest label of a fact.
const labelWidth = len("Registrar expiry")

// Lines returns the differences of one query as the diff command prints them. isBare is as for
// [compare.AnswerPair.PathInFile].
func Lines(query string, c *compare.Comparison, isBare bool, width int) []text.Line {
	var lines []text.Line
	if query != "" {
		lines = append(lines, text.New(text.Strong, query))
	}
	add := func(e Entry) {
		label := text.New(e.Mark.Role(), "  "+string(e.Mark)+" ").Join(text.New(text.Muted, e.Label).Pad(labelWidth), text.Spaces(1))
		if label.Width() > width/2 {
			lines, label = append(lines, label.TrimRight()), text.Spaces(labelWidth+len("  ~  "))
		}
		value := e.transition()
		if e.Context != "" {
			value = value.Add(text.Muted, "  ("+e.Context+")")
		}
		lines = append(lines, value.Hang(label, width)...)
	}
	for i := range c.Facts {
		switch p := &c.Facts[i]; p.Change {
		case compare.Same:
		case compare.Added:
			add(Entry{Mark: Added, Label: "Query", New: "only in the new file (" + p.New[0] + ")"})
		case compare.Removed:
			add(Entry{Mark: Removed, Label: "Query", Old: "only in the old file (" + p.Old[0] + ")"})
		default:
			for _, e := range FactEntries(p) {
				add(e)
			}
		}
	}
	for nth := range c.Answers {
		answer := &c.Answers[nth]
		for i := range answer.Members {
			if m := &answer.Members[i]; !m.IsSame {
				e := MemberEntry(m)
				e.Label = answer.PathInFile(nth, m.Path, isBare)
				add(e)
			}
		}
	}
	for _, sentence := range UnknownNotes(c) {
		lines = append(lines, text.New(text.Muted, sentence).Hang(text.Spaces(4), width)...)
	}
	return lines
}

// transition returns the value that was added or removed, or else both values.
func (e Entry) transition() text.Line {
	switch e.Mark {
	case Added:
		return report.Plain(e.New)
	case Removed:
		return report.Plain(e.Old)
	default:
		return orNone(e.Old).Add(text.Muted, " → ").Join(orNone(e.New))
	}
}

func orNone(value string) text.Line {
	if value == "" {
		return text.New(text.Muted, "(none)")
	}
	return report.Plain(value)
}

// Totals counts queries by their change, such as "3 queries: 1 changed, 2 the same".
func Totals(counts map[compare.Change]int) string {
	var parts []string
	total := 0
	for _, change := range []compare.Change{compare.Changed, compare.Added, compare.Removed, compare.Unknown, compare.Same} {
		if count := counts[change]; count > 0 {
			total += count
			parts = append(parts, strconv.Itoa(count)+" "+strings.Replace(string(change), "same", "the same", 1))
		}
	}
	return report.Count(total, "query", "queries") + ": " + strings.Join(parts, ", ")
}
