package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
)

const headerName = " whither  "

var screenTabs = []string{"Explore", "Registries"}

func (a *app) View() tea.View {
	body, cursor := a.body()
	footer, promptCursor := a.footer()
	if promptCursor >= 0 {
		cursor = tea.NewCursor(promptCursor, a.height-1)
	}
	lines := slices.Concat([]string{a.theme.Render(a.header())}, body)
	lines = append(lines[:min(len(lines), a.height-1)], a.theme.Render(footer.Truncate(a.width)))

	view := tea.NewView(strings.Join(lines, "\n"))
	view.AltScreen = true
	if cursor != nil && cursor.X < a.width && cursor.Y < a.height {
		view.Cursor = cursor
	}
	if a.mouse {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}

func (a *app) header() text.Line {
	active := 0
	if a.screen == registriesScreen {
		active = 1
	}
	left := text.New(text.Accent, headerName).Join(tabBar(screenTabs, active))
	right := a.refresher.summary(a.config.Offline)
	if a.config.Demo {
		right = text.New(text.Hit, " DEMO ").Add(text.Muted, " made-up data")
	}
	if a.config.Insecure {
		return insecureHeader(left, right, a.width)
	}
	return spread(left, right, a.width)
}

func spread(left, right text.Line, width int) text.Line {
	return left.Add(text.Plain, " ").Pad(width - right.Width() - 1).Join(right).Truncate(width)
}

// insecureHeader adds a warning, to which all else gives way in a narrow window.
func insecureHeader(left, right text.Line, width int) text.Line {
	short := text.New(text.Bad, "! INSECURE")
	long := text.New(text.Bad, "! INSECURE: certificates unchecked")
	for _, warning := range []text.Line{long.Add(text.Plain, "  ").Join(right), short.Add(text.Plain, "  ").Join(right), long, short} {
		if left.Width()+warning.Width()+2 <= width {
			return spread(left, warning, width)
		}
	}
	return spread(left.Truncate(max(width-short.Width()-2, 0)), short, width)
}

// body draws what lies between the header and the footer.
func (a *app) body() ([]string, *tea.Cursor) {
	area := rect{0, headerHeight, a.width, max(a.height-headerHeight-footerHeight, 0)}
	var lines []string
	var x int
	switch {
	case a.help != nil:
		return a.help.view(a.theme, area, &a.keys), nil
	case a.screen == registriesScreen:
		lines, x = a.registries.view(a.theme, area, a.config.Now())
	case a.screen == historyScreen:
		lines, x = a.picker.view(a.theme, area, a.config.Now())
	default:
		if lines, x = a.exploreView(); a.focus != queryPanel {
			return lines, nil
		}
	}
	return lines, tea.NewCursor(x, headerHeight+1)
}

func (a *app) exploreView() (lines []string, cursorX int) {
	box, cursorX := a.box.view(a.theme, a.layout[queryPanel], &a.query, &a.route, a.focus == queryPanel)
	left := slices.Concat(
		a.match.view(a.theme, a.layout[matchPanel], a.focus == matchPanel),
		a.urls.view(a.theme, a.layout[urlsPanel], a.focus == urlsPanel),
	)
	response := a.response.view(a.theme, a.layout[responsePanel], a.query)
	if a.layout[responsePanel].x == 0 {
		return slices.Concat(box, left, response), cursorX
	}
	for i := range left {
		left[i] += response[i]
	}
	return append(box, left...), cursorX
}
