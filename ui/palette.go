package ui

import (
	"slices"
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/sahilm/fuzzy"

	"whither/ui/internal/report"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

// maxHistorySearched limits how many history entries are searched on each key.
const maxHistorySearched = 20_000

// minSynonymPrefix is how many letters of a synonym must be typed. Synonyms are not shown, so matches of
// fewer letters would look random.
const minSynonymPrefix = 3

// paletteScreen finds an action or an earlier query by fuzzy search.
type paletteScreen struct {
	title   string
	actions []choice
	history *screen.QueryHistory
	now     time.Time

	area       widget.Rect
	filter     widget.Field
	historyLen int // the length of the history when shown was built
	shown      []choice
	list       widget.List
}

// choice is a line of the palette.
type choice struct {
	name, detail string
	isKey        bool // detail is the action's key
	synonyms     []string
	// isUnavailable marks an action that has nothing to work on. Choosing it says what is missing.
	isUnavailable bool
	ask           ask.Ask
}

func newPalette(title string, actions []choice, history *screen.QueryHistory, now time.Time) *paletteScreen {
	return &paletteScreen{title: title, actions: actions, history: history, now: now, filter: widget.NewField(), historyLen: -1}
}

// find lists the best matches first. Among equal ones, the actions that can be done now come first, then
// the history, and then the other actions.
func (p *paletteScreen) find() {
	p.historyLen = len(p.history.Entries())
	entries := p.history.Entries()[:min(p.historyLen, maxHistorySearched)]
	names := make([]string, 0, len(p.actions)+len(entries))
	for _, c := range p.actions {
		names = append(names, c.name)
	}
	for _, entry := range entries {
		names = append(names, strings.TrimSpace(screen.QueryOf(entry).Typed()+" "+report.Unicode(entry.Query)))
	}
	p.shown = nil
	const maxShown = 500
	queries := 0
	for _, i := range p.matching(names) {
		if i < len(p.actions) {
			p.shown = append(p.shown, p.actions[i])
			continue
		}
		if queries++; queries > maxShown {
			continue
		}
		entry := entries[i-len(p.actions)]
		detail := report.Relative(entry.Time, p.now)
		if entry.Type != "" {
			detail = "as " + report.TypeName(entry.Type) + " · " + detail
		}
		p.shown = append(p.shown, choice{name: names[i], detail: detail, ask: ask.Query{Query: screen.QueryOf(entry), Fetch: true}})
	}
	p.list.Reset(len(p.shown))
}

// matching returns the indexes of the names that match every word of the filter. Names that contain the
// words, or have synonyms that start with them, come before those that only match fuzzily.
func (p *paletteScreen) matching(names []string) []int {
	words := strings.Fields(strings.ToLower(strings.ReplaceAll(p.filter.Value(), "\x00", "")))
	hits, scores := make([]int, len(names)), make([]int, len(names))
	for _, word := range words {
		isSynonym := func(i int) bool {
			return i < len(p.actions) && len(word) >= minSynonymPrefix &&
				slices.ContainsFunc(p.actions[i].synonyms, func(synonym string) bool { return strings.HasPrefix(synonym, word) })
		}
		for i := range p.actions {
			if isSynonym(i) {
				hits[i]++
			}
		}
		for _, match := range fuzzy.FindNoSort(word, names) {
			if isSynonym(match.Index) {
				continue
			}
			hits[match.Index]++
			if !strings.Contains(strings.ToLower(match.Str), word) {
				scores[match.Index] += min(match.Score-1000, -1)
			}
		}
	}
	var found, unavailable []int
	for i := range names {
		switch {
		case hits[i] < len(words):
		case i < len(p.actions) && p.actions[i].isUnavailable:
			unavailable = append(unavailable, i)
		default:
			found = append(found, i)
		}
	}
	found = append(found, unavailable...)
	slices.SortStableFunc(found, func(a, b int) int { return scores[b] - scores[a] })
	return found
}

func (p *paletteScreen) SetSize(area widget.Rect) {
	p.area = area
	if p.historyLen != len(p.history.Entries()) { // the file may be read after the palette has opened
		p.find()
	}
}

func (p *paletteScreen) Scopes() []action.Scope { return []action.Scope{action.Typing} }
func (p *paletteScreen) Wheel(_, _, by int)     { p.list.Move(by) }

func (p *paletteScreen) Hints() (hints, always []action.Hint) {
	return []action.Hint{action.As(action.Submit, "go"), action.Arrows("choose"), action.As(action.Cancel, "close")},
		[]action.Hint{action.As(action.Quit, "quit")}
}

func (p *paletteScreen) Type(msg tea.Msg) ask.Ask {
	if p.filter.Update(msg) {
		p.find()
	}
	return nil
}

func (p *paletteScreen) Do(call action.Call) ask.Ask {
	switch {
	case call.ID == action.Cancel:
		return ask.Close{}
	case call.ID == action.Submit && len(p.shown) > 0:
		return ask.All{ask.Close{}, p.shown[p.list.Cursor].ask}
	}
	p.list.Move(action.Movement(call.ID, p.list.Height))
	return nil
}

func (p *paletteScreen) Click(_, y int) ask.Ask {
	row := y - p.area.Y - screen.InputHeight - 1
	p.list.Click(row)
	if p.list.Top+row != p.list.Cursor {
		return nil
	}
	return p.Do(action.Call{ID: action.Submit})
}

func (p *paletteScreen) View(theme *text.Theme) ([]string, *tea.Cursor) {
	top := widget.Rect{Width: p.area.Width, Height: min(screen.InputHeight, p.area.Height)}
	rest := widget.Rect{Width: p.area.Width, Height: p.area.Height - top.Height}
	box, x := p.filter.Box(theme, top, widget.Frame{TopLeft: widget.Title("Find"), Focused: true}, "a few letters of it", text.Line{})
	var lines []text.Line
	from, to := p.list.Window(rest.InnerHeight())
	for i := from; i < to; i++ {
		lines = append(lines, p.shown[i].line(i == p.list.Cursor, min(rest.InnerWidth(), 76)))
	}
	if len(p.actions)+p.historyLen == 0 {
		lines = append(lines, text.New(text.Muted, "Queries that you fetch will be listed here."))
	} else if len(p.shown) == 0 {
		lines = append(lines, text.New(text.Muted, "Nothing matches."))
	}
	border := widget.Frame{TopLeft: widget.Title(p.title), BottomRight: p.list.Position()}
	return append(box, border.Draw(theme, rest, theme.RenderAll(lines))...), tea.NewCursor(x, p.area.Y+1)
}

func (c choice) line(selected bool, width int) text.Line {
	line, role := widget.Pointer(selected)
	detail := text.New(text.Muted, c.detail)
	if c.isKey {
		detail = detail.As(text.Strong)
	}
	if c.isUnavailable {
		detail = text.New(text.Muted, "not now").Join(text.New(text.Muted, c.detail).PadLeft(len("  shift+tab")))
		if !selected {
			role = text.Muted
		}
	}
	room := width - detail.Width()
	return line.Add(role, c.name).Truncate(room - 1).Pad(room).Join(detail)
}
