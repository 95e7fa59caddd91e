package widget

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
)

const longestInput = 4 << 10

// Field is a line of input. Bubbles does the editing. The drawing is done
// here, because its own would pass bidi controls to the terminal.
type Field struct {
	input      textinput.Model
	offset     int // the first rune in view
	isSelected bool
}

// NewField returns an empty field. It takes more than any query, so that a long one is refused and not cut to fit.
func NewField() Field {
	input := textinput.New()
	input.CharLimit = longestInput
	input.SetVirtualCursor(false)        // a blinking one would keep an idle explorer busy
	input.KeyMap.Paste.SetEnabled(false) // it would run xclip; the terminal's own paste works
	input.Focus()
	return Field{input: input}
}

// Value returns the text.
func (f *Field) Value() string { return f.input.Value() }

// Set replaces the text.
func (f *Field) Set(value string) {
	f.input.SetValue(value)
	f.input.CursorEnd()
	f.isSelected = false
}

// SelectAll lets the next text replace the value. Any other key edits it.
func (f *Field) SelectAll() {
	f.input.CursorEnd()
	f.isSelected = true
}

// IsIdle reports whether the next text starts a new value.
func (f *Field) IsIdle() bool { return f.isSelected || f.Value() == "" }

// IsReplacedBy reports whether msg is text that takes the place of a selected value.
func (f *Field) IsReplacedBy(msg tea.Msg) bool {
	press, isKey := msg.(tea.KeyPressMsg)
	return f.isSelected && (!isKey || press.Text != "")
}

// Update reports whether the text changed.
func (f *Field) Update(msg tea.Msg) bool {
	before := f.Value()
	isReplaced := f.IsReplacedBy(msg)
	if isReplaced {
		f.input.SetValue("")
	}
	f.isSelected = false
	f.input, _ = f.input.Update(msg)
	return isReplaced || f.Value() != before
}

// View returns the part that is in view, and the cursor's column in it.
func (f *Field) View(width int, placeholder string) (text.Line, int) {
	runes, at := []rune(f.Value()), f.input.Position()
	if len(runes) == 0 {
		return text.New(text.Muted, placeholder).Truncate(width), 0
	}
	width = max(width, 2)
	cells := func(from, to int) int { return text.Width(text.Escape(string(runes[from:to]))) }
	f.offset = Clamp(min(f.offset, len(runes)-width+1), max(at-width, 0), at)
	for cells(f.offset, at) >= width {
		f.offset++
	}
	role := text.Strong
	if f.isSelected {
		role = text.Selected
	}
	return text.New(role, string(runes[f.offset:])).Truncate(width), cells(f.offset, at)
}

// Box draws the field in a frame, with a label at its right end. It returns the cursor's column too.
func (f *Field) Box(theme *text.Theme, area Rect, border Frame, placeholder string, label text.Line) ([]string, int) {
	const prompt = "› "
	label = label.Truncate(area.InnerWidth() / 3)
	room := area.InnerWidth() - text.Width(prompt) - label.Width()
	value, x := f.View(room-1, placeholder)
	line := text.New(text.Accent, prompt).Join(value.Pad(room), label)
	return border.Draw(theme, area, []string{theme.Render(line)}), FrameWidth/2 + text.Width(prompt) + x
}
