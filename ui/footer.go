package ui

import (
	"cmp"
	"slices"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
)

// footer is the last line. It shows a prompt, or else a message, or else the screen's key hints.
type footer struct {
	prompt  *prompt   // receives the keys while it is set
	message text.Line // shown until the next key
}

// view returns the line, and the cursor's column in it or -1.
func (f *footer) view(active screen.Screen, scopes []action.Scope, width int) (text.Line, int) {
	switch {
	case f.prompt != nil:
		return f.prompt.view(width)
	case !f.message.IsEmpty():
		return text.Spaces(1).Join(f.message), -1
	}
	return hintLine(fittingHints(active, scopes, width)), -1
}

// fittingHints adds the key to each hint, and drops the least useful hints until the rest fit.
func fittingHints(active screen.Screen, scopes []action.Scope, width int) []action.Hint {
	hints, always := active.Hints()
	for _, list := range [][]action.Hint{hints, always} {
		for i, hint := range list {
			list[i].Keys = cmp.Or(hint.Keys, action.Key(hint.ID, scopes...))
		}
	}
	for len(hints) > 0 && hintLine(slices.Concat(hints, always)).Width() > width {
		hints = hints[:len(hints)-1]
	}
	return slices.Concat(hints, always)
}

func hintLine(hints []action.Hint) text.Line {
	var line text.Line
	separator := " "
	for _, hint := range hints {
		line = line.Add(text.Faint, separator).Add(text.Strong, hint.Keys).Add(text.Muted, " "+hint.Label)
		separator = " · "
	}
	return line
}

// hintAt returns the action whose hint is at a column, or none.
func hintAt(hints []action.Hint, x int) action.ID {
	for i, hint := range hints {
		if x < hintLine(hints[:i+1]).Width() {
			return hint.ID
		}
	}
	return 0
}

// answerPrompt accepts or cancels the prompt, and ignores any other action.
func (f *footer) answerPrompt(id action.ID) ask.Ask {
	p := f.prompt
	switch {
	case id == action.Cancel:
		f.prompt = nil
		if p.Cancelled != nil {
			p.Cancelled()
		}
	case id == action.Submit && p.Accepted == nil:
		f.prompt = nil
	case id == action.Submit:
		var next ask.Ask
		next, p.problem = p.Accepted(p.field.Value())
		if p.problem == nil {
			f.prompt = nil
			return next
		}
	}
	return nil
}
