package report

import (
	"strings"

	"whither/ui/internal/text"
)

// Branch is the tree lines to the left of a row. It is separate from the label and value, so that
// search and copy do not see it.
type Branch struct {
	first, rest string // on the row's first line, and on the others
	column      int    // where the values of the whole tree begin; 0 outside a tree
}

const (
	// BranchWidth is the indent of one level of a tree.
	BranchWidth   = 2
	minValueWidth = 16
)

// NewTree returns the root of a tree whose lines and labels need the given width.
func NewTree(width int) Branch { return Branch{column: max(LabelWidth, width)} }

// ContinuedBy returns b with the prefix of other on every line after the first.
func (b Branch) ContinuedBy(other Branch) Branch {
	b.rest = other.rest
	return b
}

// Fork returns the branch of a child, and the trunk to fork that child's own children from.
func (b Branch) Fork(isLast bool) (child, trunk Branch) {
	turn, onward := "├ ", "│ "
	if isLast {
		turn, onward = "└ ", "  "
	}
	trunk = Branch{b.rest + onward, b.rest + onward, b.column}
	return Branch{b.rest + turn, trunk.rest, b.column}, trunk
}

// Beside returns the branch for a node's detail rows. The line to the node's children runs beside
// them.
func (b Branch) Beside(hasChildren bool) Branch {
	_, passing := b.Fork(!hasChildren)
	return passing
}

// Attach sets the branch of the rows and of their folded rows.
func (b Branch) Attach(rows []Row) {
	for i := range rows {
		rows[i].Branch = b
		b.Attach(rows[i].Folded)
	}
}

// Fits reports whether the row is in a tree that can be drawn at the width.
func (b Branch) Fits(width int) bool { return b.column > 0 && b.column+minValueWidth <= width }

func (b Branch) lines(r *Row, width int) []text.Line {
	first, rest := text.New(text.Faint, b.first), text.New(text.Faint, b.rest)
	role := text.Muted
	if b.first != b.rest { // the first row of a node
		role = text.Strong
	}
	var lines []text.Line
	label := text.New(role, strings.TrimSpace(r.Label))
	prefix := first.Join(label)
	if prefix.Width() >= b.column {
		for _, part := range label.Wrap(width - rest.Width()) {
			lines = append(lines, first.Join(part))
			first = rest
		}
		prefix = rest
	}
	for _, part := range r.Value.Wrap(width - b.column) {
		lines = append(lines, prefix.Pad(b.column).Join(part))
		prefix = rest
	}
	return lines
}
