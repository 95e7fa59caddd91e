package summary

import (
	"math/big"
	"slices"

	"whither/model"
	"whither/ui/internal/text"
)

// Segments draws children on the bar of their parent, to scale:
//
//	▓▓▓▓▓▓▓▓▒▒▒▒░░░░████████░░░░░░░░
//	                ╰──────╯ 192.0.2.128/26  64 addresses
type Segments struct {
	parent   numRange
	children []segment
	bar      canvas // the children without a selection, at the last width
}

type segment struct {
	numRange
	name string
}

// NewSegments returns nil unless parent is a range of addresses or AS numbers.
func NewSegments(parent *model.Object) *Segments {
	if own := ownLevel(parent); !own.isZero() {
		return &Segments{parent: own.numRange}
	}
	return nil
}

// Add appends a child. One that is not inside the parent is counted, but not drawn.
func (s *Segments) Add(name string, child *model.Object) {
	s.children, s.bar = append(s.children, segment{ownLevel(child).numRange, name}), nil
}

// Size returns the size of the parent, such as "256 addresses".
func (s *Segments) Size() string { return s.parent.sizeText() }

// SegmentsLegend explains the bar. Addresses outside the children are not said to be free, because
// the list of children may be incomplete.
func SegmentsLegend() text.Line {
	return text.New(text.Accent, "█").Add(text.Muted, " selected  ").Add(text.Muted, "▓▒ others  ").Add(text.Faint, "░").Add(text.Muted, " none listed")
}

// Draw returns the bar, and a line that marks the child at index selected. That may be -1.
func (s *Segments) Draw(selected, width int) []text.Line {
	if width < 1 {
		return nil
	}
	if len(s.bar) != width {
		s.drawChildren(width)
	}
	if selected < 0 {
		return []text.Line{s.bar.line(), {}}
	}
	child := s.children[selected]
	if !s.parent.contains(child.numRange) {
		return []text.Line{s.bar.line(), text.New(text.Muted, child.name+" is not inside this range.").Truncate(width)}
	}
	bar := slices.Clone(s.bar)
	from, to := s.parent.cellsOf(child.numRange, width)
	char := "█"
	if s.parent.ratio(child.numRange).Cmp(big.NewRat(int64(width), 1)) > 0 {
		to, char = from, "┃"
	}
	bar.fill(from, to, text.Accent, char)
	return []text.Line{bar.line(), child.marker(from, to, width)}
}

// At returns the index of a child that is drawn at a column of the bar, or -1.
func (s *Segments) At(column, width int) int {
	return slices.IndexFunc(s.children, func(c segment) bool {
		if !s.parent.contains(c.numRange) {
			return false
		}
		from, to := s.parent.cellsOf(c.numRange, width)
		return from <= column && column <= to
	})
}

// drawChildren alternates two shades in address order, so that neighbours can be told apart.
func (s *Segments) drawChildren(width int) {
	s.bar = newCanvas(width)
	s.bar.fill(0, width-1, text.Faint, "░")
	inside := slices.DeleteFunc(slices.Clone(s.children), func(c segment) bool { return !s.parent.contains(c.numRange) })
	slices.SortStableFunc(inside, func(a, b segment) int { return a.first.Cmp(b.first) })
	drawn, end := 0, -1
	for _, child := range inside {
		if from, to := s.parent.cellsOf(child.numRange, width); to > end {
			s.bar.fill(max(from, end+1), to, text.Muted, []string{"▓", "▒"}[drawn%2])
			drawn, end = drawn+1, to
		}
	}
}

// marker draws a bracket under the child's cells, with its label inside it or on a side that has room.
func (c segment) marker(from, to, width int) text.Line {
	line := newCanvas(width)
	line.fill(from, to, text.Accent, "─")
	line.write(from, text.Accent, "╰")
	line.write(to, text.Accent, "╯")
	if from == to {
		line.write(from, text.Accent, "▲")
	}
	for _, size := range []string{"  " + c.sizeText(), ""} {
		length, at := len(c.name)+len(size)+2, 0 // both are ASCII; there is a space on each side
		switch {
		case length+2 <= to-from:
			at = (from + to + 1 - length) / 2
		case to+length <= width:
			at = to + 1
		case length <= from+1:
			at = from - length
		default:
			continue
		}
		line.write(at, text.Muted, " "+c.name+size+" ")
		line.write(at+1, text.Accent, c.name)
		break
	}
	return line.line()
}
