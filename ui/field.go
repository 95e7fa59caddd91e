package ui

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/text"
)

// field is a line of input. Bubbles does the editing. The drawing is done
// here, because its own would pass bidi controls to the terminal.
type field struct {
	input  textinput.Model
	offset int // the first rune in view
}

func newField() field {
	input := textinput.New()
	input.CharLimit = 2 * model.MaxQueryBytes // past the limit, so that it is refused and not cut to fit
	input.SetVirtualCursor(false)             // a blinking one would keep an idle explorer busy
	input.KeyMap.Paste.SetEnabled(false)      // it would run xclip; the terminal's own paste works
	input.Focus()
	return field{input: input}
}

func (f *field) value() string { return f.input.Value() }

func (f *field) set(value string) {
	f.input.SetValue(value)
	f.input.CursorEnd()
}

// update reports whether the text changed.
func (f *field) update(msg tea.Msg) bool {
	before := f.value()
	f.input, _ = f.input.Update(msg)
	return f.value() != before
}

// view returns the part that is in view, and the cursor's column in it.
func (f *field) view(width int, placeholder string) (text.Line, int) {
	runes, at := []rune(f.value()), f.input.Position()
	if len(runes) == 0 {
		return text.New(text.Muted, placeholder).Truncate(width), 0
	}
	width = max(width, 2)
	cells := func(from, to int) int { return text.Width(text.Escape(string(runes[from:to]))) }
	f.offset = clamp(min(f.offset, len(runes)-width+1), max(at-width, 0), at)
	for cells(f.offset, at) >= width {
		f.offset++
	}
	return text.New(text.Strong, string(runes[f.offset:])).Truncate(width), cells(f.offset, at)
}

// box draws the field in a frame, with a label at its right end. It returns the cursor's column too.
func (f *field) box(theme *text.Theme, area rect, border frame, placeholder string, label text.Line) ([]string, int) {
	const prompt = "› "
	label = label.Truncate(area.innerWidth() / 3)
	room := area.innerWidth() - text.Width(prompt) - label.Width()
	value, x := f.view(room-1, placeholder)
	line := text.New(text.Accent, prompt).Join(value.Pad(room), label)
	return border.draw(theme, area, []string{theme.Render(line)}), frameWidth/2 + text.Width(prompt) + x
}
