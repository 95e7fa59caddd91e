package report

import (
	"strings"

	"whither/ui/internal/text"
)

// PlainText returns rows as text for a ticket or a mail. Each value is on one line, however long it is.
// The folded rest of a list is included. Other folded details, pictures, and rows that only lead
// somewhere in the explorer are left out.
func PlainText(rows []Row) string {
	var lines []string
	var add func(rows []Row)
	add = func(rows []Row) {
		for i := range rows {
			row := &rows[i]
			switch line := row.plain(); {
			case row.IsPicture(), row.IsOnlyForExplorer:
			case row.Target != nil && row.Target.Relation != nil && row.Target.Relation.Kind != Parent: // it has no value
			case row.Label == Continued && len(row.Folded) > 0:
				add(row.Folded)
			case line != "" || len(lines) > 0 && lines[len(lines)-1] != "":
				lines = append(lines, line)
			}
		}
	}
	add(rows)
	return strings.TrimSpace(strings.Join(lines, "\n"))
}

// plain indents with spaces where the screen has the lines of a tree, which need a font of fixed width.
func (r *Row) plain() string {
	label := r.Prefix
	if r.Label != "" && label.IsEmpty() {
		label = text.Spaces(text.Width(r.Branch.first))
		if name := strings.TrimSpace(r.Label); name != "" {
			label = label.Add(text.Plain, name+": ")
		}
		label = label.Pad(max(LabelWidth, r.Branch.column) + len(":"))
	}
	return label.Join(r.Value).TrimRight().String()
}
