package pane

import (
	"time"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/explain"
	"whither/ui/internal/tui/jsonview"
)

// treeView adds RDAP to the generic JSON viewer: it knows which values are links, and explains
// the one at the cursor.
type treeView struct {
	viewer        *jsonview.Model
	linker        report.Linker
	now           time.Time
	help          helpLine
	hidesHelp     bool
	width, height int
}

func newTreeView(document *jsonview.Document, answer *model.Answer, now time.Time) *treeView {
	viewer := jsonview.New(document, explain.Style())
	viewer.FoldLong()
	return &treeView{viewer: viewer, linker: report.NewLinker(answer), now: now}
}

func (v *treeView) Scroll(by int)     { v.viewer.Scroll(by) }
func (v *treeView) IsSearching() bool { return v.viewer.SearchStatus() != "" }
func (v *treeView) Answer() int       { return 0 }

func (v *treeView) SetSize(width, height int) {
	v.help = helpLine{}
	if !v.hidesHelp {
		v.help = newHelpLine(width, height)
	}
	v.width, v.height = width, height-v.help.height()
	v.viewer.SetSize(width, v.height)
}

func (v *treeView) Do(id action.ID) ask.Ask {
	cursor := v.viewer.Cursor()
	switch id {
	case action.Follow:
		if target := targetOf(cursor, v.linker); target != nil {
			return follow(target)
		}
		if cursor.IsContainer() {
			v.viewer.Toggle()
		}
	case action.Search:
		v.viewer.BeginSearch()
		search := func(query string) ask.Ask { return ask.Run(v.viewer.Search(query)) }
		return ask.Prompt{Label: "/", Status: v.viewer.SearchStatus, Changed: search, Cancelled: v.viewer.CancelSearch}
	case action.Cancel:
		v.viewer.CancelSearch()
	case action.CopyValue:
		return ask.Copy{What: "the value", Value: cursor.Text()}
	case action.CopyPath:
		return ask.Copy{What: "the path", Value: cursor.Path()}
	case action.PrintOnExit:
		return ask.Print(cursor.Text())
	default:
		v.viewer.Do(id)
	}
	return nil
}

func (v *treeView) Click(x, y int, hadFocus bool) ask.Ask {
	if y < v.height && v.viewer.Click(x, y) && hadFocus {
		return v.Do(action.Follow)
	}
	return nil
}

func (v *treeView) Hints() []action.Hint {
	var hints []action.Hint
	if targetOf(v.viewer.Cursor(), v.linker) != nil {
		hints = append(hints, action.As(action.Follow, "follow"))
	}
	if v.IsSearching() {
		return append(hints, searchHints()...)
	}
	return append(hints, action.As(action.Toggle, "fold"), action.As(action.Search, "search"))
}

func (v *treeView) View(theme *text.Theme, focused bool) View {
	row, count := v.viewer.Position()
	drawn := View{Lines: v.viewer.View(theme, focused), Right: searchMark(v.viewer.SearchStatus()).Join(text.Newf(text.Muted, "%d/%d", row, count))}
	if v.help.height() > 0 {
		drawn.Lines = append(drawn.Lines, make([]string, v.height-len(drawn.Lines))...)
		drawn.Lines = append(drawn.Lines, theme.RenderAll(v.help.lines(v.viewer, v.now))...)
	}
	if path := v.viewer.Cursor().Path(); path != "." {
		drawn.Left = text.New(text.Muted, path[max(len(path)-1000, 0):]).Tail(v.width - drawn.Right.Width() - 3)
	}
	return drawn
}
