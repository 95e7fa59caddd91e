package widget

import (
	"strings"

	"charm.land/lipgloss/v2"

	"whither/ui/internal/text"
)

// Frame is a panel's border, with a label in each corner. A focused frame has a thick border, so that
// focus does not depend on colour.
type Frame struct {
	TopLeft, TopRight, BottomLeft, BottomRight text.Line
	Focused                                    bool
}

// Draw returns exactly area.Height lines of area.Width cells.
func (f Frame) Draw(theme *text.Theme, area Rect, body []string) []string {
	lines := make([]string, max(area.Height, 0))
	if area.Width < FrameWidth || area.Height < FrameHeight {
		return lines
	}
	border, role := lipgloss.RoundedBorder(), text.Faint
	if f.Focused {
		border, role = lipgloss.ThickBorder(), text.Accent
	}
	edge := func(start, end string, left, right text.Line) string {
		available := area.Width - 2
		// The right label is the shorter one. It has priority for up to half of the edge.
		right = padLabel(right, max(available/2, available-left.Width()-3))
		left = padLabel(left, available-right.Width())
		fill := text.Repeat(role, border.Top, available-left.Width()-right.Width())
		return theme.Render(text.New(role, start).Join(left, fill, right).Add(role, end))
	}
	lines[0] = edge(border.TopLeft, border.TopRight, f.TopLeft, f.TopRight)
	lines[len(lines)-1] = edge(border.BottomLeft, border.BottomRight, f.BottomLeft, f.BottomRight)

	side, inner, method := theme.Render(text.New(role, border.Left)), area.InnerWidth(), text.Method()
	for i := range area.InnerHeight() {
		var line string
		if i < len(body) {
			line = body[i]
		}
		// The margins are measured too, because a combining mark can form one cluster with a space.
		line = " " + line + " "
		width := method.StringWidth(line)
		if width > inner+2 {
			line = method.Truncate(line, inner+1, "") + " "
			width = method.StringWidth(line)
		}
		lines[i+1] = side + line + strings.Repeat(" ", max(inner+2-width, 0)) + side
	}
	return lines
}

func padLabel(label text.Line, available int) text.Line {
	if label.IsEmpty() || available < 3 {
		return text.Line{}
	}
	return text.Spaces(1).Join(label.Truncate(available-2), text.Spaces(1))
}

// Title returns the label of a panel.
func Title(name string) text.Line { return text.New(text.Strong, name) }

// MoreMark returns an indicator of how many lines are scrolled out of view.
func MoreMark(top, height, count int) text.Line {
	switch below := count - top - height; {
	case below > 0:
		return text.Newf(text.Accent, "↓ %d more", below)
	case top > 0:
		return text.Newf(text.Muted, "↑ %d more", top)
	}
	return text.Line{}
}
