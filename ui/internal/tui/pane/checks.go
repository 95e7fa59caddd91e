package pane

import (
	"strconv"

	"whither/ui/internal/checks"
	"whither/ui/internal/report"
	"whither/ui/internal/report/findings"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
)

// checksTab lists where the answers violate the RFCs, below the probes if there are any.
type checksTab struct {
	*rowsView
	content *Content
	about   []*checks.Finding // the finding of each row, or nil
}

func newChecksTab() Tab { return &checksTab{rowsView: newRowsView(nil)} }

func (t *checksTab) Title() string {
	if t.content == nil || t.content.Reading == nil || !t.content.isCheckable() {
		return "Checks"
	}
	return "Checks " + strconv.Itoa(len(t.content.findings))
}

func (*checksTab) Description() string { return "where the answer breaks the standard" }

func (t *checksTab) Show(c *Content) {
	t.content = c
	rows := c.aboveFindings()
	t.about = make([]*checks.Finding, len(rows))
	for i := range c.findings {
		finding := &c.findings[i]
		brief := *finding
		if len(c.answers) == 1 && c.Check == nil {
			brief.URL = "" // there is only one answer, so the URL adds nothing
		}
		own := findings.Rows([]checks.Finding{brief})
		rows, t.about = append(rows, report.Row{}), append(t.about, nil)
		for _, row := range own {
			rows, t.about = append(rows, row), append(t.about, finding)
		}
	}
	t.setRows(rows)
}

func (c *Content) aboveFindings() []report.Row {
	muted := func(words string) report.Row { return report.Row{Value: text.New(text.Muted, words)} }
	count := report.Row{Value: findings.Count(c.findings)}
	switch {
	case c.Reading == nil:
		return []report.Row{muted("Reading the answer…")}
	case c.Check != nil:
		return append(findings.ProbeRows(*c.Check, report.InExplorer), report.Row{}, count)
	case c.textOf(0) != nil:
		return []report.Row{muted("WHOIS has no standard to check an answer against.")}
	case c.isTooLargeToCheck():
		return []report.Row{muted("An answer over 16 MiB is not checked here. Save it with " + action.Key(action.Save) + ", and give the file to the check command.")}
	case c.IsOneResult:
		return []report.Row{muted("This is a part of an answer. The checks are with the JSON of the whole search.")}
	case !c.isCheckable():
		return []report.Row{muted("There is no answer to check.")}
	}
	if len(c.Route.BaseURLs) == 0 {
		return []report.Row{count}
	}
	return []report.Row{count, muted("With the focus here or in Base URLs, " + action.Key(action.Probe) + " checks every server at each address.")}
}

// isCheckable is false if nothing was checked, so that a count of 0 would mislead.
func (c *Content) isCheckable() bool {
	if c.isTooLargeToCheck() || c.IsOneResult {
		return false
	}
	return c.Check != nil || len(c.findings) > 0 || len(c.answers) > 0 && c.answers[0].JSON != nil
}

// Place returns where in the JSON the finding under the cursor is.
func (t *checksTab) Place() (Place, bool) {
	for i := range t.rows {
		if finding := t.about[i]; &t.rows[i] == t.current() && finding != nil && finding.Path != "" {
			answer := t.content.answerOf(finding)
			return Place{answer, finding.Path}, answer >= 0
		}
	}
	return Place{}, false
}

func (t *checksTab) Do(id action.ID) ask.Ask {
	switch {
	case id == action.NextMatch && !t.IsSearching():
		t.toFinding(1)
	case id == action.PreviousMatch && !t.IsSearching():
		t.toFinding(-1)
	case id == action.CopyPath:
		if place, ok := t.Place(); ok {
			return ask.Copy{What: "the path", Value: place.Path}
		}
		return ask.Plain("This row does not refer to a JSON value.")
	case id == action.Follow: // the answer panel handles the rows that have a place
		return ask.Plain("This row does not refer to a JSON value.")
	default:
		return t.rowsView.Do(id)
	}
	return nil
}

// toFinding moves to the first row of the next finding, and wraps around at the ends.
func (t *checksTab) toFinding(direction int) {
	count, from := len(t.rows), 0
	for i := range t.rows {
		if &t.rows[i] == t.current() {
			from = i
		}
	}
	for step := 1; step <= count; step++ {
		if i := (from + direction*step + count) % count; t.about[i] != nil && t.about[i-1] == nil {
			t.moveToRow(&t.rows[i])
			t.list.Top = t.list.Cursor // its details are below
			return
		}
	}
}

func (t *checksTab) Click(_, y int, hadFocus bool) ask.Ask {
	if t.list.Click(y) && hadFocus {
		return ask.Do{ID: action.Follow}
	}
	return nil
}

func (t *checksTab) Hints() []action.Hint {
	if t.IsSearching() {
		return t.rowsView.Hints()
	}
	var hints []action.Hint
	if _, ok := t.Place(); ok {
		hints = append(hints, action.As(action.Follow, "go there"))
	}
	if len(t.content.findings) > 0 {
		hints = append(hints, action.As(action.NextMatch, "next finding"))
	}
	if len(t.content.Route.BaseURLs) > 0 {
		hints = append(hints, action.As(action.Probe, "probe all servers"))
	}
	return append(hints, t.rowsView.Hints()...)
}
