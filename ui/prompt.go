package ui

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
)

// prompt asks for a line of text in the footer. Each callback may be nil.
type prompt struct {
	label     string
	field     field
	problem   error // of the last try to accept
	changed   func(value string) tea.Cmd
	accepted  func(value string) error
	cancelled func()
}

func (a *app) pressInPrompt(press keyPress) tea.Cmd {
	p := a.prompt
	switch {
	case key.Matches(press, a.keys.cancel):
		if a.prompt = nil; p.cancelled != nil {
			p.cancelled()
		}
	case key.Matches(press, a.keys.enter):
		if p.accepted != nil {
			p.problem = p.accepted(p.field.value())
		}
		if p.problem == nil {
			a.prompt = nil
		}
	default:
		return a.editPrompt(press)
	}
	return nil
}

func (a *app) editPrompt(msg tea.Msg) tea.Cmd {
	p := a.prompt
	if !p.field.update(msg) {
		return nil
	}
	if p.problem = nil; p.changed == nil {
		return nil
	}
	return p.changed(p.field.value())
}

// view returns the line and the cursor's column.
func (p *prompt) view(width int, searchStatus string) (text.Line, int) {
	right := text.New(text.Muted, "enter accept · esc cancel ")
	if p.problem != nil {
		right = text.New(text.Bad, p.problem.Error()+" ")
	} else if p.changed != nil && searchStatus != "" {
		right = text.New(text.Warn, searchStatus+"  ").Join(right)
	}
	left, right := text.New(text.Accent, " "+p.label), right.Truncate(width/2)
	room := width - left.Width() - right.Width()
	value, x := p.field.view(room-1, "")
	return left.Join(value.Pad(room), right), left.Width() + x
}
