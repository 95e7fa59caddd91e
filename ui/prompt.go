package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/ask"
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

// prompt asks for a line of text in the footer.
type prompt struct {
	ask.Prompt
	field   widget.Field
	problem error // of the last try to accept
}

func newPrompt(asked ask.Prompt) *prompt {
	p := &prompt{Prompt: asked, field: widget.NewField()}
	p.field.Set(asked.Value)
	return p
}

func (p *prompt) typeIn(msg tea.Msg) ask.Ask {
	if !p.field.Update(msg) {
		return nil
	}
	p.problem = nil
	if p.Changed == nil {
		return nil
	}
	return p.Changed(p.field.Value())
}

// view returns the line and the cursor's column.
func (p *prompt) view(width int) (text.Line, int) {
	right := text.New(text.Muted, "enter accept · esc cancel ")
	if p.problem != nil {
		right = text.New(text.Bad, p.problem.Error()+" ")
	} else if p.Status != nil && p.Status() != "" {
		right = text.New(text.Warn, p.Status()+"  ").Join(right)
	}
	left, right := text.New(text.Accent, " "+p.Label), right.Truncate(width/2)
	room := width - left.Width() - right.Width()
	value, x := p.field.View(room-1, "")
	return left.Join(value.Pad(room), right), left.Width() + x
}
