package ui

import (
	"slices"
	"strings"
	"time"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"whither/model"
	"whither/ui/internal/history"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/text"
)

// historyPicker searches earlier queries.
type historyPicker struct {
	filter     field
	all, shown []history.Entry
	list       list
}

type historyMsg struct {
	entries []history.Entry
	err     error
}

func (a *app) loadHistory() tea.Cmd {
	file := a.config.History
	return func() tea.Msg {
		entries, err := file.Load()
		return historyMsg{entries, err}
	}
}

func (a *app) historyLoaded(msg historyMsg) {
	if msg.err != nil {
		a.message = text.New(text.Warn, "The history could not be read: "+msg.err.Error())
	}
	a.past = history.Distinct(slices.Concat(a.past, msg.entries))
	slices.SortStableFunc(a.past, func(x, y history.Entry) int { return y.Time.Compare(x.Time) })
	if a.screen == historyScreen {
		a.picker.show(a.past)
	}
}

// remember stores the clean query, so that the path of a pasted URL and any
// credentials stay off the disk.
func (a *app) remember() tea.Cmd {
	query := &a.route.Query
	entry := history.Entry{Time: a.config.Now(), Query: report.QueryName(query)}
	switch {
	case len(a.route.BaseURLs) == 0:
		return nil
	case a.route.Rule == model.RuleSameServer, query.Type == model.TypeHelp:
		entry.Query = a.route.URL()
		query = &model.Query{Type: model.TypeURL}
	}
	if a.config.Service.Route(lookup.Query{Text: entry.Query}).Query.Type != query.Type {
		entry.Type = query.Type
	}
	a.past = slices.Insert(slices.DeleteFunc(a.past, func(e history.Entry) bool {
		return e.Query == entry.Query && e.Type == entry.Type
	}), 0, entry)
	file := a.config.History
	return func() tea.Msg {
		if err := file.Add(entry); err != nil {
			return noticeMsg(text.New(text.Warn, "The history could not be written: "+err.Error()))
		}
		return nil
	}
}

func (a *app) openHistory() {
	a.screen, a.picker = historyScreen, historyPicker{filter: newField()}
	a.picker.show(a.past)
}

func (a *app) pressInHistory(press keyPress) {
	k, p := &a.keys, &a.picker
	switch by := k.movement(press, p.list.height, false); {
	case key.Matches(press, k.cancel):
		a.screen = exploreScreen
	case key.Matches(press, k.enter) && len(p.shown) > 0:
		entry := p.shown[p.list.cursor]
		a.screen = exploreScreen
		a.setQuery(lookup.Query{Text: entry.Query, Type: entry.Type})
		a.focusOn(queryPanel)
	case key.Matches(press, k.history):
		p.list.move(1)
	case by != 0:
		p.list.move(by)
	default:
		p.edit(press)
	}
}

func (p *historyPicker) edit(msg tea.Msg) {
	if p.filter.update(msg) {
		p.show(p.all)
	}
}

// show keeps the entries that hold every word of the filter.
func (p *historyPicker) show(all []history.Entry) {
	words := strings.Fields(strings.ToLower(p.filter.value()))
	p.all, p.shown = all, nil
	for _, entry := range all {
		query := strings.ToLower(entry.Query + " " + report.Unicode(entry.Query))
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(query, word) }) {
			p.shown = append(p.shown, entry)
		}
	}
	p.list.reset(len(p.shown))
}

func (p *historyPicker) view(theme *text.Theme, area rect, now time.Time) ([]string, int) {
	top := rect{width: area.width, height: min(boxHeight, area.height)}
	box, x := p.filter.box(theme, top, frame{topLeft: title("Search the history"), focused: true}, "part of an earlier query", text.Line{})
	area.height -= top.height
	var lines []text.Line
	for i, to := p.list.window(area.innerHeight()); i < to; i++ {
		entry := p.shown[i]
		line, role := pointer(i == p.list.cursor)
		if line = line.Add(role, entry.Query); entry.Type != "" {
			line = line.Add(text.Muted, "  as "+report.TypeName(entry.Type))
		}
		age := text.New(text.Muted, report.Relative(entry.Time, now))
		room := min(area.innerWidth(), 100) - age.Width()
		lines = append(lines, line.Truncate(room-1).Pad(room).Join(age))
	}
	if len(p.all) == 0 {
		lines = append(lines, text.New(text.Muted, "Queries that you fetch will be listed here."))
	} else if len(p.shown) == 0 {
		lines = append(lines, text.New(text.Muted, "No earlier query holds that."))
	}
	border := frame{topLeft: title("History"), bottomRight: p.list.position()}
	return append(box, border.draw(theme, area, theme.RenderAll(lines))...), x
}
