package pane

import (
	"slices"

	"whither/ui/internal/report"
	"whither/ui/internal/report/summary"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// minJSONRows is how many rows the digest must leave for the JSON.
const minJSONRows = 3

// jsonTab shows one answer at a time as it was received, JSON or WHOIS text, below the digest.
type jsonTab struct {
	view          // of the selected answer
	content       *Content
	views         []view // one for each answer
	shown         int
	hidesHelp     bool
	pinned        []pinnedLine
	width, height int
}

// pinnedLine is a line above the JSON, and what a click on it does.
type pinnedLine struct {
	text.Line
	action action.ID
}

func newJSONTab() Tab { return &jsonTab{view: newRowsView(nil)} }

func (t *jsonTab) Answer() int { return t.shown }

func (t *jsonTab) Title() string {
	if t.content != nil && t.content.textOf(0) != nil {
		return "Text"
	}
	return "JSON"
}

func (*jsonTab) Description() string { return "as the server sent it, to fold, search and copy" }

// Show keeps the cursor and folds of the answers that were already there.
func (t *jsonTab) Show(c *Content) {
	if _, isTree := t.view.(*treeView); !isTree && t.content != nil && t.content.Result.Hosting != c.Result.Hosting && len(t.views) == 1 {
		t.views = nil // without a digest, the hosting is one of the view's own rows
	}
	t.content = c
	for i := len(t.views); i < max(len(c.documents), 1); i++ {
		t.views = append(t.views, c.viewOf(i))
	}
	for i, marks := range c.marks {
		if tree, isTree := t.views[i].(*treeView); isTree {
			tree.viewer.SetMarks(marks)
		}
	}
	t.show(t.shown)
}

func (c *Content) viewOf(answer int) view {
	switch {
	case answer < len(c.documents) && c.documents[answer] != nil:
		return newTreeView(c.documents[answer], c.answers[answer].Answer, c.Now)
	case c.isTextRecord(answer):
		whois := c.textOf(answer)
		rows := newRowsView(report.TextRows(whois.Content))
		rows.opensAt = report.RecordStart(rows.rows, whois.Object.Name)
		return rows
	}
	return newRowsView(c.insteadOfJSON(answer))
}

func (t *jsonTab) show(answer int) { t.shown, t.view = answer, t.views[answer] }

// GoTo unfolds and shows a place.
func (t *jsonTab) GoTo(place Place) {
	t.show(place.Answer)
	t.SetSize(t.width, t.height)
	if tree, isTree := t.view.(*treeView); isTree {
		tree.viewer.GoTo(place.Path)
	}
}

func (t *jsonTab) HideHelp(isHidden bool) { t.hidesHelp = isHidden }

func (t *jsonTab) SetSize(width, height int) {
	t.width, t.height = width, height
	t.pinned = nil
	tree, isTree := t.view.(*treeView)
	if isTree {
		tree.hidesHelp = t.hidesHelp
	}
	if isTree || t.content.isTextRecord(t.shown) {
		t.pinned = t.digest(width)
		t.pinned = t.pinned[:widget.Clamp(height-minJSONRows, 0, len(t.pinned))]
	}
	t.view.SetSize(width, height-len(t.pinned))
}

func (t *jsonTab) digest(width int) []pinnedLine {
	d := &t.content.digest
	var lines []pinnedLine
	add := func(line text.Line, id action.ID) {
		if !line.IsEmpty() {
			lines = append(lines, pinnedLine{line.Truncate(width), id})
		}
	}
	if t.shown >= len(t.content.Result.Answers) {
		d = &summary.Digest{} // the facts do not describe another probe's answer
	}
	add(d.What, action.CopyHolder)
	if both := d.Abuse.Add(text.Faint, " · ").Join(d.Expiry); !d.Abuse.IsEmpty() && !d.Expiry.IsEmpty() && both.Width() <= width {
		add(both, action.CopyAbuse)
	} else {
		add(d.Abuse, action.CopyAbuse)
		add(d.Expiry, action.CopyExpiry)
	}
	// The state gets no line of its own. One that needs attention is also in the warning.
	for i := range slices.Backward(lines) {
		if both := report.JoinWithDot(lines[i].Line, d.State); both.Width() <= width {
			lines[i].Line = both
			break
		}
	}
	for _, host := range d.Hosts {
		add(host, action.CopyHostAbuse)
	}
	warning := d.Warning.Wrap(width)
	add(warning[0], action.ShowWarning)
	if len(warning) > 1 {
		add(text.Spaces(2).Join(joined(warning[1:])), action.ShowWarning)
	}
	if len(lines) > 0 || len(t.views) > 1 {
		add(t.rule(width), action.OtherAnswer)
	}
	return lines
}

func joined(lines []text.Line) text.Line {
	all := lines[0]
	for _, line := range lines[1:] {
		all = all.Join(text.Spaces(1), line)
	}
	return all
}

// rule separates the digest from the JSON. With several answers, it shows which one is selected.
func (t *jsonTab) rule(width int) text.Line {
	var line text.Line
	if len(t.views) > 1 {
		var names []string
		for _, answer := range t.content.answers {
			names = append(names, answer.name)
		}
		line = text.New(text.Faint, "─ ").Join(widget.TabBar(names, t.shown), text.Spaces(1))
	}
	return line.Join(text.Repeat(text.Faint, "─", width-line.Width()))
}

func (t *jsonTab) Do(id action.ID) ask.Ask {
	if id == action.OtherAnswer {
		t.show((t.shown + 1) % len(t.views))
		return nil
	}
	return t.view.Do(id)
}

func (t *jsonTab) Click(x, y int, hadFocus bool) ask.Ask {
	if y < len(t.pinned) {
		return ask.Do{ID: t.pinned[y].action}
	}
	return t.view.Click(x, y-len(t.pinned), hadFocus)
}

func (t *jsonTab) Hints() []action.Hint {
	hints := t.view.Hints()
	if len(t.views) > 1 {
		hints = append(hints, action.As(action.OtherAnswer, t.content.answers[(t.shown+1)%len(t.views)].name))
	}
	if !t.content.digest.Warning.IsEmpty() {
		hints = append(hints, action.As(action.ShowWarning, "warning"))
	}
	if _, isTree := t.view.(*treeView); isTree && t.hidesHelp {
		hints = append(hints, action.As(action.HelpLine, "explain"))
	}
	return hints
}

func (t *jsonTab) View(theme *text.Theme, focused bool) View {
	drawn := t.view.View(theme, focused)
	var pinned []string
	for _, line := range t.pinned {
		pinned = append(pinned, theme.Render(line.Line))
	}
	drawn.Lines = append(pinned, drawn.Lines...)
	return drawn
}
