package report

import (
	"strings"

	"whither/ui/internal/text"
)

// Branch is the part of a tree's lines that stands before a row. It is kept
// apart from the label and value, so that neither search nor copy meets it.
type Branch struct {
	first, rest string // on the row's first line, and on the others
	column      int    // where the values of the whole tree begin; 0 outside a tree
}

const (
	BranchWidth    = 2
	narrowestValue = 16
)

// NewTree returns the root of a tree whose lines and labels need the given width.
func NewTree(width int) Branch { return Branch{column: max(LabelWidth, width)} }

// ContinuedBy returns b with the prefix of other on every line after the first.
func (b Branch) ContinuedBy(other Branch) Branch {
	b.rest = other.rest
	return b
}

// Fork returns the branch that leads to a child, and the one that the child's own children grow from.
func (b Branch) Fork(isLast bool) (child, trunk Branch) {
	turn, onward := "├ ", "│ "
	if isLast {
		turn, onward = "└ ", "  "
	}
	trunk = Branch{b.rest + onward, b.rest + onward, b.column}
	return Branch{b.rest + turn, trunk.rest, b.column}, trunk
}

// Beside returns the branch for a card's details, which the line to its children passes.
func (b Branch) Beside(hasChildren bool) Branch {
	_, passing := b.Fork(!hasChildren)
	return passing
}

// Attach puts rows on the branch, with those folded into them.
func (b Branch) Attach(rows []Row) {
	for i := range rows {
		rows[i].Branch = b
		b.Attach(rows[i].Folded)
	}
}

func (b Branch) Fits(width int) bool { return b.column > 0 && b.column+narrowestValue <= width }

func (b Branch) lines(r *Row, width int) []text.Line {
	first, rest := text.New(text.Faint, b.first), text.New(text.Faint, b.rest)
	role := text.Muted
	if b.first != b.rest { // it starts a card
		role = text.Strong
	}
	var lines []text.Line
	label := text.New(role, strings.TrimSpace(r.Label))
	lead := first.Join(label)
	if lead.Width() >= b.column {
		for _, part := range label.Wrap(width - rest.Width()) {
			lines = append(lines, first.Join(part))
			first = rest
		}
		lead = rest
	}
	for _, part := range r.Value.Wrap(width - b.column) {
		lines = append(lines, lead.Pad(b.column).Join(part))
		lead = rest
	}
	return lines
}
