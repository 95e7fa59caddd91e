package ui

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"whither/ui/internal/text"
	"whither/ui/internal/tui/screen"
	"whither/ui/internal/tui/widget"
)

const headerName = " whither  "

func (a *app) View() tea.View {
	body, cursor := a.active().View(a.theme)
	footer, promptCursor := a.footer.view(a.active(), a.scopes(), a.width)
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

// screens returns the screens that have a tab in the header. The list screen has one once a list is
// open, and search results have one while they are shown.
func (a *app) screens() []screen.Screen {
	screens := []screen.Screen{a.explore, a.registries}
	if !a.list.IsEmpty() || a.base == a.list {
		screens = append(screens, a.list)
	}
	if a.base == a.results {
		screens = append(screens, a.results)
	}
	return screens
}

func (a *app) screenTabs() (titles []string, selected int) {
	screens := a.screens()
	names := map[screen.Screen]string{a.explore: "Explore", a.registries: "Registries", a.list: "List", a.results: "Results"}
	for _, each := range screens {
		titles = append(titles, names[each])
	}
	return titles, slices.Index(screens, a.base)
}

func (a *app) header() text.Line {
	left := text.New(text.Accent, headerName).Join(widget.TabBar(a.screenTabs()))
	room := a.width - left.Width() - 2
	if a.config.Insecure {
		return insecureHeader(left, a.refresher.Summary(room-len("! INSECURE  ")), a.width)
	}
	return justify(left, a.refresher.Summary(room), a.width)
}

func justify(left, right text.Line, width int) text.Line {
	return left.Add(text.Plain, " ").Pad(width - right.Width() - 1).Join(right).Truncate(width)
}

// insecureHeader adds the --insecure warning. In a narrow window, everything else is cut first.
func insecureHeader(left, right text.Line, width int) text.Line {
	short := text.New(text.Bad, "! INSECURE")
	long := text.New(text.Bad, "! INSECURE: certificates unchecked")
	for _, warning := range []text.Line{long.Add(text.Plain, "  ").Join(right), short.Add(text.Plain, "  ").Join(right), long, short} {
		if left.Width()+warning.Width()+2 <= width {
			return justify(left, warning, width)
		}
	}
	return justify(left.Truncate(max(width-short.Width()-2, 0)), short, width)
}
