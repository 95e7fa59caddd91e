// Package explain says what a value of an RDAP answer is and what it means, for the JSON viewer. Its
// words come from package vocabulary. It looks only at a value's ancestors and their first members, so
// its time does not depend on the size of the answer.
package explain

import (
	"cmp"
	"strings"
	"time"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/jsonview"
)

// Basis says how much is known about a value.
type Basis uint8

// The bases.
const (
	// Unknown is a value that no standard defines in its place.
	Unknown Basis = iota
	// OfExtension is an unknown value of an extension that the answer declares.
	OfExtension
	// Misspelled is a known member whose name has the wrong letter case.
	Misspelled
	// Defined is a value that the vocabulary describes.
	Defined
)

// Help explains one value. Its strings may contain text from the answer, and are not escaped.
type Help struct {
	Basis  Basis
	Name   string
	Text   string // what the member is
	Value  string // what its value means, or ""
	EPP    string // a status's name in EPP, or ""
	Source string
}

// At explains a value of an answer. Dates are compared with now.
func At(node jsonview.Node, now time.Time) Help {
	p := locate(node)
	if !p.isKnown {
		return p.unknown()
	}
	help := Help{Basis: Defined, Name: p.member.Name, Text: p.member.Text, Source: p.member.Source}
	p.explainValue(&help, now)
	if p.misspelling != "" {
		help.Basis, help.Name = Misspelled, p.misspelling
		help.Text = "The standard spelling is " + p.member.Name + ". " + help.Text
	}
	return help
}

const maxNameRunes = 40

// Lines wraps the help. To fit it in limit lines, it drops the source, then all but the first sentence
// about the member, and then the end.
func (h Help) Lines(width, limit int) []text.Line {
	if lines := h.line().Wrap(width); len(lines) <= limit {
		return lines
	}
	h.Source = ""
	if first, _, hasMore := strings.Cut(h.Text, ". "); hasMore && h.Basis == Defined && len(h.line().Wrap(width)) > limit {
		h.Text = first + "."
	}
	return Fit(h.line(), width, limit)
}

func (h Help) line() text.Line {
	line := text.New(text.Strong, text.Shorten(h.Name, maxNameRunes)+":")
	if h.Text != "" {
		line = line.Add(text.Plain, " "+h.Text)
	}
	if h.Value != "" {
		line = line.Add(text.Accent, " "+h.Value)
	}
	if h.EPP != "" {
		line = line.Add(text.Muted, " EPP: "+h.EPP)
	}
	if h.Source != "" {
		line = line.Add(text.Muted, " · "+h.Source)
	}
	return line
}

// Fit wraps a line to at most limit lines, which must be positive. An ellipsis marks a cut.
func Fit(line text.Line, width, limit int) []text.Line {
	lines := line.Wrap(width)
	if len(lines) > limit {
		lines[limit-1] = lines[limit-1].Join(text.Spaces(1), lines[limit]).Add(text.Plain, " …").Truncate(width)
		return lines[:limit]
	}
	return lines
}

// unknown explains a value that the vocabulary lacks. p.node is the outermost such value.
func (p place) unknown() Help {
	key := p.node.Key()
	help := Help{Name: cmp.Or(key, "value")}
	switch extension := declaredExtension(p.root, key); {
	case extension != "":
		help.Basis = OfExtension
		help.Text = "Part of the extension " + report.Quote(extension) + ", which this answer declares. whither has no description of it."
	case p.isProperty:
		help.Text = "Not a standard property of a contact card that whither knows."
		help.Name = cmp.Or(p.node.Item(partName).Scalar(), help.Name)
	case key == "":
		help.Text = "Not standard: RDAP has no value of this form in this place."
	case p.isInCard:
		help.Text = "Not a standard part of a contact card that whither knows."
	default:
		help.Text = "Not standard: RDAP has no such member here, and its name matches no extension that this answer declares."
	}
	if p.isInside && key != "" {
		help.Name = "inside " + key
	}
	return help
}
