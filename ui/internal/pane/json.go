package pane

import (
	"slices"

	"whither/ui/internal/action"
	"whither/ui/internal/ask"
	"whither/ui/internal/text"
	"whither/ui/internal/widget"
)

// answerNames are those who answer for a domain, in order.
var answerNames = []string{"registry", "registrar", "reseller"}

// jsonTab shows each answer as it came, one at a time.
type jsonTab struct {
	view    // of the answer on show
	content *Content
	views   []view // one for each answer
	shown   int

	width  int
	banner []text.Line
}

func newJSONTab() Tab { return &jsonTab{view: newRowsView(nil)} }

func (t *jsonTab) Title() string { return "JSON" }
func (t *jsonTab) Answer() int   { return t.shown }

// Show leaves the answers that were there as the user has them.
func (t *jsonTab) Show(c *Content) {
	t.content = c
	for i := len(t.views); i < max(len(c.documents), 1); i++ {
		if i < len(c.documents) && c.documents[i] != nil {
			t.views = append(t.views, newTreeView(c.documents[i], &c.Result.Answers[i]))
		} else {
			t.views = append(t.views, newRowsView(c.inPlaceOfJSON(i)))
		}
	}
	t.show(t.shown)
}

func (t *jsonTab) show(answer int) { t.shown, t.view = answer, t.views[answer] }

func (t *jsonTab) SetSize(width, height int) {
	t.width, t.banner = width, nil
	if _, isTree := t.view.(*treeView); isTree {
		t.banner = t.makeBanner(height)
	}
	t.view.SetSize(width, height-len(t.banner))
}

// makeBanner puts the notes above the JSON in a third of the height at most.
func (t *jsonTab) makeBanner(height int) []text.Line {
	var banner []text.Line
	for _, note := range t.content.Notes {
		banner = append(banner, text.New(note.Role, note.Text).Wrap(t.width)...)
	}
	banner = banner[:min(len(banner), height/3)]
	if len(t.views) > 1 && height > 2 {
		banner = append(banner, widget.TabBar(answerNames[:len(t.views)], t.shown))
	}
	return banner
}

func (t *jsonTab) Do(id action.ID) ask.Ask {
	if id == action.OtherAnswer {
		t.show((t.shown + 1) % len(t.views))
		return nil
	}
	return t.view.Do(id)
}

func (t *jsonTab) Click(x, y int, hadFocus bool) ask.Ask {
	if y >= len(t.banner) {
		return t.view.Click(x, y-len(t.banner), hadFocus)
	}
	return t.Do(action.OtherAnswer)
}

func (t *jsonTab) View(theme *text.Theme, focused bool) View {
	drawn := t.view.View(theme, focused)
	banner := slices.Clone(t.banner)
	if last := len(banner) - 1; focused && len(t.views) > 1 && last >= 0 { // in the query box, the key would be typed
		banner[last] = banner[last].Add(text.Strong, "  "+action.Key(action.OtherAnswer)).Add(text.Muted, " switches")
	}
	drawn.Lines = append(theme.RenderAll(banner), drawn.Lines...)
	return drawn
}
