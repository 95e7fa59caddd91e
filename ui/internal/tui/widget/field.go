package widget

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
)

const maxInputLength = 4 << 10

// Field is a single-line text input. Bubbles' textinput does the editing. Field draws the text itself,
// because textinput would pass bidi controls to the terminal.
type Field struct {
	input      textinput.Model
	offset     int // the first visible rune
	isSelected bool
}

// NewField returns an empty field. Its limit is above the longest valid query, so that an overlong
// query is rejected instead of truncated.
func NewField() Field {
	input := textinput.New()
	input.CharLimit = maxInputLength
	input.SetVirtualCursor(false)        // a blinking cursor would use CPU while idle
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

// SelectAll selects the value, so that typed or pasted text replaces it. Any other key edits it.
func (f *Field) SelectAll() {
	f.input.CursorEnd()
	f.isSelected = true
}

// IsIdle reports whether the field is empty or selected, so that typing starts a new value.
func (f *Field) IsIdle() bool { return f.isSelected || f.Value() == "" }

// IsReplacedBy reports whether msg is text that would replace the selected value.
func (f *Field) IsReplacedBy(msg tea.Msg) bool {
	press, isKey := msg.(tea.KeyPressMsg)
	return f.isSelected && (!isKey || press.Text != "")
}

// Update handles a key or a paste, and reports whether the text changed.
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

// View returns the visible part of the text, and the cursor's column in it.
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

// Box draws the field in a frame, with a label at its right end. It also returns the cursor's column.
func (f *Field) Box(theme *text.Theme, area Rect, border Frame, placeholder string, label text.Line) ([]string, int) {
	const prompt = "› "
	label = label.Truncate(area.InnerWidth() / 3)
	available := area.InnerWidth() - text.Width(prompt) - label.Width()
	value, x := f.View(available-1, placeholder)
	line := text.New(text.Accent, prompt).Join(value.Pad(available), label)
	return border.Draw(theme, area, []string{theme.Render(line)}), FrameWidth/2 + text.Width(prompt) + x
}
