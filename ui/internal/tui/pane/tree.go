package pane

import (
	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/jsonview"
)

// labelKeys are the members that name a folded RDAP object, in order of preference.
var labelKeys = []string{"roles", "eventAction", "ldhName", "title", "rel", "handle", "name", "type"}

// treeView adds RDAP to the generic JSON viewer: it knows which values are links.
type treeView struct {
	viewer *jsonview.Model
	linker report.Linker
	width  int
}

func newTreeView(document *jsonview.Document, answer *model.Answer) *treeView {
	viewer := jsonview.New(document, labelKeys)
	viewer.FoldLong()
	return &treeView{viewer: viewer, linker: report.NewLinker(answer)}
}

func (v *treeView) Scroll(by int)     { v.viewer.Scroll(by) }
func (v *treeView) IsSearching() bool { return v.viewer.SearchStatus() != "" }
func (v *treeView) Answer() int       { return 0 }

func (v *treeView) SetSize(width, height int) {
	v.width = width
	v.viewer.SetSize(width, height)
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
	if v.viewer.Click(x, y) && hadFocus {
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
	if path := v.viewer.Cursor().Path(); path != "." {
		drawn.Left = text.New(text.Muted, path[max(len(path)-1000, 0):]).Tail(v.width - drawn.Right.Width() - 3)
	}
	return drawn
}
