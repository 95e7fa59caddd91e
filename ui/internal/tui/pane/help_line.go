package pane

import (
	"slices"
	"strconv"
	"time"

	"whither/model"
	"whither/ui/internal/checks"
	"whither/ui/internal/report/findings"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/explain"
	"whither/ui/internal/tui/jsonview"
	"whither/ui/internal/tui/widget"
)

// HelpTab is a tab that has a help line. The user's choice to hide it outlasts the tab.
type HelpTab interface{ HideHelp(isHidden bool) }

const (
	// minRowsBesideHelp is how many rows the help line must leave for the JSON.
	minRowsBesideHelp = 4
	// smallHeight is the viewer's greatest height in a window of 24 rows. Above it, the help line gets a
	// rule, and then a third row unless it is wideEnough.
	smallHeight = 20
	wideEnough  = 110
)

// helpLine is the area under the JSON that explains the value at the cursor. Its height does not
// depend on its text, so the JSON stays still while the cursor moves.
type helpLine struct {
	width, rows int // rows of text; 0 if there is no help line
	hasRule     bool
}

// newHelpLine lays out the help line for a viewer of that size. It grows one row at a time, so that a
// larger window never shows less JSON.
func newHelpLine(width, height int) helpLine {
	h := helpLine{width: max(width, 10), rows: widget.Clamp(height-minRowsBesideHelp, 0, 2), hasRule: height > smallHeight}
	if height > smallHeight+1 && width < wideEnough {
		h.rows++
	}
	return h
}

func (h helpLine) height() int {
	if h.hasRule {
		return h.rows + 1
	}
	return h.rows
}

func (h helpLine) lines(viewer *jsonview.Model, now time.Time) []text.Line {
	// Without a rule, a symbol and an indent set the help apart from the JSON.
	indent := len("> ")
	if h.hasRule {
		indent = 0
	}
	help, width := explain.At(viewer.Cursor(), now), h.width-indent
	finding, isInside := findingLine(viewer)
	var findingLines []text.Line
	switch {
	case finding.IsEmpty(), h.rows == 1:
	case isInside:
		findingLines = explain.Fit(finding, h.width, h.rows-len(help.Lines(width, h.rows-1)))
	default:
		findingLines = explain.Fit(finding, h.width, h.rows-1)
	}
	lines := help.Lines(width, h.rows-len(findingLines))
	if h.hasRule {
		return slices.Concat([]text.Line{text.Repeat(text.Faint, "─", h.width)}, lines, findingLines)
	}
	margin := text.New(text.Accent, "» ")
	for i := range lines {
		lines[i], margin = margin.Join(lines[i]), text.Spaces(indent)
	}
	return append(lines, findingLines...)
}

// findingLine names the finding at the cursor, or returns an empty line. isInside is set if the value
// with the finding is folded away.
func findingLine(viewer *jsonview.Model) (line text.Line, isInside bool) {
	mark, count, isInside := viewer.CursorMark()
	if count == 0 {
		return text.Line{}, false
	}
	line = mark.Symbol.Join(text.Spaces(1))
	switch {
	case isInside && count > 1:
		line = line.Add(text.Muted, "Inside, 1 of "+strconv.Itoa(count)+": ")
	case isInside:
		line = line.Add(text.Muted, "Inside: ")
	case count > 1:
		line = line.Add(text.Muted, "1 of "+strconv.Itoa(count)+": ")
	}
	return line.Add(text.Plain, mark.Note), isInside
}

// placeFindings returns the marks of each answer. Errors come first, so they win a shared row.
func (c *Content) placeFindings() []jsonview.Marks {
	marks := make([][]jsonview.Mark, len(c.documents))
	for _, severity := range []model.Severity{model.SeverityError, model.SeverityWarning} {
		for _, finding := range c.findings {
			if finding.Severity != severity || finding.Path == "" {
				continue
			}
			if answer := c.answerOf(&finding); answer >= 0 {
				marks[answer] = append(marks[answer], marksOf(finding)...)
			}
		}
	}
	placed := make([]jsonview.Marks, len(marks))
	for i, document := range c.documents {
		if document != nil {
			placed[i] = document.Place(marks[i])
		}
	}
	return placed
}

// marksOf returns a mark for each known place of a finding.
func marksOf(finding checks.Finding) []jsonview.Mark {
	symbol := text.New(text.Bad, "✗")
	if finding.Severity == model.SeverityWarning {
		symbol = text.New(text.Warn, "!")
	}
	var marks []jsonview.Mark
	for _, place := range append([]checks.Place{{Path: finding.Path, Member: finding.Member, Value: finding.Value}}, finding.Others...) {
		finding.Path, finding.Member, finding.Value, finding.Count = place.Path, place.Member, place.Value, 1
		if place.Path != "" {
			marks = append(marks, jsonview.Mark{Path: place.Path, Symbol: symbol, Note: findings.Message(finding) + " (" + finding.Code + ")"})
		}
	}
	return marks
}
