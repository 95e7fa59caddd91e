package explore

import (
	"slices"
	"strings"

	"whither/internal/hostname"
	"whither/model"
	"whither/ui/internal/lookup"
	"whither/ui/internal/report"
	"whither/ui/internal/servername"
	"whither/ui/internal/text"
	"whither/ui/internal/tui/action"
	"whither/ui/internal/tui/ask"
	"whither/ui/internal/tui/widget"
)

// serverPicker takes the place of the base URLs while "@server" is typed, and lists what it may mean.
type serverPicker struct {
	isOpen  bool
	servers []servername.Server
	list    widget.List
	// isChosen is set if the user typed the selected server in full, or moved to it. Otherwise the
	// selection is a guess, and Enter only completes the name.
	isChosen bool
}

// find opens the picker if word names no server. While word is being typed, it also opens if the word is
// both a server and the start of others.
func (p *serverPicker) find(servers func() *servername.Directory, word string, query *model.Query, isTyping bool) {
	*p = serverPicker{}
	if word == "" {
		return
	}
	directory := servers()
	named, problem := directory.Find(word)
	switch {
	case problem != nil:
		p.isOpen, p.servers = true, directory.Matches(word)
	case isTyping && named.User == nil:
		others := slices.DeleteFunc(directory.Completions(word), func(s servername.Server) bool { return s.Name == named.Name })
		// A TLD that the query is not under may be half of another name: "@rip" of "@ripe", or "@co" of "@com".
		p.isOpen, p.isChosen = len(others) > 0, !named.IsTLD || hostname.LastLabel(query.Key.Name) == named.Name[1:]
		at := 0
		for !p.isChosen && at < len(others) && !others[at].IsTLD {
			at++
		}
		p.servers = slices.Insert(others, at, named)
	}
	p.list.Reset(len(p.servers))
}

func (p *serverPicker) move(by int) {
	p.list.Move(by)
	p.isChosen = true
}

func (p *serverPicker) view(theme *text.Theme, area widget.Rect, focused bool, query *model.Query) []string {
	border := widget.Frame{TopLeft: widget.Title("Base URLs: ").Add(text.Accent, "ask which server?"), TopRight: p.list.Position(), Focused: focused}
	width := area.InnerWidth()
	if len(p.servers) == 0 {
		none := text.New(text.Muted, "No known server matches. Type a whole host name or URL to ask any other.")
		return border.Draw(theme, area, theme.RenderAll(none.Wrap(width)))
	}
	var request []text.Line
	if query.Text != "" && query.Type != model.TypeURL && area.InnerHeight() > 2 {
		request = report.RequestLine(query, p.servers[p.list.Cursor].URLs[0], width)
		request = request[:min(len(request), 2)]
	}
	from, to := p.list.Window(area.InnerHeight() - len(request))
	nameWidth := 10
	for _, server := range p.servers[from:to] {
		nameWidth = max(nameWidth, min(text.Width(server.Name), width/3))
	}
	var lines []text.Line
	for i := from; i < to; i++ {
		server := p.servers[i]
		line, role := widget.Pointer(i == p.list.Cursor)
		line = line.Add(role, server.Name).Truncate(nameWidth+2).Pad(nameWidth+4).Add(text.Muted, server.URLs[0])
		remark := report.ServerRemark(server.URLs[0])
		if room := width - remark.Width(); line.Width() < room || !strings.HasPrefix(server.URLs[0], "https:") {
			line = line.Truncate(room - 1).Pad(room).Join(remark)
		}
		lines = append(lines, line.Truncate(width))
	}
	return border.Draw(theme, area, theme.RenderAll(append(lines, request...)))
}

func (p *serverPicker) hints() []action.Hint {
	cancel := action.As(action.Cancel, "remove @")
	switch {
	case len(p.servers) == 0:
		return []action.Hint{cancel}
	case p.isChosen:
		return []action.Hint{action.Arrows("choose server"), action.As(action.Submit, "ask it"), action.As(action.NextPanel, "complete"), cancel}
	}
	return []action.Hint{action.Arrows("choose server"), action.As(action.Submit, "complete"), cancel}
}

// withServer replaces the server of the query in the box. A link from an answer keeps its type.
func (e *Screen) withServer(server string) {
	e.listRow = nil
	e.focusOn(queryPanel)
	e.setQuery(lookup.Query{Text: e.query.Text, Type: e.query.Type, Server: server})
}

// rerouteNamed looks the server's name up again. The selection in the picker stays on its server.
func (e *Screen) rerouteNamed() {
	e.reroute()
	before := e.picker
	e.picker.find(e.config.Service.Servers, e.query.Server, &e.route.Query, before.isOpen)
	if before.isChosen && before.isOpen && len(before.servers) > 0 {
		name := before.servers[before.list.Cursor].Name
		if at := slices.IndexFunc(e.picker.servers, func(s servername.Server) bool { return s.Name == name }); at >= 0 {
			e.picker.move(at)
		}
	}
}

// doInPicker handles the keys that the open picker takes over.
func (e *Screen) doInPicker(call action.Call) (_ ask.Ask, handled bool) {
	if !e.picker.isOpen || e.focus != queryPanel && e.focus != urlsPanel {
		return nil, false
	}
	switch hasServers := len(e.picker.servers) > 0; {
	case call.ID == action.Cancel && !e.visits.isBusy():
		e.withServer("")
	case call.ID == action.Submit && !hasServers:
		e.submitted = true
		return ask.Warn("Nothing was sent: " + report.UnknownServer), true
	case !hasServers:
		return nil, false
	case call.ID == action.Submit:
		return e.pick(e.picker.isChosen), true
	case call.ID == action.NextPanel:
		return e.pick(false), true
	case slices.Contains([]action.ID{action.Up, action.Down, action.PageUp, action.PageDown, action.Top, action.Bottom}, call.ID):
		e.picker.move(action.Movement(call.ID, e.picker.list.Height))
	default:
		return nil, false
	}
	return nil, true
}

// pick writes the selected server into the box.
func (e *Screen) pick(andSubmit bool) ask.Ask {
	e.withServer(e.picker.servers[e.picker.list.Cursor].Name)
	if !andSubmit || e.query.Text == "" {
		return nil
	}
	return e.submit()
}

// clickPicker selects a server. A click on the selected server asks it.
func (e *Screen) clickPicker(row int) ask.Ask {
	e.focusOn(queryPanel) // typing goes on narrowing the list
	list := &e.picker.list
	if list.Click(row) {
		return e.pick(true)
	}
	e.picker.isChosen = e.picker.isChosen || row < list.Height && list.Top+row == list.Cursor
	return nil
}

// nameWithServer tells a visit from another of the same query.
func (v *visit) nameWithServer() string {
	if v.route.Named == nil {
		return v.label()
	}
	return v.label() + " " + v.route.Named.Name
}

// needsServer reports whether the query is valid, but can only be sent to a server that the user names.
func (e *Screen) needsServer() bool {
	return e.route.Status == model.RouteMissed && e.route.Miss.Kind == model.MissNeedsServer
}

func (e *Screen) offersSearch() bool {
	return e.route.Suggestion != nil && e.route.Suggestion.Kind == model.SuggestEntitySearch
}
