package ui

import (
	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/list"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// quit ends the program. If results of a list would be lost, it asks first, and a second quit confirms.
func (a *app) quit(id action.ID) ask.Ask {
	_, isAsking := a.overlay.(*quitDialog)
	if id == action.QuitWithoutSaving || isAsking || a.list.Unsaved() == 0 {
		return ask.Run(tea.Quit)
	}
	if a.footer.prompt != nil {
		a.footer.answerPrompt(action.Cancel)
	}
	a.overlay = &quitDialog{list: a.list, below: a.base}
	return nil
}

// quitDialog offers to save a list's results. It covers the last lines of another screen.
type quitDialog struct {
	list  *list.Screen
	below screen.Screen
	area  widget.Rect
}

func (q *quitDialog) Scopes() []action.Scope { return []action.Scope{action.Quitting} }
func (q *quitDialog) Type(tea.Msg) ask.Ask   { return nil }
func (q *quitDialog) Click(_, _ int) ask.Ask { return q.Do(action.Call{ID: action.Cancel}) }
func (q *quitDialog) Wheel(x, y, by int)     { q.below.Wheel(x, y, by) }

func (q *quitDialog) SetSize(area widget.Rect) {
	q.area = area
	q.below.SetSize(area)
}

func (q *quitDialog) Do(call action.Call) ask.Ask {
	if call.ID == action.SaveList {
		return q.list.SaveUnsaved(ask.Do{ID: action.Quit})
	}
	return ask.Close{}
}

func (q *quitDialog) Hints() (hints, always []action.Hint) {
	return nil, []action.Hint{
		action.As(action.SaveList, "save, then quit"), action.As(action.QuitWithoutSaving, "quit without saving"), action.As(action.Cancel, "stay"),
	}
}

func (q *quitDialog) View(theme *text.Theme) ([]string, *tea.Cursor) {
	lines, _ := q.below.View(theme)
	question := text.New(text.Warn, report.Count(q.list.Unsaved(), "result of a list is", "results of a list are")+" not saved. ").
		Add(text.Strong, "Quit anyway?").Wrap(q.area.InnerWidth())
	box := widget.Rect{Width: q.area.Width, Height: min(len(question)+widget.FrameHeight, len(lines))}
	border := widget.Frame{TopLeft: widget.Title("Quit"), Focused: true}
	return append(lines[:len(lines)-box.Height], border.Draw(theme, box, theme.RenderAll(question))...), nil
}
