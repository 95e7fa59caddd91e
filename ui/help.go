package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

const helpColumnWidth = 38

// helpScreen lists the actions in as many columns as fit.
type helpScreen struct {
	area widget.Rect
	top  int
}

func (h *helpScreen) SetSize(area widget.Rect) { h.area = area }
func (h *helpScreen) Type(tea.Msg) ask.Ask     { return nil }
func (h *helpScreen) Click(_, _ int) ask.Ask   { return ask.Close{} }
func (h *helpScreen) Wheel(_, _, by int)       { h.top += by }

func (h *helpScreen) Scopes() []action.Scope {
	return []action.Scope{action.Typing, action.NotTyping, action.Moving}
}

func (h *helpScreen) Do(call action.Call) ask.Ask {
	if call.ID == action.Cancel || call.ID == action.Leave || call.ID == action.Submit {
		return ask.Close{}
	}
	h.top += action.Movement(call.ID, h.area.InnerHeight())
	return nil
}

func (h *helpScreen) Hints() (hints, always []action.Hint) {
	return []action.Hint{action.Arrows("scroll"), action.As(action.Cancel, "close")}, []action.Hint{action.As(action.Quit, "quit")}
}

func (h *helpScreen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	lines := helpLines(action.Groups(), h.area.InnerWidth())
	height := h.area.InnerHeight()
	h.top = widget.Clamp(h.top, 0, len(lines)-height)
	border := widget.Frame{TopLeft: widget.Title("Keys"), BottomRight: widget.MoreMark(h.top, height, len(lines)), Focused: true}
	return border.Draw(theme, h.area, theme.RenderAll(lines[h.top:])), nil
}

// helpLines adds each group to the column that is shortest so far.
func helpLines(groups []action.Group, width int) []text.Line {
	columns := make([][]text.Line, widget.Clamp(width/helpColumnWidth, 1, 4))
	columnWidth := width / len(columns)
	height := 0
	for _, group := range groups {
		column := &columns[0]
		for i := range columns {
			if len(columns[i]) < len(*column) {
				column = &columns[i]
			}
		}
		*column = append(*column, text.New(text.Accent, group.Title))
		keyWidth := 0
		for _, row := range group.Rows {
			keyWidth = max(keyWidth, text.Width(row.Label())+2)
		}
		for _, row := range group.Rows {
			if row.Keys == "" {
				continue // it has no key, so only the palette lists it
			}
			label := text.New(text.Strong, row.Label()).Pad(keyWidth)
			*column = append(*column, text.New(text.Plain, row.Name).Hang(label, columnWidth-1)...)
		}
		height = max(height, len(*column))
		*column = append(*column, text.Line{})
	}
	lines := make([]text.Line, height)
	for i, column := range columns {
		for row, line := range column[:min(len(column), height)] {
			lines[row] = lines[row].Pad(i * columnWidth).Join(line)
		}
	}
	return lines
}
