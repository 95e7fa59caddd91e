package ui

import (
	"charm.land/bubbles/v2/key"

	"whither/ui/internal/text"
)

const helpColumnWidth = 38

// helpView lists the key map in as many columns as fit.
type helpView struct{ top, height int }

func (a *app) pressInHelp(press keyPress) {
	k := &a.keys
	if key.Matches(press, k.cancel, k.help, k.helpLetter, k.leave, k.enter) {
		a.help = nil
		return
	}
	a.help.top += k.movement(press, a.help.height, true)
}

func (h *helpView) view(theme *text.Theme, area rect, keys *keyMap) []string {
	lines := helpLines(keys.groups().all(), area.innerWidth())
	h.height = area.innerHeight()
	h.top = clamp(h.top, 0, len(lines)-h.height)
	border := frame{topLeft: title("Keys"), bottomRight: moreMark(h.top, h.height, len(lines)), focused: true}
	return border.draw(theme, area, theme.RenderAll(lines[h.top:]))
}

// helpLines adds each group to the column that is shortest so far.
func helpLines(groups []keyGroup, width int) []text.Line {
	columns := make([][]text.Line, clamp(width/helpColumnWidth, 1, 4))
	columnWidth := width / len(columns)
	height := 0
	for _, group := range groups {
		column := &columns[0]
		for i := range columns {
			if len(columns[i]) < len(*column) {
				column = &columns[i]
			}
		}
		*column = append(*column, text.New(text.Accent, group.title))
		keyWidth := 0
		for _, binding := range group.bindings {
			keyWidth = max(keyWidth, text.Width(binding.Help().Key)+2)
		}
		for _, binding := range group.bindings {
			label := text.New(text.Strong, binding.Help().Key).Pad(keyWidth)
			*column = append(*column, text.New(text.Plain, binding.Help().Desc).Hang(label, columnWidth-1)...)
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
