package explore

import (
	"math"
	"slices"
	"strings"

	"whither/model"
	"whither/ui/internal/report"
	"whither/ui/internal/report/journey"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// matchView says which entry matched and why. While the box is empty, it offers examples.
type matchView struct {
	examples examples

	title, source text.Line
	verdict       text.Line // of the comparison with the second set of bootstrap files
	blocks        [][]text.Line
	prose         []text.Line // the lines of blocks whose paragraph goes on in the next line
	primer        []text.Line // the general rule; shown only if there is free space
	afterDrawing  int         // the index in blocks that follows the sentence and the drawing
	showsExamples bool
	journey       journey.Journey
	width         int

	lines       []text.Line // the blocks, which scroll
	top, height int
	below       []text.Line // the lines under them, which do not scroll
}

func newMatchView(demo bool) matchView { return matchView{examples: examples{all: Examples(demo)}} }

func (m *matchView) explain(route *model.Route, width int, submitted bool) {
	m.source = text.New(text.Muted, report.Provenance(report.BootstrapMatch(route).Origin))
	m.width, m.primer, m.prose = width, nil, nil
	if primer := report.Primer(route); primer != "" && route.Entry != nil {
		m.primer = text.New(text.Muted, primer).Wrap(width)
	}
	if m.showsExamples = route.Query.Input == ""; m.showsExamples {
		m.title, m.blocks = widget.Title("Match"), m.examples.blocks(width)
		return
	}
	explanation := report.Explain(route, width)
	m.prose = slices.Concat(explanation.Sentence[:max(len(explanation.Sentence)-1, 0)], continuedLines(explanation.Notes))
	m.afterDrawing = 1 + min(len(explanation.Drawing), 1)
	verdict := text.New(text.Good, report.Title(route))
	switch {
	case route.Status == model.RouteMatched:
	case !submitted && isUnfinished(route):
		verdict = text.New(text.Muted, "keep typing")
		for _, block := range explanation.Blocks() {
			for i := range block {
				block[i] = block[i].As(text.Muted)
			}
		}
	case submitted && route.Problem != nil:
		verdict = verdict.As(text.Bad)
	case route.Problem != nil:
		verdict = verdict.As(text.Warn)
	default:
		verdict = text.New(text.Warn, "none, "+report.Title(route))
	}
	m.title, m.blocks = widget.Title("Match: ").Join(verdict), explanation.Blocks()
}

// addFileNotes adds the warnings about files that could not be read again, and the comparison with the
// second set of bootstrap files.
func (m *matchView) addFileNotes(config *screen.Config, route *model.Route) {
	m.verdict = text.Line{}
	registry := route.Query.Key.Registry
	if m.showsExamples || route.Problem != nil || registry == model.NoRegistry {
		return
	}
	warnings := report.LastGoodNotes(config.Service.Store.Layers(registry), m.width)
	if set := config.Against; set != nil {
		warnings = append(warnings, report.LastGoodNotes(set.Store.Layers(registry), m.width)...)
		// While a name is being typed, it is normal that neither set matches it.
		if c := set.Compare(config.Service.Resolver, route); !isUnfinished(route) || c.Second.Entry != nil {
			m.verdict = report.AgainstLabel(c.Verdict, m.width-text.Width(report.Provenance(c.First.Origin))-3)
			m.insert(m.afterDrawing, report.Against(&c, m.width))
		}
	}
	m.insert(1, warnings)
	m.prose = append(m.prose, continuedLines(warnings)...)
}

// continuedLines returns the lines of notes that do not end their note. Only a note's first line has no
// indent.
func continuedLines(notes []text.Line) []text.Line {
	var continued []text.Line
	for i := 1; i < len(notes); i++ {
		if strings.HasPrefix(notes[i].String(), " ") {
			continued = append(continued, notes[i-1])
		}
	}
	return continued
}

func (m *matchView) insert(at int, block []text.Line) {
	if len(block) > 0 {
		m.blocks = slices.Insert(m.blocks, min(at, len(m.blocks)), block)
	}
}

func isUnfinished(route *model.Route) bool {
	return route.Problem != nil && route.Problem.Unfinished || route.Miss != nil && route.Miss.Unfinished
}

// briefHeight is the height of the first sentence.
func (m *matchView) briefHeight() int { return min(len(m.blocks[0]), 2) }

// blocksHeight includes a blank line between blocks.
func (m *matchView) blocksHeight() int {
	height := len(m.blocks) - 1
	for _, block := range m.blocks {
		height += len(block)
	}
	return height
}

func (m *matchView) fullHeight() int {
	if m.journey.IsEmpty() {
		return m.blocksHeight()
	}
	return m.blocksHeight() + 1 + len(m.journey.Draw(m.width, math.MaxInt))
}

// setHeight gives the journey the lines that the blocks do not need, and at least one. It keeps as
// many blank lines between the blocks as fit.
func (m *matchView) setHeight(height int) {
	tight := m.blocksHeight() - (len(m.blocks) - 1)
	m.below = nil
	if height > 1 {
		m.below = m.journey.Draw(m.width, max(height-tight-1, 1))
	}
	if len(m.below) > 0 && tight+len(m.below) < height {
		m.below = slices.Insert(m.below, 0, text.Line{})
	}
	m.height, m.lines = height-len(m.below), nil
	for i, block := range m.blocks {
		if i > 0 && i <= m.height-tight {
			m.lines = append(m.lines, text.Line{})
		}
		m.lines = append(m.lines, block...)
	}
	if m.showsExamples && height > m.briefHeight() {
		m.top = m.firstExampleLine() + m.examples.selected - height + 1
	}
	m.scroll(0)
}

// spare returns the number of free lines, minus one blank line.
func (m *matchView) spare() int { return m.height - len(m.lines) - 1 }

// fill uses the free lines: first for the primer, and then for the map that draw returns for a height.
// The map is at the bottom, where it does not move during typing.
func (m *matchView) fill(draw func(height int) []text.Line) {
	free := m.spare()
	if len(m.primer) > 0 && m.journey.IsEmpty() {
		if len(m.primer) > free {
			return
		}
		m.below = append([]text.Line{{}}, m.primer...)
		free -= len(m.below)
	}
	if picture := draw(free); len(picture) > 0 {
		m.below = slices.Concat(m.below, make([]text.Line, free+1-len(picture)), picture)
	}
}

func (m *matchView) firstExampleLine() int {
	first := len(m.blocks[0])
	if m.lines[first].IsEmpty() {
		first++
	}
	return first
}

func (m *matchView) clickExample(y int) bool {
	i := m.top + y - m.firstExampleLine()
	if i < 0 || i >= len(m.examples.all) {
		return false
	}
	m.examples.selected = i
	return true
}

func (m *matchView) scroll(by int) { m.top = widget.Clamp(m.top+by, 0, len(m.lines)-m.height) }

func (m *matchView) view(theme *text.Theme, area widget.Rect, focused bool) []string {
	border := widget.Frame{TopLeft: m.title, BottomLeft: m.source, BottomRight: m.verdict, Focused: focused}
	count := len(m.lines)
	if m.showsExamples {
		count = m.firstExampleLine() + len(m.examples.all) // the text after them cannot be scrolled to
	}
	border.TopRight = widget.MoreMark(m.top, m.height, count)
	end := min(m.top+m.height, len(m.lines))
	shown := slices.Concat(m.lines[m.top:end], m.below)
	if m.height > 0 && m.cutsParagraph(end) {
		last := &shown[end-m.top-1]
		*last = last.Add(text.Muted, " …").Truncate(m.width)
	}
	if area.Height >= minPanelHeight {
		return border.Draw(theme, area, theme.RenderAll(shown))
	}
	bare := make([]text.Line, area.Height)
	for i, line := range shown {
		bare[i] = text.Spaces(widget.FrameWidth / 2).Join(line).Truncate(area.Width)
	}
	return theme.RenderAll(bare)
}

// cutsParagraph reports whether showing only the lines before end would cut a paragraph.
func (m *matchView) cutsParagraph(end int) bool {
	if end == len(m.lines) {
		return false
	}
	last := m.lines[end-1].String()
	return slices.ContainsFunc(m.prose, func(line text.Line) bool { return line.String() == last })
}

// matchLines returns how many lines fit in an area. An area that is too low for a frame has none.
func matchLines(area widget.Rect) int {
	if area.Height < minPanelHeight {
		return area.Height
	}
	return area.InnerHeight()
}
