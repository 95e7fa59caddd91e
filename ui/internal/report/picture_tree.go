package report

import (
	"strings"

	"whither/ui/internal/text"
)

// branch is the part of a tree's lines that stands before a row. It is kept
// apart from the label and value, so that neither search nor copy meets it.
type branch struct {
	first, rest string // on the row's first line, and on the others
	column      int    // where the values of the whole tree begin; 0 outside a tree
}

const (
	branchWidth    = 2
	narrowestValue = 16
)

// treeRoot returns the branch that the top cards grow from.
func treeRoot(cards []*card) branch {
	return branch{column: max(labelWidth, treeLabelWidth(cards)+1)}
}

// treeLabelWidth returns the room that the cards' lines and labels need. A role longer than the usual ones gets its own line.
func treeLabelWidth(cards []*card) int {
	width := 0
	for _, c := range cards {
		label := min(text.Width(roleLabel(c.roles)), len("Registrant"))
		if c.isBare() { // unfolded, it is a level deeper
			label += branchWidth
		}
		details := len("  Remarks")
		if len(c.entity.Contact.Addresses) > 0 {
			details = len("  Address ") // or the label would read as the start of the street
		}
		width = max(width, branchWidth+max(label, details, treeLabelWidth(c.within)))
	}
	return width
}

// fork returns the branch that leads to a child, and the one that the child's own children grow from.
func (b branch) fork(isLast bool) (child, trunk branch) {
	turn, onward := "├ ", "│ "
	if isLast {
		turn, onward = "└ ", "  "
	}
	trunk = branch{b.rest + onward, b.rest + onward, b.column}
	return branch{b.rest + turn, trunk.rest, b.column}, trunk
}

// beside returns the branch for a card's details, which the line to its children passes.
func (b branch) beside(hasChildren bool) branch {
	_, passing := b.fork(!hasChildren)
	return passing
}

// attach puts rows on the branch, with those folded into them.
func (b branch) attach(rows []Row) {
	for i := range rows {
		rows[i].branch = b
		b.attach(rows[i].Folded)
	}
}

func (b branch) fits(width int) bool { return b.column > 0 && b.column+narrowestValue <= width }

func (b branch) lines(r *Row, width int) []text.Line {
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
