package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// prompt asks for a line of text in the footer.
type prompt struct {
	ask.Prompt
	field   widget.Field
	problem error // why the last value was not accepted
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

var promptHints = []action.Hint{{ID: action.Submit, Keys: "enter", Label: "accept"}, {ID: action.Cancel, Keys: "esc", Label: "cancel"}}

// rightPart returns the text to the right of the field, and the column in it at which the hints start.
func (p *prompt) rightPart(width int) (line text.Line, hintsFrom int) {
	if p.problem != nil {
		return text.New(text.Bad, p.problem.Error()+" ").Truncate(width / 2), width
	}
	var status text.Line
	if p.Status != nil && p.Status() != "" {
		status = text.New(text.Warn, p.Status()+" ")
	}
	return status.Join(hintLine(promptHints), text.Spaces(1)).Truncate(width / 2), status.Width()
}

// hintAt returns the action whose hint is at a column, or none.
func (p *prompt) hintAt(x, width int) action.ID {
	rightPart, hintsFrom := p.rightPart(width)
	start := width - rightPart.Width() + hintsFrom
	if x < start {
		return 0
	}
	return hintAt(promptHints, x-start)
}

// view returns the line and the cursor's column.
func (p *prompt) view(width int) (text.Line, int) {
	left := text.New(text.Accent, " "+p.Label)
	right, _ := p.rightPart(width)
	room := width - left.Width() - right.Width()
	value, x := p.field.View(room-1, "")
	return left.Join(value.Pad(room), right), left.Width() + x
}
